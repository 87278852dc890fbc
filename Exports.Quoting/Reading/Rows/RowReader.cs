using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Reads one row of a table. It is skipped only on evidence; without any it is an item, or unpriced.</summary>
internal sealed class RowReader(Layout layout, KnownSkus known, char? separator)
{
    private const int MostCellsInALine = 4;

    private static readonly char[] FigureCharacters = "0123456789., ".ToCharArray();

    private readonly TableLineExtractor extractor = new(layout, known);
    private readonly QuantityCell quantities = new(layout, separator);
    private readonly SkipEvidence evidence = new(layout);
    private readonly Alignment alignment = new(layout, known, separator);
    private readonly TypedList typed = new(known, separator);

    public void Read(Row row, List<RequestedLine> into)
    {
        if (row.IsAmong(layout.Table.HeaderRows))
        {
            into.Add(NoteOf(row));
            return;
        }

        if (row.IsUnsplit && layout.Columns.Count > 1)
        {
            into.AddRange(ReadUnsplit(row));
            return;
        }

        var line = ReadCells(row);
        if (MayBeText(line))
        {
            into.AddRange(ReadAsText(line));
            return;
        }

        into.Add(line);
    }

    public RequestedLine ReadCells(Row row)
    {
        var line = extractor.Extract(row, quantities.Read(row));
        if (!alignment.IsOff(line))
        {
            return evidence.Apply(line);
        }

        return line with
        {
            Quantity = null,
            Fault = new Fault(FaultCode.ShiftedCells),
            Skip = row.Hidden ? SkipReason.Hidden : null,
        };
    }

    private static bool IsNote(TypedLine line) =>
        (line.Requests.Count == 0 || Remarks.IsLabelled(line.Text)) && Remarks.IsRemark(line);

    private static bool IsConvincing(Request request, bool isOneCell)
    {
        if (request.Counts is not [var count])
        {
            return false;
        }

        if (count.IsMarked)
        {
            return request.IsPlain || isOneCell;
        }

        return request.Listed is not null && isOneCell;
    }

    // Its cells do not make an item, and it is short enough to be a line that a separator happened to cut.
    private bool MayBeText(RequestedLine line)
    {
        var hasPart = line.Listed is not null && line.Unread.Length == 0;
        var hasQuantity = line.Quantity is not null && layout.Quantity is not null;
        if (line.Skip is not null || hasPart || hasQuantity || line.Cells.Filled.Count() > MostCellsInALine)
        {
            return false;
        }

        return !line.Cells.Filled.Any(cell => known.Find(cell) is not null || Marks.IsError(cell.Text));
    }

    /// <summary>The line itself where its text is neither a request nor a note.</summary>
    private List<RequestedLine> ReadAsText(RequestedLine line)
    {
        var row = line.Cells;
        var typedLine = new TypedLine(row.Line, known);
        var isOneCell = row.Filled.Count() == 1;
        var asked = typed.ReadLine(row, typedLine, request => IsConvincing(request, isOneCell));
        if (asked.Count > 0)
        {
            var countsBuilds = BuildCount.Stated(typedLine.Text, typedLine.Tokens) is not null;
            return countsBuilds && asked.TrueForAll(other => other.Listed is null) ? [NoteOf(row)] : asked;
        }

        // In a table without quantities, a part's name may well hold a word of a note.
        var mayBeNote = line.Listed is null && (isOneCell || layout.Quantity is not null);
        var isLoneSentence = isOneCell && layout.Quantity is not null && Remarks.IsLongProse(typedLine);
        return [mayBeNote && (isLoneSentence || IsNote(typedLine)) ? NoteOf(row) : line];
    }

    // A bare number in a line that is out of step may be from any column.
    private List<RequestedLine> ReadUnsplit(Row row)
    {
        var typedLine = new TypedLine(row.Line, known);
        var asked = typed.ReadLine(row, typedLine, request =>
            request is { IsPlain: true, Counts: [{ IsMarked: true }] }
        );
        if (asked.Count > 0)
        {
            return asked;
        }

        if (IsNote(typedLine) || ProseWords.IsTotalLabel(typedLine.Text.TrimEnd(FigureCharacters)))
        {
            return [NoteOf(row)];
        }

        return [RequestedLine.Unpriced(row, FaultCode.UnsplitLine, layout.Source)];
    }

    private RequestedLine NoteOf(Row row) => RequestedLine.Note(row, layout.Source);
}
