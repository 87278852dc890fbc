using System.Text.RegularExpressions;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Could the text that a quantity came from be read another way?</summary>
internal static partial class QuantityCells
{
    /// <param name="lines">Of one table, or the typed ones.</param>
    /// <param name="isConfirmed">The file's own arithmetic has shown the items' numbers to be right.</param>
    public static void Check(List<RequestedLine> lines, bool isConfirmed, DoubtList doubts)
    {
        var items = lines.FindAll(line => line.IsItem);
        var showsMark = new Lazy<bool>(() =>
            Numeral.MarkOf(items.Select(line => line.QuantityCell)) is not (null or DecimalMark.Unknown)
        );
        if (IsNumberedTypedList(items))
        {
            doubts.Add(DoubtCode.LineNumbers, items.Select(line => line.Row), null);
        }

        foreach (var line in items)
        {
            if (line.QuantityCell.IsEmpty && line.Table is null)
            {
                doubts.Add(DoubtCode.NoQuantity, line.Row);
            }

            if (line.QuantityCell.Is(Look.Continued))
            {
                doubts.Add(DoubtCode.SharedQuantity, line.Row);
            }

            if (!isConfirmed && DoubtAbout(line, showsMark) is { } code)
            {
                doubts.Add(code, line.Row, Arguments(line));
            }
        }

        // A line with no part is unpriced anyway. Its quantity matters once staff have given it one.
        foreach (var line in lines.Where(line => line is { Skip: null, Fault: not null, Quantity: not null }))
        {
            if (DoubtAbout(line, showsMark) is { } code)
            {
                line.Defer(code, Arguments(line));
            }
        }
    }

    /// <summary>A bare 1, 2, 3, as line numbers are.</summary>
    public static bool CountUp(List<RequestedLine> items) =>
        items.Count > 1 && items.Index().All(item => item.Item.QuantityCell.Text == $"{item.Index + 1}");

    private static bool IsNumberedTypedList(List<RequestedLine> items) =>
        CountUp(items) && items[0].Table is null && items[0].Cells.Line.TrimStart('(').StartsWith('1');

    private static DoubtCode? DoubtAbout(RequestedLine line, Lazy<bool> showsDecimalMark)
    {
        var cell = line.QuantityCell;
        var isOnlyDigits = !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (isOnlyDigits || QuantityText.Parse(cell) is not { } written)
        {
            return null;
        }

        if (written.IsWorkedOut)
        {
            return DoubtCode.WorkedOut;
        }

        var hasTwoReadings = written.Number.IsAmbiguous && !showsDecimalMark.Value;
        return hasTwoReadings || MayBeSeveral().IsMatch(cell.Text) ? DoubtCode.AmbiguousNumber : null;
    }

    private static string[] Arguments(RequestedLine line) =>
        [Wording.Quoted(line.QuantityCell.Text), line.Quantity!.Value.Value.Plain()];

    // "50 100" and "10,100,250" may list quantities. "1 200" and "25 000" do not.
    [GeneratedRegex(@"^[0-9]{2,3} (?!000)[0-9]{3}$|^[0-9]{1,3}([ ,])(?!000)[0-9]{3}\1(?!000)[0-9]{3}$")]
    private static partial Regex MayBeSeveral();
}
