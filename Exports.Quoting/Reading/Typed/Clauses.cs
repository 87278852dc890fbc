using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Cuts a line that names several parts into a run of tokens for each.</summary>
internal static class Clauses
{
    public static List<List<Token>> Of(List<Token> tokens)
    {
        var clauses = new List<List<Token>>();
        var held = default(Contents);
        foreach (var phrase in AtBreaks(tokens).SelectMany(AtSkus))
        {
            var contents = Contents.Of(phrase);
            if (clauses.Count == 0 || held.IsFollowedByAnother(contents))
            {
                clauses.Add([.. phrase.SkipWhile(token => token.Kind == TokenKind.Break)]);
                held = contents;
            }
            else
            {
                clauses[^1].AddRange(phrase);
                held = new(
                    held.Sku ?? contents.Sku,
                    held.HasCount || contents.HasCount,
                    held.HasName || contents.HasName
                );
            }
        }

        return clauses.FindAll(clause => clause.Count > 0);
    }

    private static IEnumerable<List<Token>> AtBreaks(List<Token> tokens) =>
        Cut(tokens, tokens.Index().Where(token => token.Item.Kind == TokenKind.Break).Select(token => token.Index));

    // With no comma between two parts, the first shows whether counts come before or after.
    private static IEnumerable<List<Token>> AtSkus(List<Token> phrase)
    {
        var skus = phrase.Index().Where(token => token.Item.Kind == TokenKind.Sku).ToList();
        var countsLead = skus.Count > 1 && phrase.Take(skus[0].Index).Any(token => token.Kind == TokenKind.Count);
        return Cut(
            phrase,
            from pair in skus.Zip(skus.Skip(1))
            let count = countsLead
                ? phrase.FindLastIndex(pair.Second.Index, pair.Second.Index - pair.First.Index, token =>
                    token.Kind == TokenKind.Count
                )
                : -1
            where pair.First.Item.Sku != pair.Second.Item.Sku || pair.First.Item.Text == pair.Second.Item.Text
            select count >= 0 ? count : pair.Second.Index
        );
    }

    private static IEnumerable<List<Token>> Cut(List<Token> tokens, IEnumerable<int> places)
    {
        var start = 0;
        foreach (var end in places.Append(tokens.Count).Where(end => end > start))
        {
            yield return tokens[start..end];
            start = end;
        }
    }

    private readonly record struct Contents(string? Sku, bool HasCount, bool HasName)
    {
        public static Contents Of(List<Token> phrase) =>
            new(
                phrase.Find(token => token.Kind == TokenKind.Sku)?.Sku,
                phrase.Exists(token => token is { Kind: TokenKind.Count, IsMeasurement: false })
                    || (
                        phrase.Exists(token => token.IsMeasurement)
                        && phrase.Exists(token => token.Kind == TokenKind.Sku)
                    ),
                phrase.Exists(token => token.Kind is TokenKind.Word or TokenKind.Code or TokenKind.Sku)
            );

        /// <summary>"A-1, qty 10" and "10 x A-1, zinc" are one request each; "10 A-1 and 5 nuts" is two.</summary>
        public bool IsFollowedByAnother(Contents next) =>
            (Sku is not null && next.Sku is not null) || (HasCount && HasName && next.HasCount && next.HasName);
    }
}
