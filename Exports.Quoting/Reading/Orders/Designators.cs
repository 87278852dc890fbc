using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Orders;

/// <summary>A circuit's names for its parts, such as "R1, R4-R7".</summary>
internal static partial class Designators
{
    /// <summary>Zero when the text is anything but designators.</summary>
    public static int Count(string text)
    {
        var count = 0;
        foreach (var entry in SpacedDash().Replace(text, "-").Split([',', ';', ' ', '|'], StringSplitOptions.RemoveEmptyEntries))
        {
            var match = Entry().Match(entry);
            var span = match.Groups["to"].Success ? Number(match, "to") - Number(match, "from") + 1 : 1;
            if (!match.Success || span < 1)
            {
                return 0;
            }

            count += span;
        }

        return count;
    }

    private static int Number(Match match, string group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<kind>[A-Za-z_$]{1,8})(?<from>[0-9]{1,4})([A-Za-z]?|-(\k<kind>)?(?<to>[0-9]{1,4}))$")]
    private static partial Regex Entry();

    [GeneratedRegex(@" ?(-|–|~|\.\.+) ?")]
    private static partial Regex SpacedDash();
}
