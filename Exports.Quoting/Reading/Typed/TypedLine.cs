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
        var bulletLength = 0;
        if (known.Find(line) is null)
        {
            var bullet = isNumbered ? LeadingNumber() : Bullet();
            bulletLength = bullet.Match(line).Length;
        }

        Text = line[bulletLength..];
        IsBulleted = bulletLength > 0;
        if (known.Find(Text) is { } sku)
        {
            Tokens = [new Token(TokenKind.Sku, 0, Text.Length, Text) { Sku = sku }];
        }
        else
        {
            Tokens = Reading.Text.Tokens.Of(Text, known);
        }

        Requests = Clauses.Of(Tokens).Select(Read).OfType<Request>().ToList();
    }

    public string Text { get; }

    public bool IsBulleted { get; }

    public List<Token> Tokens { get; }

    public List<Request> Requests { get; }

    private Request? Read(List<Token> clause)
    {
        var sku = clause.Find(token => token.Kind == TokenKind.Sku);
        if (clause.Count > MostWordsInARequest)
        {
            return ReadTooLong(clause, sku);
        }

        return sku is null ? ReadUnknownPart(clause) : ReadKnownPart(clause, sku);
    }

    private Request? ReadTooLong(List<Token> clause, Token? sku)
    {
        if (sku is null && !clause.Exists(token => token.Kind == TokenKind.Count))
        {
            return null;
        }

        var text = Without(clause, []);
        return new Request(sku?.Text ?? text, sku?.Sku, Counts: [], Unread: "") { BadCount = text };
    }

    private Request ReadKnownPart(List<Token> clause, Token sku)
    {
        var counts = LikeliestCounts.In(clause, sku);
        Token? badCount = null;
        if (counts.Count == 0)
        {
            badCount = clause.Find(token => token.Kind == TokenKind.Code && !token.Text.Any(char.IsLetter));
        }

        var used = clause.Where(token => token.Sku == sku.Sku).Concat(counts).ToArray();
        return new Request(sku.Text, sku.Sku, counts, Unread: Without(clause, used))
        {
            BadCount = badCount?.Text,
            Phrase = PhraseAround(sku, clause, counts),
        };
    }

    private Request? ReadUnknownPart(List<Token> clause)
    {
        var codes = clause.FindAll(token => token.Kind == TokenKind.Code && KnownSkus.LooksLikeSku(token.Text));
        var counts = LikeliestCounts.In(clause, codes.FirstOrDefault());
        if (counts.Count == 0)
        {
            if (codes.Count == 0 || clause.Count > MostWordsBesideACode + 1)
            {
                return null;
            }

            return new Request(codes[0].Text, Listed: null, Counts: [], Unread: "")
            {
                Phrase = PhraseAround(codes[0], clause, []),
            };
        }

        // The edge of the line is the count's place; any other number belongs to the name, as in "2 x 4 stud".
        if (counts[0] == clause[0] && counts[0].IsMarked)
        {
            counts = [counts[0]];
        }

        var name = NameIn(clause, counts);
        if (known.Find(name) is { } listed)
        {
            return new Request(name, listed, counts, Unread: "");
        }

        var countsBuilds = codes.Count == 0 && !clause[0].IsMarked && BuildCount.Stated(Text, clause) is not null;
        if (countsBuilds)
        {
            return null;
        }

        // A pricing service is asked for all of the text, unless that is plainly a sentence.
        var takesCodeAlone = known.CanCheck || ProseWords.Of(name).Has(Prose.Courtesy | Prose.Terms);
        if (codes is [var code] && takesCodeAlone)
        {
            return new Request(code.Text, Listed: null, counts, Unread: Without(clause, [code, .. counts]))
            {
                Phrase = PhraseAround(code, clause, counts),
            };
        }

        return new Request(name, Listed: null, counts, Unread: "");
    }

    /// <summary>All but the count and the "of" after it. While the count is unsettled, every number stays.</summary>
    private string NameIn(List<Token> clause, List<Token> counts)
    {
        if (counts.Count > 1)
        {
            return Without(clause, []);
        }

        var next = clause.ElementAtOrDefault(clause.IndexOf(counts[0]) + 1);
        var linkWord = next?.Means(Prose.CountAfter) == true ? next : null;
        return Without(clause, [counts[0], linkWord]);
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
