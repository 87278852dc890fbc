using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Discounts that are taken one after another: "50/10/5", "30+5", "20 % + 2,5 %".</summary>
internal static partial class DiscountChain
{
    /// <summary>The one percentage that they come to: 57.25 for "50/10/5". Null unless the text is such a chain.</summary>
    public static decimal? Parse(string text)
    {
        var match = Chain().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var remaining = 1m;
        foreach (Capture step in match.Groups["step"].Captures)
        {
            var percent = decimal.Parse(step.Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            remaining *= 1 - (percent / 100);
        }

        return ((1 - remaining) * 100).Trimmed();
    }

    // A dash is left out, since "10-20" may be a range.
    [GeneratedRegex(
        @"^(?<step>[0-9]{1,2}([.,][0-9]{1,2})?) ?%?( ?[/+&] ?(?<step>[0-9]{1,2}([.,][0-9]{1,2})?) ?%?){1,4}$"
    )]
    private static partial Regex Chain();
}
