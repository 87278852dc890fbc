namespace Exports.Quoting.Reading.Text;

/// <summary>The known SKUs inside a description or behind a vendor's name.</summary>
/// <param name="Skus">Distinct, and never none.</param>
/// <param name="IsRelated">The text speaks of them, as in "cover for A-1", and asks for something else.</param>
/// <param name="Around">The text without them.</param>
internal sealed record SkuInText(IReadOnlyList<string> Skus, bool IsRelated, string Around)
{
    // Up to two words may stand between a relation of two words and its SKU, as in "use with the Acme A-1".
    private const int WordsLookedBack = 4;
    private const int LettersLookedBack = 60;

    public static SkuInText? Find(string text, KnownSkus known)
    {
        var found = known.In(text);
        if (found.Count == 0)
        {
            return null;
        }

        var mentions = found.Where(mention => !IsRatingAmongWords(text, mention)).ToList();
        if (mentions.Count == 0)
        {
            return null;
        }

        var asked = mentions.FindAll(mention => !FollowsRelation(text, mention));
        var meant = asked.Count > 0 ? asked : mentions;
        var around = text.ToCharArray();
        foreach (var mention in meant)
        {
            around.AsSpan(mention.Start..mention.End).Fill(' ');
        }

        var skus = meant.Select(mention => mention.Sku).Distinct().ToList();
        return new SkuInText(skus, IsRelated: asked.Count == 0, new string(around));
    }

    // "16V" in "Capacitor 100nF 16V".
    private static bool IsRatingAmongWords(string text, Mention mention) =>
        mention.End - mention.Start < text.Length && Ratings.IsOne(text[mention.Start..mention.End]);

    private static bool FollowsRelation(string text, Mention mention)
    {
        var before = text[Math.Max(0, mention.Start - LettersLookedBack)..mention.Start];
        var clause = before.Split(',', ';', '(', '[')[^1];
        var words = clause.Split(' ', StringSplitOptions.RemoveEmptyEntries).TakeLast(WordsLookedBack);
        return ProseWords.Of(string.Join(' ', words)).Has(Prose.Relation);
    }
}
