using System.Text.RegularExpressions;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>A part and its count, as one line or clause names them.</summary>
/// <param name="Part">Empty where a count stands alone.</param>
/// <param name="Counts">The one count; or none; or several that could each be it.</param>
internal sealed record Request(string Part, string? Listed, IReadOnlyList<Token> Counts, string Unread)
{
    /// <summary>Meant as a count, and not readable as one: "10-20".</summary>
    public string? BadCount { get; init; }

    /// <summary>All the words for the part, where they are more than <see cref="Part"/>.</summary>
    public string? Phrase { get; init; }

    public bool IsPlain => Listed is not null || KnownSkus.LooksLikeSku(Part);
}

/// <summary>Finds what a line of text asks for. Known SKUs are the anchors, and each takes the count beside it.</summary>
internal sealed partial class TypedLine
{
    private const int MostWordsBesideACode = 3;
    private const int MostWordsInARequest = 80;

    private readonly KnownSkus known;

    /// <param name="isNumbered">Its first number is its place in the list.</param>
    public TypedLine(string line, KnownSkus known, bool isNumbered = false)
    {
        this.known = known;
        var bullet = known.Find(line) is null ? (isNumbered ? LeadingNumber() : Bullet()).Match(line).Length : 0;
        Text = line[bullet..];
        IsBulleted = bullet > 0;
        Tokens = known.Find(Text) is { } sku
            ? [new(TokenKind.Sku, 0, Text.Length, Text) { Sku = sku }]
            : Reading.Text.Tokens.Of(Text, known);
        Requests = [.. Clauses.Of(Tokens).Select(Read).OfType<Request>()];
    }

    public string Text { get; }

    public bool IsBulleted { get; }

    public List<Token> Tokens { get; }

    public List<Request> Requests { get; }

    private Request? Read(List<Token> clause)
    {
        var anchor = clause.Find(token => token.Kind == TokenKind.Sku);
        if (clause.Count > MostWordsInARequest)
        {
            var mayAsk = anchor is not null || clause.Exists(token => token.Kind == TokenKind.Count);
            return mayAsk
                ? new(anchor?.Text ?? Without(clause, []), anchor?.Sku, [], "") { BadCount = Without(clause, []) }
                : null;
        }

        return anchor is null ? Unanchored(clause) : Anchored(clause, anchor);
    }

    private Request Anchored(List<Token> clause, Token anchor)
    {
        var counts = Likeliest(clause, clause.IndexOf(anchor));
        var bad =
            counts.Count == 0
                ? clause.Find(token => token.Kind == TokenKind.Code && !token.Text.Any(char.IsLetter))
                : null;
        return new(
            anchor.Text,
            anchor.Sku,
            counts,
            Without(clause, [.. clause.Where(token => token.Sku == anchor.Sku), .. counts])
        )
        {
            BadCount = bad?.Text,
            Phrase = PhraseAround(anchor, clause, counts),
        };
    }

    private Request? Unanchored(List<Token> clause)
    {
        var codes = clause.FindAll(token => token.Kind == TokenKind.Code && KnownSkus.LooksLikeSku(token.Text));
        var counts = Likeliest(clause, codes is [var code, ..] ? clause.IndexOf(code) : clause.Count);
        if (counts.Count == 0)
        {
            return codes.Count > 0 && clause.Count <= MostWordsBesideACode + 1
                ? new(codes[0].Text, null, [], "") { Phrase = PhraseAround(codes[0], clause, []) }
                : null;
        }

        // The edge of the line is the count's place; any other number belongs to the name, as in "2 x 4 stud".
        counts = counts.Count > 1 && counts[0] == clause[0] && counts[0].IsMarked ? [counts[0]] : counts;
        var linkWord =
            clause.ElementAtOrDefault(clause.IndexOf(counts[0]) + 1) is { } next && next.Means(Prose.CountAfter)
                ? next
                : null;
        var rest = counts.Count > 1 ? Without(clause, []) : Without(clause, [counts[0], linkWord]);
        if (known.Find(rest) is { } listed)
        {
            return new(rest, listed, counts, "");
        }

        if (codes.Count == 0 && !clause[0].IsMarked && BuildCount.Stated(Text, clause) is not null)
        {
            return null;
        }

        // A pricing service is asked for all of the text, unless that is plainly a sentence.
        var isSentence = known.CanCheck || ProseWords.Of(rest).Has(Prose.Courtesy | Prose.Terms);
        return codes is [var only] && isSentence
            ? new(only.Text, null, counts, Without(clause, [only, .. counts]))
            {
                Phrase = PhraseAround(only, clause, counts),
            }
            : new(rest, null, counts, "");
    }

    // A marked count beats a bare number, and that a measurement. Among equals, one that touches the part wins,
    // unless they stand in a row, as in "A-1 50 100 250".
    private static List<Token> Likeliest(List<Token> clause, int part)
    {
        var words = clause.FindAll(token => token.Kind != TokenKind.Break);
        var partAt = part < clause.Count ? words.IndexOf(clause[part]) : words.Count + 1;
        bool Touches(Token count) => Math.Abs(words.IndexOf(count) - partAt) == 1;
        bool StandsOut(Token count) =>
            words.IndexOf(count) < partAt
            || Touches(count)
            || count == words[^1]
            || words[words.IndexOf(count) - 1].Kind == TokenKind.Count;

        var counts = clause.FindAll(token => token.Kind == TokenKind.Count);
        var bare = counts.FindAll(count =>
            !count.IsMeasurement
            && StandsOut(count)
            && (char.IsNumber(count.Text[0]) || Touches(count) || count == words[0])
        );
        List<Token>[] byRank =
        [
            counts.FindAll(count => count.IsMarked),
            bare,
            counts.FindAll(count => count.IsMeasurement),
        ];
        var candidates = Array.Find(byRank, rank => rank.Count > 0) ?? [];
        var areRivals = candidates
            .Zip(candidates.Skip(1))
            .Any(pair => words.IndexOf(pair.Second) - words.IndexOf(pair.First) == 1);
        return candidates.Count > 1 && !areRivals && candidates.FindAll(Touches) is [var touching]
            ? [touching]
            : candidates;
    }

    /// <summary>The clause without its count, and without the courtesies at its ends. Null if only the part is left.</summary>
    private string? PhraseAround(Token part, List<Token> clause, List<Token> counts)
    {
        var words = clause.ToList();
        if (counts.Count > 0 && counts[0].Start < part.Start)
        {
            // "Please send" names no part, but "please send lids for" does.
            var opening = ProseWords.Of(Text[clause[0].Start..counts[0].Start]);
            if (opening.Has(Prose.Courtesy | Prose.Request | Prose.Enquiry) && !opening.Has(Prose.Relation))
            {
                words.RemoveRange(0, clause.IndexOf(counts[0]));
            }
        }

        while (words[^1].Kind == TokenKind.Break || words[^1].Means(Prose.Courtesy))
        {
            words.RemoveAt(words.Count - 1);
        }

        var countsLeft = counts.Intersect(words).ToArray();
        if (words.Count - countsLeft.Length == 1)
        {
            return null;
        }

        var phrase = string.Join(' ', Without(words, countsLeft).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return Wording.Shorten(phrase, SkuText.MaxLength);
    }

    private string Without(List<Token> clause, Token?[] used)
    {
        var start = clause[0].Start;
        var end = clause[^1].End + (Text.AsSpan(clause[^1].End) is [')' or '"', ..] ? 1 : 0);
        var text = Text.ToCharArray(start, end - start);
        foreach (var token in used.OfType<Token>())
        {
            text.AsSpan((token.Start - start)..(token.End - start)).Fill(' ');
        }

        return Padding().Replace(new string(text), "");
    }

    [GeneratedRegex(
        @"^([-–•·▪◦o] +|[-•·]|\*+ *|\[[ xX]?\] *|([0-9]{1,3}\)|[0-9]{1,3}\.(?![0-9])|[a-z][.)] |#[0-9]{1,3}[.:]? |(?i:pos|item|line)\.? ?[0-9]{1,3}[.:] ) *)(?=\S)"
    )]
    private static partial Regex Bullet();

    [GeneratedRegex(@"^\(?[0-9]+[^\w(]+")]
    private static partial Regex LeadingNumber();

    [GeneratedRegex(@"^[\s,;:=|–)-]+|(\(\s*\)|[\s,;:=|–-])+$", RegexOptions.NonBacktracking)]
    private static partial Regex Padding();
}
