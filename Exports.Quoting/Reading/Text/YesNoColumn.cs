namespace Exports.Quoting.Reading.Text;

/// <summary>A column such as "Order?" that says of each row whether it is wanted.</summary>
internal static class YesNoColumn
{
    /// <summary>Such headers also stand over quantities and order numbers, so the values decide.</summary>
    public static bool Is(string header, IReadOnlyList<Cell> values)
    {
        if (!HeaderWords.Of(header).Is(HeaderWord.Wanted))
        {
            return false;
        }

        var answers = values.Count(cell => Marks.IsYes(cell.Text) || Marks.Of(cell.Text).Is(Mark.No));
        var holdsNumbers = values.Any(cell => cell.Text.Any(char.IsAsciiDigit));
        return answers * 2 > values.Count && !holdsNumbers;
    }
}
