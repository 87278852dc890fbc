using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>A circuit's names for its parts, such as "R1, R4-R7".</summary>
internal static partial class Designators
{
    /// <summary>Zero when the text is anything but designators.</summary>
    public static int Count(string text)
    {
        var total = 0;
        var entries = SpacedDash()
            .Replace(text, "-")
            .Split([',', ';', ' ', '|'], StringSplitOptions.RemoveEmptyEntries);
        foreach (var entry in entries)
        {
            var count = CountInEntry(entry);
            if (count < 1)
            {
                return 0;
            }

            total += count;
        }

        return total;
    }

    /// <summary>The text names several parts, though perhaps not in a way that can be counted, as in "R1/R2" or "R1 R_SENSE".</summary>
    public static bool NamesSeveral(string text) => text.AsSpan().ContainsAny(',', ';') || AnyEntry().Count(text) > 1;

    /// <summary>It starts as a circuit's designators usually do: "R1", "C12, C13".</summary>
    public static bool AreUsual(string text) => UsualClass().IsMatch(text);

    /// <summary>Most of the values are a circuit's usual designators, of more than one class, and none comes twice.</summary>
    public static bool Fill(IReadOnlyList<Cell> values)
    {
        var classes = values
            .Select(cell => UsualClass().Match(cell.Text).Groups[1].Value)
            .Where(letters => letters.Length > 0)
            .ToList();
        return classes.Count >= Math.Max(3, 0.6 * values.Count)
            && classes.Distinct().Count() > 1
            && values.Distinct().Count() == values.Count;
    }

    // "R4" or "R4-R7".
    private static int CountInEntry(string entry)
    {
        var match = Entry().Match(entry);
        if (!match.Success)
        {
            return 0;
        }

        return match.Groups["to"].Success ? Number(match, "to") - Number(match, "from") + 1 : 1;
    }

    private static int Number(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<kind>[A-Za-z_$]{1,8})(?<from>[0-9]{1,4})([A-Za-z]?|-(\k<kind>)?(?<to>[0-9]{1,4}))$")]
    private static partial Regex Entry();

    [GeneratedRegex(@"\b[A-Za-z]{1,8}([0-9]{1,4}|_\w+)\b|(?<=[0-9][/&+] ?)[0-9]+")]
    private static partial Regex AnyEntry();

    [GeneratedRegex(@"^(R|C|L|D|Q|U|J|P|X|Y|F|K|S|T|IC|JP|SW|TP|FB|CN|LED)[1-9][0-9]{0,2}($|[,; ]+[A-Z]+[0-9])")]
    private static partial Regex UsualClass();

    [GeneratedRegex(@" ?(-|–|~|\.\.+) ?")]
    private static partial Regex SpacedDash();
}
