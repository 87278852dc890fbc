using System.Text.RegularExpressions;

namespace Exports.Quoting.Values;

/// <summary>A date as someone typed it. "01/02/2026" has two readings; most dates have one.</summary>
/// <param name="ShowsDayFirst">What this spelling proves about its writer's habit, if anything.</param>
internal readonly partial record struct DateSpelling(DateOnly DayFirst, DateOnly MonthFirst, bool? ShowsDayFirst = null)
{
    private static readonly Lazy<Dictionary<string, int>> Months = new(MonthNames);

    public bool IsAmbiguous => DayFirst != MonthFirst;

    public static DateSpelling? Parse(string text)
    {
        text = TimeOfDay().Replace(text, "");
        if (YearFirst().Match(text) is { Success: true } iso)
        {
            return Certain(Date(iso, Number(iso, "month"), Number(iso, "day")));
        }

        if (YearLast().Match(text) is { Success: true } numeric)
        {
            var first = Number(numeric, "first");
            var second = Number(numeric, "second");
            return (Date(numeric, second, first), Date(numeric, first, second)) switch
            {
                // No country writes the month first with dots.
                (var dayFirst, _) when text.Contains('.') => Certain(dayFirst),
                ({ } dayFirst, { } monthFirst) => new DateSpelling(dayFirst, monthFirst),
                ({ } dayFirst, null) => new DateSpelling(dayFirst, dayFirst, ShowsDayFirst: true),
                (null, { } monthFirst) => new DateSpelling(monthFirst, monthFirst, ShowsDayFirst: false),
                _ => null,
            };
        }

        var named = WithMonthName().Match(CellText.Fold(text));
        return named.Success && Months.Value.TryGetValue(named.Groups["month"].Value, out var month)
            ? Certain(Date(named, month, Number(named, "day")))
            : null;
    }

    private static DateSpelling? Certain(DateOnly? date) => date is { } day ? new DateSpelling(day, day) : null;

    private static int Number(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private static DateOnly? Date(Match match, int month, int day)
    {
        var year = Number(match, "year") + (match.Groups["year"].Length == 2 ? 2000 : 0);
        return year >= 1753 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private static Dictionary<string, int> MonthNames()
    {
        var months = new Dictionary<string, int> { ["sept"] = 9, ["mrz"] = 3 };
        foreach (var language in "en de fr es it nl pt sv da pl ru".Split(' '))
        {
            var names = CultureInfo.GetCultureInfo(language).DateTimeFormat;
            for (var index = 0; index < 12; index++)
            {
                foreach (
                    var name in new[]
                    {
                        names.MonthNames[index],
                        names.MonthGenitiveNames[index],
                        names.AbbreviatedMonthNames[index],
                    }
                )
                {
                    months.TryAdd(CellText.Fold(name).TrimEnd('.'), index + 1);
                }
            }
        }

        return months;
    }

    [GeneratedRegex(
        @"(T|,? )[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?( ?[AP]M)?( ?(Z|UTC|[-+][0-9:]{2,5}))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(
        @"^(?<year>[0-9]{4})([-/.年년] ?(?<month>[0-9]{1,2})[-/.月월] ?(?<day>[0-9]{1,2})[.日일]?|(?<month>[0-9]{2})(?<day>[0-9]{2}))$"
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})[-/.] ?(?<second>[0-9]{1,2})[-/.] ?(?<year>[0-9]{4}|[0-9]{2})$")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^(\p{L}+, )?((?<day>[0-9]{1,2})(st|nd|rd|th|\.)?[- ]?(de )?(?<month>\p{L}+)\.?|(?<month>\p{L}+)\.? (?<day>[0-9]{1,2})(st|nd|rd|th)?),?[- ](de )?(?<year>[0-9]{4}|[0-9]{2})$"
    )]
    private static partial Regex WithMonthName();
}
