using Exports.Quoting.Pricing;

namespace Exports.Quoting.Revising;

/// <summary>Finds what a change refers to, among the parts as they were before any change.</summary>
internal sealed class PartFinder(Quote quote, ILookup<int, Part> byRow)
{
    private readonly Lazy<HashSet<int>> skipped = new(() => [.. quote.Skipped.SelectMany(group => group.Rows)]);

    /// <summary>Empty for rows that were left out.</summary>
    public List<Part> Find(LineChange change) =>
        change switch
        {
            { Line: { } place } => quote.Lines.ElementAtOrDefault(place - 1) is { } line
                ? Of(line.Rows, line.Sku, line.AsWritten, Earlier(line))
                : throw Missing($"line {place}"),
            { Unpriced: { } place } => quote.Unpriced.ElementAtOrDefault(place - 1) is { } entry
                ? Of(entry.Rows, entry.Sku, null, 0)
                : throw Missing($"unpriced entry {place}"),
            _ => InRows(change),
        };

    private static InputException Missing(string what) => new("invalidChange", $"The quote has no {what}.");

    private static bool Is(Part part, string? sku) =>
        sku is not null
        && (SkuText.Key(part.Item.Sku) == SkuText.Key(sku) || SkuText.Key(part.Written) == SkuText.Key(sku));

    // Added lines for one SKU differ only in their terms, and stand in the order in which they were added.
    private int Earlier(QuoteLine line) =>
        line.Rows.Count > 0
            ? 0
            : quote
                .Lines.TakeWhile(other => !ReferenceEquals(other, line))
                .Count(other => other.Rows.Count == 0 && other.Sku == line.Sku);

    private List<Part> Of(IReadOnlyList<int> rows, string sku, string? asWritten, int earlier)
    {
        bool Fits(Part part) => Is(part, sku) || Is(part, asWritten);
        var own = rows.SelectMany(row => byRow[row].Count() == 1 ? byRow[row] : byRow[row].Where(Fits)).ToList();
        var added = byRow[0].Where(Fits).GroupBy(part => part.Item.Terms).ToList();
        var withRows = byRow.Where(row => row.Key > 0).SelectMany(row => row);
        var pooled =
            own.Count > 0
                ? added.Find(group => group.Key == own[0].Item.Terms)
                : added
                    .Where(group => !withRows.Any(part => Fits(part) && part.Item.Terms == group.Key))
                    .ElementAtOrDefault(earlier);
        return own.Concat(pooled ?? Enumerable.Empty<Part>()).ToList() is [_, ..] found
            ? found
            : throw Missing($"single item for {Wording.Quoted(sku)}");
    }

    private List<Part> InRows(LineChange change)
    {
        var rows = change.Rows!.Distinct().Order().ToList();
        if (rows.Find(row => !byRow.Contains(row) && !skipped.Value.Contains(row)) is > 0 and var stray)
        {
            throw Missing($"row {stray}");
        }

        List<Part> Single(int row) =>
            byRow[row].ToList() switch
            {
                { Count: < 2 } all => all,
                var all when all.FindAll(part => Is(part, change.Sku)) is [_, ..] named => named,
                var all when change is { Sku: null, Quantity: null, UnitPrice: null, Description: null } => all,
                _ => throw new InputException(
                    "invalidChange",
                    $"Row {row} holds several items. Say which, with line or unpriced in place of rows."
                ),
            };
        return [.. rows.SelectMany(Single)];
    }
}
