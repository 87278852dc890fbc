using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Reads one row of a table. It is skipped only on evidence; without any it is an item, or unpriced.</summary>
internal sealed class RowReader(Layout layout, KnownSkus known, char? separator)
{
    private const int MostCellsInALine = 4;

    private readonly SkuCell skus = new(layout, known);
    private readonly QuantityCell quantities = new(layout, separator);
    private readonly SkipEvidence evidence = new(layout);
    private readonly Alignment alignment = new(layout, known, separator);
    private readonly TypedList typed = new(known, separator);

    public void Read(Row row, List<Entry> into)
    {
        if (row.IsAmong(layout.Table.HeaderRows))
        {
            into.Add(Entry.Note(row, layout.Source));
        }
        else if (row.IsUnsplit && layout.Columns.Count > 1)
        {
            into.AddRange(ReadUnsplit(row));
        }
        else if (ReadCells(row) is var entry && MayBeText(entry) && ReadAsText(entry) is [_, ..] fromText)
        {
            into.AddRange(fromText);
        }
        else
        {
            into.Add(entry);
        }
    }

    public Entry ReadCells(Row row)
    {
        var entry = skus.Read(row, quantities.Read(row));
        if (alignment.IsOff(entry))
        {
            return entry with
            {
                Amount = null,
                Fault = new(FaultCode.ShiftedCells),
                Skip = row.Hidden ? SkipReason.Hidden : null,
            };
        }

        return evidence.For(entry) is { } reason ? entry with { Skip = reason } : entry;
    }

    // Its cells do not make an item, and it is short enough to be a line that a separator happened to cut.
    private bool MayBeText(Entry entry) =>
        entry.Skip is null
        && (entry.Listed is null || entry.Unread.Length > 0)
        && (entry.Amount is null || layout.Quantity is null)
        && entry.Row.Filled.Count() <= MostCellsInALine
        && !entry.Row.Filled.Any(cell => known.Find(cell) is not null || Marks.IsError(cell.Text));

    private List<Entry> ReadAsText(Entry entry)
    {
        var line = new TypedLine(entry.Row.Line, known);
        var isOneCell = entry.Row.Filled.Count() == 1;
        if (
            typed.ReadLine(entry.Row, line, request =>
                request.Counts is [var count]
                && (count.IsMarked ? request.IsPlain || isOneCell : request.Listed is not null && isOneCell)
            )
            is [_, ..] asked
        )
        {
            return
                BuildCount.Stated(line.Text, line.Tokens) is not null && asked.TrueForAll(other => other.Listed is null)
                ? [Entry.Note(entry.Row, layout.Source)]
                : asked;
        }

        // In a table without quantities, a part's name may well hold such a word.
        var mayBeNote =
            (isOneCell || layout.Quantity is not null) && (line.Requests.Count == 0 || Remarks.IsLabelled(line.Text));
        return mayBeNote && entry.Listed is null && Remarks.IsRemark(line)
            ? [Entry.Note(entry.Row, layout.Source)]
            : [];
    }

    // A bare number in a line that is out of step may be from any column.
    private List<Entry> ReadUnsplit(Row row)
    {
        var line = new TypedLine(row.Line, known);
        if (
            typed.ReadLine(row, line, request => request is { IsPlain: true, Counts: [{ IsMarked: true }] })
            is [_, ..] asked
        )
        {
            return asked;
        }

        var isNote = Remarks.IsRemark(line) && (line.Requests.Count == 0 || Remarks.IsLabelled(line.Text));
        return
        [
            isNote || ProseWords.IsTotalLabel(line.Text.TrimEnd("0123456789., ".ToCharArray()))
                ? Entry.Note(row, layout.Source)
                : Entry.Unpriced(row, FaultCode.UnsplitLine, layout.Source),
        ];
    }
}
