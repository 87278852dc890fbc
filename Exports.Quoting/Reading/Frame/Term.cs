using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Frame;

internal enum TermShape
{
    Word,
    Number,

    /// <summary>Letters and digits together, or digits with dashes: "V-2210", "M6", "2026-14".</summary>
    Code,

    /// <summary>A mail address, a link, or a phone, tax or bank number.</summary>
    Contact,

    /// <summary>A date, a time, an amount of money, or a length by a width.</summary>
    Figure,
    Percentage,
}

/// <summary>A word of a sentence, or something in it that has a shape of its own.</summary>
/// <param name="FollowsColon">A colon or a # stands before it, so it may be a label's value.</param>
internal sealed partial record Term(string Text, TermShape Shape, bool FollowsColon)
{
    private const int MinDigitsInAPhoneNumber = 7;

    public string Folded { get; } = HarmlessWords.Fold(Text);

    /// <summary>Also true in a script that has no capitals, where a name looks like any word.</summary>
    public bool MayBeName => Shape == TermShape.Word && !char.IsLower(Text[0]);

    public bool HasDigits => Shape is TermShape.Number or TermShape.Code;

    /// <summary>A quantity is short or round. A reference is neither.</summary>
    public bool IsLikeReference =>
        Shape == TermShape.Code
        || (Shape == TermShape.Number && Text.Length >= 4 && !Text.EndsWith("00", StringComparison.Ordinal));

    public static List<Term> In(string sentence)
    {
        List<Term> terms = [];
        foreach (Match match in Pattern().Matches(sentence))
        {
            var before = sentence.AsSpan(0, match.Index).TrimEnd();
            var followsColon = before.EndsWith(':') || before.EndsWith('#');
            terms.Add(new Term(match.Value, ShapeOf(match), followsColon));
        }

        return terms;
    }

    private static TermShape ShapeOf(Match match)
    {
        if (match.Groups["contact"].Success)
        {
            return TermShape.Contact;
        }

        if (match.Groups["figure"].Success)
        {
            return TermShape.Figure;
        }

        if (match.Groups["percentage"].Success)
        {
            return TermShape.Percentage;
        }

        var digits = match.Value.Count(char.IsDigit);
        if (match.Groups["digits"].Success && digits >= MinDigitsInAPhoneNumber)
        {
            return TermShape.Contact;
        }

        if (digits == 0)
        {
            return TermShape.Word;
        }

        var isNumber = match.Value.All(character => char.IsDigit(character) || character is '.' or ',');
        return isNumber ? TermShape.Number : TermShape.Code;
    }

    [GeneratedRegex(
        """
            (?<contact> [\w.+-]{1,64}\ ?@\p{L}[\w.-]* | (https?://|www\.)\S+ | \b[a-z][\w-]{2,60}\.(com|net|org|example|eu|de|fr|es|nl|be|it|co\.uk)\b )
            | (?<figure>
                [0-9]{1,4}(?<dot>[./-])[0-9]{1,2}\k<dot>[0-9]{2,4}(T[0-9:.]+Z?)?\b
                | [0-3]?[0-9]\.[01]?[0-9]\.(?![0-9]) | [0-3][0-9]/[01][0-9]\b(?!/)
                | [0-9]{1,2}(:[0-9]{2}){1,2}(\ ?[ap]m|h|u)?\b | (\b(about|around)\ )?[0-9]{1,2}(\.[0-9]{2})?[ap]m\b
                | [0-9]{1,2}[hu]([0-9]{2})?\b
                | [0-3]?[0-9](st|nd|rd|th|er)\b(?!\ (item|line|row|position|ligne|article))
                | [0-9.,]{1,6}(\ ?[x×]\ ?[0-9.,]{1,6}){1,2}\ ?(mm|cm)\b
                | (?<=\b(at|à|zu)\ |@\ ?)[0-9]{1,6}[.,][0-9]{2}\b(\ each)?
                | [$€£¥]\ ?[0-9]([0-9.,]{0,20}[0-9])?(\ each)? | [0-9][0-9.,]{0,20}\ ?([$€£]|(EUR|USD|GBP|CHF)\b) )
            | (?<percentage> [0-9][0-9.,]{0,6}\ ?% )
            | (?<digits> (?<![\w-])(\+|(1\ )?\(|0)[0-9][0-9\ ()./-]{5,22}[0-9]\b | (?<![\w-])[0-9]{3}[.\ -][0-9]{3}[.\ -][0-9]{3,4}(\ [0-9]{5})?\b )
            | [\p{L}\p{N}]*\p{N}([\p{L}\p{N}_] | [-./,](?=\p{N}) | -(?=\p{Lu}))*
            | \p{L}+([-_/]\p{L}+)*[-_/.]\p{N}([\p{L}\p{N}_] | [-./](?=[\p{L}\p{N}]))*
            | [\p{L}\p{M}]+
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
