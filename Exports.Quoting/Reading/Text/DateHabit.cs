namespace Exports.Quoting.Reading.Text;

/// <summary>Decides whether "01/02/2026" is in January or in February, by the dates beside it.</summary>
/// <param name="neighbours">Read only if a date is ambiguous.</param>
internal sealed class DateHabit(IEnumerable<string> neighbours)
{
    private readonly Lazy<bool?> isDayFirst = new(() => ShownBy(neighbours));

    /// <summary>Null for anything but a date, and for one that nothing settles.</summary>
    public DateOnly? Read(string text)
    {
        if (DateSpelling.Parse(text) is not { } date)
        {
            return null;
        }

        if (!date.IsAmbiguous || isDayFirst.Value == true)
        {
            return date.DayFirst;
        }

        return isDayFirst.Value == false ? date.MonthFirst : null;
    }

    private static bool? ShownBy(IEnumerable<string> texts)
    {
        var shown = texts.Select(text => DateSpelling.Parse(text)?.ShowsDayFirst).OfType<bool>().Distinct().ToList();
        return shown.Count == 1 ? shown[0] : null;
    }
}
