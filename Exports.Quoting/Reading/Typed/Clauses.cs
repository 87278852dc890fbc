using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Cuts a line that names several parts into a run of tokens for each.</summary>
internal static class Clauses
{
    public static List<List<Token>> Of(List<Token> tokens)
    {
        List<List<Token>> clauses = [];
        var inLastClause = default(Contents);
        foreach (var phrase in CutAtBreaks(tokens).SelectMany(CutBetweenSkus))
        {
            var contents = Contents.Of(phrase);
            if (clauses.Count == 0 || inLastClause.IsFollowedByAnother(contents))
            {
                clauses.Add(phrase.SkipWhile(token => token.Kind == TokenKind.Break).ToList());
                inLastClause = contents;
            }
            else
            {
                clauses[^1].AddRange(phrase);
                inLastClause = inLastClause.With(contents);
            }
        }

        return clauses.FindAll(clause => clause.Count > 0);
    }

    private static IEnumerable<List<Token>> CutAtBreaks(List<Token> tokens) =>
        Cut(tokens, PlacesOf(TokenKind.Break, tokens));

    // With no comma between two parts, the first shows whether counts come before or after.
    private static IEnumerable<List<Token>> CutBetweenSkus(List<Token> phrase)
    {
        var skus = PlacesOf(TokenKind.Sku, phrase);
        var counts = PlacesOf(TokenKind.Count, phrase);
        var countsLead = skus.Count > 1 && counts.Exists(count => count < skus[0]);
        List<int> cuts = [];
        foreach (var (first, second) in skus.Zip(skus.Skip(1)))
        {
            var isAliasOfFirst = phrase[first].Sku == phrase[second].Sku && phrase[first].Text != phrase[second].Text;
            if (isAliasOfFirst)
            {
                continue;
            }

            var between = counts.FindAll(count => count > first && count < second);
            cuts.Add(countsLead && between.Count > 0 ? between[^1] : second);
        }

        return Cut(phrase, cuts);
    }

    private static List<int> PlacesOf(TokenKind kind, List<Token> tokens) =>
        Enumerable.Range(0, tokens.Count).Where(place => tokens[place].Kind == kind).ToList();

    private static IEnumerable<List<Token>> Cut(List<Token> tokens, IEnumerable<int> places)
    {
        var start = 0;
        foreach (var end in places.Append(tokens.Count))
        {
            if (end > start)
            {
                yield return tokens[start..end];
                start = end;
            }
        }
    }

    private readonly record struct Contents(bool HasSku, bool HasCount, bool HasName)
    {
        public static Contents Of(List<Token> phrase)
        {
            var hasSku = phrase.Exists(token => token.Kind == TokenKind.Sku);

            // A measurement is a quantity only beside a SKU.
            var hasCount = phrase.Exists(token => token.Kind == TokenKind.Count && (hasSku || !token.IsMeasurement));
            var hasName = phrase.Exists(token => token.Kind is TokenKind.Word or TokenKind.Code or TokenKind.Sku);
            return new Contents(hasSku, hasCount, hasName);
        }

        public Contents With(Contents more) =>
            new(HasSku || more.HasSku, HasCount || more.HasCount, HasName || more.HasName);

        /// <summary>"A-1, qty 10" and "10 x A-1, zinc" are one request each; "10 A-1 and 5 nuts" is two.</summary>
        public bool IsFollowedByAnother(Contents next)
        {
            var bothAreWhole = HasCount && HasName && next.HasCount && next.HasName;
            return (HasSku && next.HasSku) || bothAreWhole;
        }
    }
}
