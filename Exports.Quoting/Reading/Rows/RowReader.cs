using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Reads one row of a table. It is skipped only on evidence; without any it is an item, or unpriced.</summary>
internal sealed class RowReader(Layout layout, KnownSkus known, char? separator)
{
    private const int MostCellsInALine = 4;

    private readonly TableLineExtractor extractor = new(layout, known);
    private readonly QuantityCell quantities = new(layout, separator);
    private readonly SkipEvidence evidence = new(layout);
    private readonly Alignment alignment = new(layout, known, separator);
    private readonly TypedList typed = new(known, separator);

    public void Read(Row row, List<RequestedLine> into)
    {
        if (row.IsAmong(layout.Table.HeaderRows))
        {
            into.Add(RequestedLine.Note(row, layout.Source));
        }
        else if (row.IsUnsplit && layout.Columns.Count > 1)
        {
            into.AddRange(ReadUnsplit(row));
        }
        else if (ReadCells(row) is var line && MayBeText(line) && ReadAsText(line) is [_, ..] fromText)
        {
            into.AddRange(fromText);
        }
        else
        {
            into.Add(line);
        }
    }

    public RequestedLine ReadCells(Row row)
    {
        var line = extractor.Extract(row, quantities.Read(row));
        if (alignment.IsOff(line))
        {
            return line with
            {
                Quantity = null,
                Fault = new(FaultCode.ShiftedCells),
                Skip = row.Hidden ? SkipReason.Hidden : null,
            };
        }

        return evidence.For(line) is { } reason ? line with { Skip = reason } : line;
    }

    // Its cells do not make an item, and it is short enough to be a line that a separator happened to cut.
    private bool MayBeText(RequestedLine line) =>
        line.Skip is null
        && (line.Listed is null || line.Unread.Length > 0)
        && (line.Quantity is null || layout.Quantity is null)
        && line.Cells.Filled.Count() <= MostCellsInALine
        && !line.Cells.Filled.Any(cell => known.Find(cell) is not null || Marks.IsError(cell.Text));

    private List<RequestedLine> ReadAsText(RequestedLine line)
    {
        var typedLine = new TypedLine(line.Cells.Line, known);
        var isOneCell = line.Cells.Filled.Count() == 1;
        if (
            typed.ReadLine(line.Cells, typedLine, request =>
                request.Counts is [var count]
                && (count.IsMarked ? request.IsPlain || isOneCell : request.Listed is not null && isOneCell)
            )
            is [_, ..] asked
        )
        {
            return
                BuildCount.Stated(typedLine.Text, typedLine.Tokens) is not null
                && asked.TrueForAll(other => other.Listed is null)
                ? [RequestedLine.Note(line.Cells, layout.Source)]
                : asked;
        }

        // In a table without quantities, a part's name may well hold such a word.
        var mayBeNote =
            (isOneCell || layout.Quantity is not null)
            && (typedLine.Requests.Count == 0 || Remarks.IsLabelled(typedLine.Text));
        return mayBeNote && line.Listed is null && Remarks.IsRemark(typedLine)
            ? [RequestedLine.Note(line.Cells, layout.Source)]
            : [];
    }

    // A bare number in a line that is out of step may be from any column.
    private List<RequestedLine> ReadUnsplit(Row row)
    {
        var typedLine = new TypedLine(row.Line, known);
        if (
            typed.ReadLine(row, typedLine, request => request is { IsPlain: true, Counts: [{ IsMarked: true }] })
            is [_, ..] asked
        )
        {
            return asked;
        }

        var isNote =
            Remarks.IsRemark(typedLine) && (typedLine.Requests.Count == 0 || Remarks.IsLabelled(typedLine.Text));
        return
        [
            isNote || ProseWords.IsTotalLabel(typedLine.Text.TrimEnd("0123456789., ".ToCharArray()))
                ? RequestedLine.Note(row, layout.Source)
                : RequestedLine.Unpriced(row, FaultCode.UnsplitLine, layout.Source),
        ];
    }
}
