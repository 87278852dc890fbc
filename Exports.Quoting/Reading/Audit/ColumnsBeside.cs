using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Could a column that was not read add to the quantity, or multiply it?</summary>
internal sealed class ColumnsBeside(AuditedTable table, Evidence evidence, DoubtList doubts)
{
    private readonly QuantityKind? counts = table.Quantity?.Meaning.Counts;

    public void Check()
    {
        foreach (var column in table.Others)
        {
            Check(column);
        }

        if (table.Quantity is { } quantity)
        {
            new SplitNumbers(table, quantity, evidence.Separator).Check(doubts);
        }
    }

    // "0603" under "Case" is a size of chip, and "12" under "Unit" a price.
    private static decimal? PackSizeIn(RequestedLine line, AuditedColumn pack)
    {
        var text = line.Cells[pack.Index].Text;
        var mayBePrice = pack.Role == ColumnRole.Unit && text is not ("10" or "50" or "100" or "1000");
        if (text.StartsWith('0') || mayBePrice)
        {
            return null;
        }

        var measure = Measure.Parse(text);
        return measure?.Unit == Units.Piece && decimal.IsInteger(measure.Size) ? measure.Size : null;
    }

    private void Check(AuditedColumn column)
    {
        switch (column.Role)
        {
            case ColumnRole.Spares:
                CheckAdded(column, neutral: 0);
                break;
            case ColumnRole.Builds:
                CheckAdded(column, neutral: 1);
                break;
            case ColumnRole.PackSize or ColumnRole.Unit when !IsOrderFormInPieces(column):
            case ColumnRole.Unknown when HeaderWords.Of(column.Header).Is(HeaderWord.Per):
                var rows = table.RowsWhere(line => MayCountPacks(line, column));
                doubts.Add(DoubtCode.PackSize, rows, null, column.QuotedName);
                break;
            case ColumnRole.Description:
                DeferDescribedPacks(column);
                break;
            case ColumnRole.Length:
                DeferLengths(column);
                break;
            case ColumnRole.Parent:
                CheckParents(column);
                break;
        }
    }

    /// <param name="neutral">The value that changes nothing.</param>
    private void CheckAdded(AuditedColumn column, int neutral)
    {
        var isFinal = counts is QuantityKind.Total or QuantityKind.Ordered or QuantityKind.Required;
        if (isFinal || table.Quantity is not { } quantity)
        {
            return;
        }

        var rows = table.RowsWhere(line => column.In(line) > neutral);
        doubts.Add(DoubtCode.AddedQuantity, rows, null, quantity.QuotedName, column.QuotedName);
    }

    // The buyer fills in an order beside the seller's prices, and those are not the prices of packs.
    private bool IsOrderFormInPieces(AuditedColumn pack)
    {
        var price = table.Others.Find(column => column.Role == ColumnRole.Price);
        if (price is null || counts is not (QuantityKind.Order or QuantityKind.Ordered))
        {
            return false;
        }

        return !table.Items.Exists(line => IsNearerThePackPrice(price.In(line), line, PackSizeIn(line, pack)));
    }

    private bool IsNearerThePackPrice(decimal? price, RequestedLine line, decimal? packSize)
    {
        var ofOne = line.Listed is { } sku ? evidence.Known.PriceOf(sku) : null;
        var ofPack = ofOne * packSize;
        return packSize > 1 && price * 2 > ofOne + ofPack;
    }

    private bool MayCountPacks(RequestedLine line, AuditedColumn pack)
    {
        if (line.Quantity is not { Unit: null } quantity || PackSizeIn(line, pack) is not { } size)
        {
            return false;
        }

        if (size <= 1 || quantity.Value % size == 0)
        {
            return false;
        }

        var sold = evidence.SaleUnitOf(line);
        var isSoldInPacks = sold is not null && (sold.IsPack || Units.DimensionOf(sold.Unit) == Dimension.Container);
        return !isSoldInPacks;
    }

    // The seller's own description, or the lack of one, may mean the same pack.
    private void DeferDescribedPacks(AuditedColumn description)
    {
        if (!evidence.Known.CanCheck)
        {
            return;
        }

        foreach (var line in LinesWithBareCount())
        {
            var text = line.Cells[description.Index].Text;
            if (Measure.InDescription(text) is { Unit: Units.Piece, Size: > 1 })
            {
                line.Defer(DoubtCode.DescribedPack, text);
            }
        }
    }

    private void DeferLengths(AuditedColumn length)
    {
        foreach (var line in LinesWithBareCount().Where(line => length.In(line) > 0))
        {
            line.Defer(DoubtCode.Length, "m", line.Cells[length.Index].Text);
        }
    }

    // Also those with no part number, since staff may give them one.
    private IEnumerable<RequestedLine> LinesWithBareCount() =>
        table.Lines.Where(line => line is { Skip: null, Quantity: { Unit: null } });

    private void CheckParents(AuditedColumn parent)
    {
        var assemblies = table
            .Items.Where(line => line.Listed is not null || line.Quantity?.Value != 1)
            .Select(line => SkuText.Key(line.ShownSku))
            .ToHashSet();
        var rows = table.RowsWhere(line => assemblies.Contains(SkuText.Key(line.Cells[parent.Index].Text)));
        doubts.Add(DoubtCode.ParentColumn, rows, null, parent.QuotedName);
    }
}
