using System.Text.RegularExpressions;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Could the text that a quantity came from be read another way?</summary>
internal static partial class QuantityCells
{
    /// <param name="items">Of one table, or of the typed lines.</param>
    /// <param name="isConfirmed">The file's own arithmetic has shown the numbers to be right.</param>
    public static void Check(List<Entry> items, bool isConfirmed, DoubtList doubts)
    {
        var showsMark = new Lazy<bool>(() =>
            Numeral.MarkOf(items.Select(entry => entry.QuantityCell)) is not (null or DecimalMark.Unknown)
        );
        if (items is [{ Table: null } first, ..] && CountUp(items) && first.Row.Line.TrimStart('(').StartsWith('1'))
        {
            doubts.Add(DoubtCode.LineNumbers, items.Select(entry => entry.Row.Number), null);
        }

        foreach (var entry in items)
        {
            var (cell, row) = (entry.QuantityCell, entry.Row.Number);
            if (cell.IsEmpty && entry.Table is null)
            {
                doubts.Add(DoubtCode.NoQuantity, row);
            }

            if (cell.Is(Look.Continued))
            {
                doubts.Add(DoubtCode.SharedQuantity, row);
            }

            if (
                isConfirmed
                || !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9')
                || QuantityText.Parse(cell) is not { } written
            )
            {
                continue;
            }

            var (text, value) = (Wording.Quoted(cell.Text), entry.Amount!.Value.Value.Plain());
            if (written.IsWorkedOut)
            {
                doubts.Add(DoubtCode.WorkedOut, row, text, value);
            }
            else if ((written.Number.IsAmbiguous && !showsMark.Value) || MayBeSeveral().IsMatch(cell.Text))
            {
                doubts.Add(DoubtCode.AmbiguousNumber, row, text, value);
            }
        }
    }

    /// <summary>A bare 1, 2, 3, as line numbers are.</summary>
    public static bool CountUp(List<Entry> items) =>
        items.Count > 1 && items.Index().All(item => item.Item.QuantityCell.Text == $"{item.Index + 1}");

    // "50 100" and "10,100,250" may list quantities. "1 200" and "25 000" do not.
    [GeneratedRegex(@"^[0-9]{2,3} (?!000)[0-9]{3}$|^[0-9]{1,3}([ ,])(?!000)[0-9]{3}\1(?!000)[0-9]{3}$")]
    private static partial Regex MayBeSeveral();
}
