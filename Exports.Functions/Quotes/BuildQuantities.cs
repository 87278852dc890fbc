using Exports.Functions.Http;
using Exports.Quoting;

namespace Exports.Functions.Quotes;

/// <summary>A request's multiplier, or its several multipliers.</summary>
internal static class BuildQuantities
{
    private const int MaxMultiplier = 1_000_000_000;
    private const int MaxBuilds = 6;

    /// <returns>At least one. The first is the one that is quoted.</returns>
    public static List<decimal> Read(Fields fields)
    {
        var given = fields.Several("multipliers", 200);
        if (given.Count == 0)
        {
            return [fields.Number("multiplier", above: 0, most: MaxMultiplier) ?? 1];
        }

        var tooMany = given.Count > MaxBuilds;
        var bothFieldsGiven = fields.Text("multiplier") is not null;
        if (tooMany || bothFieldsGiven)
        {
            throw Invalid();
        }

        return given.Select(Parse).Distinct().ToList();
    }

    private static decimal Parse(string text)
    {
        // "10, 100, 1,000" splits into four numbers, and the zeros of the last give that away.
        var hasLeadingZero = text.Length > 1 && text[0] == '0' && char.IsAsciiDigit(text[1]);
        if (hasLeadingZero || !Decimals.TryParseInvariant(text, out var number) || number is <= 0 or > MaxMultiplier)
        {
            throw Invalid();
        }

        return number.Trimmed();
    }

    private static ProblemException Invalid() =>
        Problem.Invalid(
            $"multipliers must be at most {MaxBuilds} numbers above 0, such as 10,100,1000, "
                + "and takes the place of multiplier."
        );
}
