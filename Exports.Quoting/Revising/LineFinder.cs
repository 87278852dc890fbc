using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>Finds the lines of an order that a change refers to, as they were before any change.</summary>
internal sealed class LineFinder(IReadOnlyList<RequestedLine> lines, Quote quote)
{
    private const int AddedByStaff = 0;

    private readonly ILookup<int, int> indexesByRow = Enumerable
        .Range(0, lines.Count)
        .ToLookup(index => lines[index].Row);
    private readonly HashSet<int> skippedRows = quote.Skipped.SelectMany(skipped => skipped.Rows).ToHashSet();

    /// <returns>Indexes into the order's lines. None for an added line, or for rows that were left out.</returns>
    /// <exception cref="InputException">The quote has no such line, or the change does not say which it means.</exception>
    public List<int> Find(LineChange change)
    {
        if (change.Line is { } position)
        {
            return OfQuoteLine(position);
        }

        if (change.Unpriced is { } unpricedPosition)
        {
            return OfUnpricedEntry(unpricedPosition);
        }

        var rows = (change.Rows ?? []).Distinct().Order();
        return rows.SelectMany(row => InRow(row, change)).ToList();
    }

    private static InputException Missing(string what) => LineChange.Refusal($"The quote has no {what}.");

    private List<int> OfQuoteLine(int position)
    {
        if (position < 1 || position > quote.Lines.Count)
        {
            throw Missing($"line {position}");
        }

        // Added lines for one SKU differ only in their terms, and stand in the order in which they were added.
        var line = quote.Lines[position - 1];
        var addedBefore = quote.Lines.Take(position - 1).Count(other => other.Rows.Count == 0 && other.Sku == line.Sku);
        return OfEntry(line.Rows, line.Sku, line.AsWritten, addedBefore);
    }

    private List<int> OfUnpricedEntry(int position)
    {
        if (position < 1 || position > quote.Unpriced.Count)
        {
            throw Missing($"unpriced entry {position}");
        }

        var entry = quote.Unpriced[position - 1];
        return OfEntry(entry.Rows, entry.Sku, asWritten: null, addedBefore: 0);
    }

    /// <summary>The lines that were pooled into one entry of the quote.</summary>
    private List<int> OfEntry(IReadOnlyList<int> rows, string sku, string? asWritten, int addedBefore)
    {
        bool IsSamePart(int index) => Names(index, sku) || Names(index, asWritten);

        var found = new List<int>();
        foreach (var row in rows)
        {
            var inRow = indexesByRow[row].ToList();
            found.AddRange(inRow.Count == 1 ? inRow : inRow.Where(IsSamePart));
        }

        var added = indexesByRow[AddedByStaff].Where(IsSamePart).ToList();
        if (found.Count > 0)
        {
            var terms = lines[found[0]].Terms;
            found.AddRange(added.Where(index => lines[index].Terms == terms));
        }
        else
        {
            found.AddRange(AddedAndNotPooled(added, IsSamePart).ElementAtOrDefault(addedBefore) ?? []);
        }

        if (found.Count == 0)
        {
            throw Missing($"single item for {Wording.Quoted(sku)}");
        }

        return found;
    }

    /// <summary>The added lines, by their terms, that did not join one of the buyer's own.</summary>
    private IEnumerable<List<int>> AddedAndNotPooled(List<int> added, Func<int, bool> isSamePart)
    {
        var termsOfBuyersLines = new HashSet<LineTerms?>();
        for (var index = 0; index < lines.Count; index++)
        {
            if (lines[index].Row != AddedByStaff && isSamePart(index))
            {
                termsOfBuyersLines.Add(lines[index].Terms);
            }
        }

        return added
            .GroupBy(index => lines[index].Terms)
            .Where(sameTerms => !termsOfBuyersLines.Contains(sameTerms.Key))
            .Select(sameTerms => sameTerms.ToList());
    }

    private List<int> InRow(int row, LineChange change)
    {
        var inRow = indexesByRow[row].ToList();
        if (inRow.Count == 0 && !skippedRows.Contains(row))
        {
            throw Missing($"row {row}");
        }

        if (inRow.Count < 2)
        {
            return inRow;
        }

        var named = inRow.FindAll(index => Names(index, change.Sku));
        if (named.Count > 0)
        {
            return named;
        }

        var isForOneItem =
            change.Sku is not null
            || change.Quantity is not null
            || change.UnitPrice is not null
            || change.Description is not null;
        if (isForOneItem)
        {
            throw LineChange.Refusal(
                $"Row {row} holds several items. Say which, with line or unpriced in place of rows."
            );
        }

        return inRow;
    }

    private bool Names(int index, string? sku)
    {
        if (sku is null)
        {
            return false;
        }

        var key = SkuText.Key(sku);
        return SkuText.Key(lines[index].Sku) == key || SkuText.Key(lines[index].Text) == key;
    }
}
