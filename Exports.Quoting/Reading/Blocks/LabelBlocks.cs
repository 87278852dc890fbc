using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Blocks;

/// <summary>
/// Items that are written as blocks of labels, such as "Part: A-1" above "Qty: 10", turned into a table with a row for
/// each block. They are then read and audited as any table is.
/// </summary>
/// <param name="Table">A row has the number of its block's part.</param>
/// <param name="JoinedRows">The numbers of the blocks' other rows, whose values the table holds.</param>
/// <param name="OtherRows">All that is in no block.</param>
internal sealed record LabelBlocks(Table Table, List<int> JoinedRows, List<Row> OtherRows)
{
    /// <summary>Null where the rows are not written so, or the labels are only the cover of another list.</summary>
    public static LabelBlocks? Find(List<Row> rows, KnownSkus known, HeaderRow headers)
    {
        if (!MayHoldBlocks(rows.Take(SheetSample.Size), known, headers))
        {
            return null;
        }

        var fields = rows.Select(row => LabelledField.In(row, known)).OfType<LabelledField>().ToList();
        var blocks = new BlockGrouper(known)
            .Group(fields)
            .FindAll(block => block.Exists(BlockGrouper.IsPartOrQuantity));
        var used = blocks.SelectMany(block => block).ToList();
        var usedRows = used.Select(field => field.Row.Number).ToHashSet();
        var otherRows = rows.FindAll(row => !usedRows.Contains(row.Number));
        var holdKnownPart = used.Exists(field => known.Find(field.Value) is not null || NamesSku(field.Row, known));
        if (!holdKnownPart && otherRows.Exists(row => NamesSku(row, known)))
        {
            return null;
        }

        var columns = used.DistinctBy(field => field.Kind).OrderBy(field => field.Kind).ToList();
        var header = new Row(0, columns.Select(field => new Cell(field.Label)).ToArray());
        var table = new Table(header, [], blocks.ConvertAll(block => RowOf(block, columns)));
        usedRows.ExceptWith(table.Rows.Select(row => row.Number));
        return new LabelBlocks(table, usedRows.Order().ToList(), otherRows);
    }

    private static bool MayHoldBlocks(IEnumerable<Row> sample, KnownSkus known, HeaderRow headers)
    {
        var hasPart = false;
        var hasQuantity = false;
        foreach (var row in sample)
        {
            if (LabelledField.In(row, known) is { } field)
            {
                hasPart |= field.Kind == FieldKind.Part;
                hasQuantity |= field.Kind == FieldKind.Quantity;
            }
            else if (headers.StartsTable(row))
            {
                return false;
            }
        }

        return hasPart && hasQuantity;
    }

    private static bool NamesSku(Row row, KnownSkus known) => known.In(row.Line).Count > 0;

    private static Row RowOf(List<LabelledField> block, List<LabelledField> columns)
    {
        var cells = columns.Select(column => block.Find(field => field.Kind == column.Kind)?.Value ?? Cell.Empty);
        return new Row(block.MinBy(field => field.Kind)!.Row.Number, cells.ToArray());
    }
}
