using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Could a column that was not read add to the quantity, or multiply it?</summary>
internal sealed class ColumnsBeside(AuditedTable table, Evidence evidence, DoubtList doubts)
{
    private readonly QuantityKind? counts = table.Quantity?.Meaning.Counts;

    public void Check()
    {
        foreach (var column in table.Others)
        {
            var (name, quantity) = (Wording.Quoted(column.Name), Wording.Quoted(table.Quantity?.Name ?? ""));
            switch (column.Role)
            {
                case ColumnRole.Spares
                or ColumnRole.Builds
                    when counts is not (QuantityKind.Total or QuantityKind.Ordered or QuantityKind.Required)
                        && table.Quantity is not null:
                    var neutral = column.Role == ColumnRole.Spares ? 0 : 1;
                    doubts.Add(
                        DoubtCode.AddedQuantity,
                        table.RowsWhere(entry => column.In(entry) > neutral),
                        null,
                        quantity,
                        name
                    );
                    break;
                case ColumnRole.PackSize or ColumnRole.Unit when !IsOrderFormInPieces(column):
                    doubts.Add(DoubtCode.PackSize, table.RowsWhere(entry => MayCountPacks(entry, column)), null, name);
                    break;
                case ColumnRole.Unknown when HeaderWords.Of(column.Header).Is(HeaderWord.Per):
                    doubts.Add(DoubtCode.PackSize, table.RowsWhere(entry => MayCountPacks(entry, column)), null, name);
                    break;
                case ColumnRole.Description:
                    CheckDescribedPacks(column);
                    break;
                case ColumnRole.Length:
                    CheckLengths(column);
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
        && !table.Items.Exists(entry =>
            price.In(entry) * 2 > OwnPrice(entry) * (SizeIn(entry, pack) + 1) && SizeIn(entry, pack) > 1
        );

    private decimal? OwnPrice(Entry entry) => entry.Listed is { } sku ? evidence.Known.PriceOf(sku) : null;

    private bool MayCountPacks(Entry entry, AuditedColumn pack) =>
        entry.Amount is { Unit: null, Value: var value }
        && SizeIn(entry, pack) is > 1 and var size
        && value % size != 0
        && !(
            evidence.SaleUnitOf(entry) is { } sold
            && (sold.IsPack || Units.DimensionOf(sold.Unit) == Dimension.Container)
        );

    // "0603" under "Case" is a size of chip, and "12" under "Unit" a price.
    private static decimal? SizeIn(Entry entry, AuditedColumn pack) =>
        entry.Row[pack.Index].Text switch
        {
            ['0', ..] => null,
            var text when pack.Role == ColumnRole.Unit && text is not ("10" or "50" or "100" or "1000") => null,
            var text => Measure.Parse(text) is { Unit: Units.Piece } measure && decimal.IsInteger(measure.Size)
                ? measure.Size
                : null,
        };

    // The seller's own description, or the lack of one, may mean the same pack.
    private void CheckDescribedPacks(AuditedColumn description)
    {
        foreach (var entry in table.Items.Where(entry => entry is { Listed: not null, Amount.Unit: null }))
        {
            var text = entry.Row[description.Index].Text;
            if (
                Measure.InDescription(text) is { Unit: Units.Piece, Size: > 1 } pack
                && evidence.Known.IsSinglePiece(entry.Listed!, pack.Size)
            )
            {
                doubts.Add(DoubtCode.DescribedPack, entry.Row.Number, Wording.Quoted(text));
            }
        }
    }

    private void CheckLengths(AuditedColumn length)
    {
        foreach (var entry in table.Items.Where(entry => entry.Amount?.Unit is null && length.In(entry) > 0))
        {
            if (evidence.SaleUnitOf(entry) is { } sold && Units.DimensionOf(sold.Unit) == Dimension.Length)
            {
                doubts.Add(DoubtCode.Length, entry.Row.Number, sold.Unit, Wording.Quoted(entry.Row[length.Index].Text));
            }
        }
    }

    private void CheckParents(AuditedColumn parent)
    {
        var assemblies = table
            .Items.Where(entry => entry.Listed is not null || entry.Amount?.Value != 1)
            .Select(entry => SkuText.Key(entry.Sku))
            .ToHashSet();
        doubts.Add(
            DoubtCode.ParentColumn,
            table.RowsWhere(entry => assemblies.Contains(SkuText.Key(entry.Row[parent.Index].Text))),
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
        foreach (var entry in table.Items)
        {
            var after = entry.Row[quantity.Index + 1];
            var isDigits =
                after.Text.Length > 0
                && after.Text.All(char.IsAsciiDigit)
                && !after.Is(Look.Hidden)
                && quantity.Index + 1 != table.Source.SkuColumn;
            var isThousands =
                evidence.Separator == ',' && after.Text is ['0', _, _] && entry.QuantityCell.Text.Length <= 3;
            if (
                (isDigits && ((holdsText && after.Text.Length <= 3) || isSparse || isThousands))
                || HasExtraCells(entry, quantity)
            )
            {
                doubts.Add(DoubtCode.SplitNumber, entry.Row.Number, Wording.Quoted(entry.Row.Line));
            }
        }
    }

    // A comma in an earlier cell of text pushes another column's number into the quantity's place.
    private bool HasExtraCells(Entry entry, AuditedColumn quantity) =>
        evidence.Separator is not null
        && table.Source.Header is { } header
        && entry.Row.Cells.Length > header.Cells.Length
        && entry.Row.Cells.Skip(header.Cells.Length).Any(cell => !cell.IsEmpty)
        && table.Others.Exists(column => column.Index < quantity.Index && !column.IsNumeric)
        && entry
            .Row.Cells.Skip(quantity.Index + 1)
            .Any(cell => cell.Text.Length > 0 && cell.Text.All(char.IsAsciiDigit));
}
