using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Blocks;
using Exports.Quoting.Reading.Text;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Reads the rows that stand outside the list. There, only what is plainly a part with a count is an item.</summary>
internal sealed class OutsideRows(KnownSkus known, char? separator)
{
    private readonly TypedList typed = new(known, separator);

    /// <summary>A known SKU there is left to the audit. One that is not known would otherwise go unseen.</summary>
    public List<RequestedLine> ReadAside(Row row)
    {
        var typedLine = new TypedLine(row.Line, known);
        if (NamesKnownPart(typedLine))
        {
            return [RequestedLine.Note(row)];
        }

        return OrNote(row, typed.ReadLine(row, typedLine, AsksForUnknownPart));
    }

    public List<RequestedLine> ReadSignature(Row row)
    {
        if (ProseWords.Of(row.Line).StartsWith(Prose.Postscript))
        {
            return typed.Read([row]);
        }

        return OrNote(row, typed.ReadLine(row, new TypedLine(row.Line, known), IsOnlyPartAndCount));
    }

    /// <summary>None for a title. A title that names a known part is a note, so that the quote lists its row.</summary>
    public List<RequestedLine> ReadAboveHeader(Row row, RowReader reader)
    {
        var typedLine = new TypedLine(row.Line, known);
        var asTableRow = reader.ReadCells(row);
        var namesKnownPart = NamesKnownPart(typedLine);
        if (!namesKnownPart && asTableRow.Listed is null && IsFormField(row, typedLine))
        {
            return [];
        }

        if (IsPartWithQuantity(asTableRow))
        {
            return [asTableRow];
        }

        var asked = typed.ReadLine(row, typedLine, IsCountedPart);
        return namesKnownPart ? OrNote(row, asked) : asked;
    }

    /// <summary>"Colour: red" among blocks of labels.</summary>
    public bool IsLabelWithoutPart(Row row)
    {
        if (row.Hidden || LabelledField.Split(row) is not var (_, value))
        {
            return false;
        }

        var tokens = Tokens.Of(row.Line, known);
        var mayAsk = tokens.Exists(token => token.Kind == TokenKind.Sku || token.IsMarked);
        return !mayAsk && QuantityText.Parse(value) is null;
    }

    private static List<RequestedLine> OrNote(Row row, List<RequestedLine> asked) =>
        asked.Count > 0 ? asked : [RequestedLine.Note(row)];

    private static bool NamesKnownPart(TypedLine line) => line.Requests.Exists(request => request.Listed is not null);

    // "PO number, PO-123, 2026".
    private static bool IsFormField(Row row, TypedLine line) =>
        DocumentLabels.Of(row.Filled.First().Text) != DocumentLabel.None
        && !line.Tokens.Exists(token => token.IsMarked);

    private static bool IsPartWithQuantity(RequestedLine line)
    {
        var isPart = line is { Listed: not null, Unread: "" } || KnownSkus.LooksLikeSku(line.Sku);
        return isPart && line.Quantity is not null && !line.QuantityCell.IsEmpty;
    }

    private static bool IsCountedPart(Request request)
    {
        if (request.Counts is not [var count])
        {
            return false;
        }

        return request.Listed is not null || (request.IsPlain && (count.IsMarked || request.Unread.Length == 0));
    }

    private static bool IsOnlyPartAndCount(Request request) =>
        request is { IsPlain: true, Counts.Count: 1, Unread: "" } && !request.Part.All(char.IsDigit);

    private static bool AsksForUnknownPart(Request request) =>
        IsOnlyPartAndCount(request) && request.Counts[0].IsMarked;
}
