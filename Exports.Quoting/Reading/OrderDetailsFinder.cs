using System.Text.RegularExpressions;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading;

/// <summary>Finds the order number, the delivery address and the required date: after their labels, beside them or below.</summary>
internal sealed partial class OrderDetailsFinder
{
    private const int RowsSearchedAtEachEnd = 100;
    private const int MaxAddressLines = 6;
    private const int MaxLineLength = 200;

    private readonly List<Row> rows;

    private OrderDetailsFinder(List<Row> rows)
    {
        this.rows = rows;
    }

    /// <summary>Null where the document gives none of them.</summary>
    /// <param name="notes">The rows that ask for nothing.</param>
    /// <param name="reference">The number that the file's format gave, if any.</param>
    public static OrderDetails? Find(IEnumerable<Row> notes, string? reference)
    {
        var visible = notes.Where(row => !row.Hidden && !row.Filled.Any(cell => cell.Is(Look.Struck)));
        var rows = visible.DistinctBy(row => row.Number).OrderBy(row => row.Number).ToList();
        if (rows.Count > 2 * RowsSearchedAtEachEnd)
        {
            rows.RemoveRange(RowsSearchedAtEachEnd, rows.Count - (2 * RowsSearchedAtEachEnd));
        }

        var finder = new OrderDetailsFinder(rows);
        var details = new OrderDetails
        {
            OrderNumber = reference ?? finder.FindOrderNumber(),
            DeliveryAddress = finder.FindAddress(),
            RequiredBy = finder.FindRequiredDate(),
        };
        return details == new OrderDetails() ? null : details;
    }

    private static string AfterColon(string text)
    {
        var parts = text.Split([':', '：'], 2);
        return parts.Length == 2 ? parts[1].Trim() : "";
    }

    private static bool IsLabel(string text) => text.EndsWith(':') || DocumentLabels.Of(text) != DocumentLabel.None;

    // A line of prose is one text, even where a comma has cut it into cells.
    private static bool IsProse(Row row) =>
        row.Cells.Length > 1 && row.Line == string.Join(", ", row.Cells.Select(cell => cell.Text)) && !row.IsAside;

    private static List<Placed> PlacedCells(Row row) =>
        row.Cells.Select((cell, column) => new Placed(cell.Text, column, column + 1)).ToList();

    private string? FindOrderNumber()
    {
        var labelled = OrderNumber.In(rows.ConvertAll(PlacedCells));
        if (labelled is not null)
        {
            return labelled;
        }

        // "Please process PO# 77812."
        foreach (var row in rows)
        {
            if (NumberInSentence().Match(row.Line) is { Success: true } match)
            {
                return match.Groups["number"].Value;
            }
        }

        return null;
    }

    private DateOnly? FindRequiredDate()
    {
        var texts = rows.SelectMany(row => row.Filled).Select(cell => cell.Text);
        var habit = new DateHabit(texts.SelectMany(text => text.Split(' ')));
        foreach (var (index, row) in rows.Index())
        {
            foreach (var (column, cell) in row.Cells.Index())
            {
                var date = DatesOffered(index, column, cell.Text)
                    .Select(habit.Read)
                    .FirstOrDefault(day => day.HasValue);
                if (date is not null)
                {
                    return date;
                }
            }
        }

        return null;
    }

    /// <summary>The texts that may be the date, if the cell starts with its label.</summary>
    private IEnumerable<string> DatesOffered(int index, int column, string text)
    {
        var sentence = text.Split(". ")[0].TrimEnd('.');
        if (!DocumentLabels.Of(sentence).IsAny(DocumentLabel.RequiredDate))
        {
            yield break;
        }

        if (sentence.Any(char.IsAsciiDigit))
        {
            yield return AfterColon(text).TrimEnd('.');
            yield return sentence[sentence.AsSpan().IndexOfAnyInRange('0', '9')..];
            yield break;
        }

        yield return Beside(index, column).Text;
        yield return Below(index, index + 1, column);
    }

    private List<string>? FindAddress()
    {
        foreach (var (index, row) in rows.Index())
        {
            foreach (var (column, cell) in row.Cells.Index())
            {
                var isLabel = DocumentLabels.Of(cell.Text).IsAny(DocumentLabel.DeliveryAddress);
                if (isLabel && AddressAt(index, column) is { Count: > 0 } address)
                {
                    return address.ConvertAll(line => Wording.Shorten(line, MaxLineLength));
                }
            }
        }

        return null;
    }

    private List<string> AddressAt(int index, int labelColumn)
    {
        var row = rows[index];
        var column = labelColumn;
        var first = AfterColon(row[column].Text);
        var beside = Beside(index, column);
        if (first.Length > 0 && column == 0 && IsProse(row))
        {
            first = AfterColon(row.Line);
        }
        else if (first.Length == 0 && beside.Column == column + 1 && !IsLabel(beside.Text))
        {
            first = beside.Text;
            column = beside.Column;
        }

        var lines = new List<string>();
        if (first.Length > 0)
        {
            lines.Add(first);
        }

        // After its label, an address with commas is whole.
        var isWhole = first.Contains(',', StringComparison.Ordinal);
        for (var next = index + 1; !isWhole && lines.Count < MaxAddressLines; next++)
        {
            var text = Below(index, next, column);
            if (text.Length == 0 || IsLabel(text) || (column != labelColumn && !rows[next][labelColumn].IsEmpty))
            {
                break;
            }

            lines.Add(text);
        }

        return lines;
    }

    private (string Text, int Column) Beside(int index, int column)
    {
        var row = rows[index];
        for (var next = column + 1; next < row.Cells.Length; next++)
        {
            if (!row[next].IsEmpty)
            {
                return (row[next].Text, next);
            }
        }

        return ("", -1);
    }

    /// <summary>Empty after a gap, and where it is unclear which cell stands below the label.</summary>
    private string Below(int labelIndex, int index, int column)
    {
        if (index >= rows.Count || rows[index].Number != rows[index - 1].Number + 1)
        {
            return "";
        }

        // A page's lines have no empty cells, so only lines with as many cells are known to be in step.
        var labelRow = rows[labelIndex];
        var row = rows[index];
        if (row.IsAside && row.Cells.Length != labelRow.Cells.Length)
        {
            return "";
        }

        return labelRow.Cells.Length == 1 && IsProse(row) ? row.Line : row[column].Text;
    }

    [GeneratedRegex(
        @"\b(PO|P\.O\.|[Pp]urchase [Oo]rder)( ?#| [Nn]o\.?| [Nn]umber)?:? ?(?<=[ #:])(?<number>[A-Z-]{0,6}[0-9][\w/-]{2,30})"
    )]
    private static partial Regex NumberInSentence();
}
