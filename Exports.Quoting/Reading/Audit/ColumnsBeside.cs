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
            var name = Wording.Quoted(column.Name);
            var quantity = Wording.Quoted(table.Quantity?.Name ?? "");
            switch (column.Role)
            {
                case ColumnRole.Spares
                or ColumnRole.Builds
                    when counts is not (QuantityKind.Total or QuantityKind.Ordered or QuantityKind.Required)
                        && table.Quantity is not null:
                    var neutral = column.Role == ColumnRole.Spares ? 0 : 1;
                    doubts.Add(
                        DoubtCode.AddedQuantity,
                        table.RowsWhere(line => column.In(line) > neutral),
                        null,
                        quantity,
                        name
                    );
                    break;
                case ColumnRole.PackSize or ColumnRole.Unit when !IsOrderFormInPieces(column):
                    doubts.Add(DoubtCode.PackSize, table.RowsWhere(line => MayCountPacks(line, column)), null, name);
                    break;
                case ColumnRole.Unknown when HeaderWords.Of(column.Header).Is(HeaderWord.Per):
                    doubts.Add(DoubtCode.PackSize, table.RowsWhere(line => MayCountPacks(line, column)), null, name);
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

        if (table.Quantity is { } read)
        {
            CheckSplits(read);
        }
    }

    // The buyer fills in an order beside the seller's prices, and those are not the prices of packs.
    private bool IsOrderFormInPieces(AuditedColumn pack) =>
        counts is QuantityKind.Order or QuantityKind.Ordered
        && table.Others.Find(column => column.Role == ColumnRole.Price) is { } price
        && !table.Items.Exists(line =>
            price.In(line) * 2 > OwnPrice(line) * (SizeIn(line, pack) + 1) && SizeIn(line, pack) > 1
        );

    private decimal? OwnPrice(RequestedLine line) => line.Listed is { } sku ? evidence.Known.PriceOf(sku) : null;

    private bool MayCountPacks(RequestedLine line, AuditedColumn pack) =>
        line.Quantity is { Unit: null, Value: var value }
        && SizeIn(line, pack) is > 1 and var size
        && value % size != 0
        && !(
            evidence.SaleUnitOf(line) is { } sold
            && (sold.IsPack || Units.DimensionOf(sold.Unit) == Dimension.Container)
        );

    // "0603" under "Case" is a size of chip, and "12" under "Unit" a price.
    private static decimal? SizeIn(RequestedLine line, AuditedColumn pack) =>
        line.Cells[pack.Index].Text switch
        {
            ['0', ..] => null,
            var text when pack.Role == ColumnRole.Unit && text is not ("10" or "50" or "100" or "1000") => null,
            var text => Measure.Parse(text) is { Unit: Units.Piece } measure && decimal.IsInteger(measure.Size)
                ? measure.Size
                : null,
        };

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
        doubts.Add(
            DoubtCode.ParentColumn,
            table.RowsWhere(line => assemblies.Contains(SkuText.Key(line.Cells[parent.Index].Text))),
            null,
            Wording.Quoted(parent.Name)
        );
    }

    // Digits right after the quantity, where no number belongs: "1,000" cut at its comma, or a second thought.
    private void CheckSplits(AuditedColumn quantity)
    {
        var next = table.Others.Find(column => column.Index == quantity.Index + 1);
        var holdsText =
            next?.Role is ColumnRole.Note or ColumnRole.Description or ColumnRole.Unit && evidence.Separator == ',';
        var isSparse =
            next is null || (next.Header.Length == 0 && (next.Sample.Count < table.Items.Count || !next.IsNumeric));
        foreach (var line in table.Items)
        {
            var after = line.Cells[quantity.Index + 1];
            var isDigits =
                after.Text.Length > 0
                && after.Text.All(char.IsAsciiDigit)
                && !after.Is(Look.Hidden)
                && quantity.Index + 1 != table.Source.SkuColumn;
            var isThousands =
                evidence.Separator == ',' && after.Text is ['0', _, _] && line.QuantityCell.Text.Length <= 3;
            if (
                (isDigits && ((holdsText && after.Text.Length <= 3) || isSparse || isThousands))
                || HasExtraCells(line, quantity)
            )
            {
                doubts.Add(DoubtCode.SplitNumber, line.Row, Wording.Quoted(line.Cells.Line));
            }
        }
    }

    // A comma in an earlier cell of text pushes another column's number into the quantity's place.
    private bool HasExtraCells(RequestedLine line, AuditedColumn quantity) =>
        evidence.Separator is not null
        && table.Source.Header is { } header
        && line.Cells.Cells.Length > header.Cells.Length
        && line.Cells.Cells.Skip(header.Cells.Length).Any(cell => !cell.IsEmpty)
        && table.Others.Exists(column => column.Index < quantity.Index && !column.IsNumeric)
        && line.Cells.Cells.Skip(quantity.Index + 1)
            .Any(cell => cell.Text.Length > 0 && cell.Text.All(char.IsAsciiDigit));
}
