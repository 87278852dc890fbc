namespace Exports.Quoting.Reading.Text;

/// <summary>The known SKUs inside a description or behind a vendor's name.</summary>
/// <param name="Skus">Distinct, and never none.</param>
/// <param name="IsRelated">The text speaks of them, as in "cover for A-1", and asks for something else.</param>
/// <param name="Around">The text without them.</param>
internal sealed record SkuInText(IReadOnlyList<string> Skus, bool IsRelated, string Around)
{
    public static SkuInText? Find(string text, KnownSkus known)
    {
        var mentions = known.In(text);
        if (mentions.Count == 0)
        {
            return null;
        }

        var asked = mentions.Where(mention => !FollowsRelation(text, mention)).ToList();
        var meant = asked.Count > 0 ? asked : mentions;
        var around = text.ToCharArray();
        foreach (var mention in meant)
        {
            around.AsSpan(mention.Start..mention.End).Fill(' ');
        }

        return new([.. meant.Select(mention => mention.Sku).Distinct()], asked.Count == 0, new string(around));
    }

    // Up to two words may stand between, as in "for the Acme A-1".
    private static bool FollowsRelation(string text, Mention mention)
    {
        var clause = text[Math.Max(0, mention.Start - 60)..mention.Start].Split(',', ';', '(', '[')[^1];
        return ProseWords
            .Of(string.Join(' ', clause.Split(' ', StringSplitOptions.RemoveEmptyEntries).TakeLast(4)))
            .Has(Prose.Relation);
    }
}
