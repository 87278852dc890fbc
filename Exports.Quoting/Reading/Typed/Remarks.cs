using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Evidence in a line's own words that it asks for nothing.</summary>
internal static class Remarks
{
    // "Shipping box" and "contact block" are parts.
    private const int FewestWordsInASentence = 4;
    private const int LongestLabel = 40;

    public static bool IsRemark(TypedLine line)
    {
        var text = line.Text;
        var gloss = ProseWords.Of(line.Text);
        if (!text.Any(char.IsLetterOrDigit) || IsMailField(text) || gloss.Is(Prose.Terms))
        {
            return true;
        }

        if (MayAddSomething(line))
        {
            return false;
        }

        var isCourtesy = gloss.StartsWith(Prose.Greeting | Prose.SignOff) || gloss.Has(Prose.Courtesy | Prose.History);
        if (isCourtesy || text.EndsWith(':') || IsLabelled(text))
        {
            return true;
        }

        var hasFact = line.Tokens.Exists(token => token.Kind == TokenKind.Fact);
        var namesItsFact =
            hasFact && gloss.Has(Prose.Terms | Prose.Reference | Prose.Request | Prose.Time | Prose.Street);
        var isOnlyFacts = line.Tokens.TrueForAll(token => token.Kind is TokenKind.Fact or TokenKind.Break);
        var words = line.Tokens.Count(token => token.Kind != TokenKind.Break);
        var isAboutTerms = gloss.Has(Prose.Terms) && words >= FewestWordsInASentence;
        var isSentence = words > FewestWordsInASentence && !line.IsBulleted && text[^1] is '.' or '!' or '?';
        return isSentence
            || namesItsFact
            || isOnlyFacts
            || isAboutTerms
            || BuildCount.Stated(text, line.Tokens) is not null;
    }

    /// <summary>Too many words for a part's name, and no part number. The audit doubts it unless it is harmless.</summary>
    public static bool IsLongProse(TypedLine line)
    {
        var words = line.Tokens.Count(token => token.Kind == TokenKind.Word && char.IsLower(token.Text[0]));
        var hasCode = line.Tokens.Exists(token => token.Kind is TokenKind.Sku or TokenKind.Code || token.IsMarked);
        return words >= FewestWordsInASentence && !hasCode && !MayAddSomething(line);
    }

    /// <summary>"Also some nuts", but not "please also confirm the price".</summary>
    public static bool MayAddSomething(TypedLine line)
    {
        var gloss = ProseWords.Of(line.Text);
        var isAboutTerms =
            line.Tokens.Exists(token => token.Means(Prose.Terms) && !token.Means(Prose.Request))
            || gloss.Has(Prose.Heading);
        return !line.Text.EndsWith(':')
            && (gloss.Has(Prose.Enquiry) || (gloss.Has(Prose.Change | Prose.Addition) && !isAboutTerms));
    }

    /// <summary>"Component count: 45", "Deliver to: gate 2". "Grommets: 5" has no such label.</summary>
    public static bool IsLabelled(string text)
    {
        var colon = text.IndexOf(':');
        if (colon is <= 0 or >= LongestLabel)
        {
            return false;
        }

        const Prose Labels =
            Prose.Terms | Prose.Reference | Prose.Statistic | Prose.Total | Prose.Builds | Prose.Multiply;
        var label = ProseWords.Of(text[..colon]);
        var isKnownLabel = label.Has(Labels) || label.Is(Prose.Request);
        return isKnownLabel && !label.Has(Prose.Courtesy | Prose.Addition);
    }

    public static bool IsMailField(string text) => MailFrame.IsField(text, Prose.Sender | Prose.MailField);
}
