using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Evidence in a line's own words that it asks for nothing.</summary>
internal static class Remarks
{
    // "Shipping box" and "contact block" are parts.
    private const int FewestWordsInASentence = 4;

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

        var words = line.Tokens.Count(token => token.Kind != TokenKind.Break);
        var hasFact = line.Tokens.Exists(token => token.Kind == TokenKind.Fact);
        return text.EndsWith(':')
            || gloss.StartsWith(Prose.Greeting | Prose.SignOff)
            || gloss.Has(Prose.Courtesy | Prose.History)
            || IsLabelled(text)
            || (hasFact && gloss.Has(Prose.Terms | Prose.Reference | Prose.Request | Prose.Time | Prose.Street))
            || line.Tokens.TrueForAll(token => token.Kind is TokenKind.Fact or TokenKind.Break)
            || (gloss.Has(Prose.Terms) && words >= FewestWordsInASentence)
            || BuildCount.Stated(text, line.Tokens) is not null;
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
    public static bool IsLabelled(string text) =>
        text.IndexOf(':') is > 0 and < 40 and var colon
        && ProseWords.Of(text[..colon]) is var label
        && !label.Has(Prose.Courtesy | Prose.Addition)
        && (
            label.Has(Prose.Terms | Prose.Reference | Prose.Statistic | Prose.Total | Prose.Builds | Prose.Multiply)
            || label.Is(Prose.Request)
        );

    public static bool IsMailField(string text) => MailFrame.IsField(text, Prose.Sender | Prose.MailField);
}
