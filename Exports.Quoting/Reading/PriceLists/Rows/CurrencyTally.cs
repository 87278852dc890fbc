using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Narrows down a list's one currency from every sign and code in it.</summary>
internal sealed class CurrencyTally
{
    private readonly Dictionary<string, bool> agreesBySign = [];

    // Null until a sign is met.
    private string[]? possible;

    /// <summary>The first sign met, for a message.</summary>
    public string? First { get; private set; }

    /// <returns>False where it contradicts the signs before it.</returns>
    public bool Note(string sign)
    {
        if (agreesBySign.TryGetValue(sign, out var known))
        {
            return known;
        }

        First ??= sign;
        var remaining = Currencies.MeantBy(sign).Where(IsPossible).ToArray();
        var agrees = remaining.Length > 0;
        if (agrees)
        {
            possible = remaining;
        }

        agreesBySign[sign] = agrees;
        return agrees;
    }

    /// <summary>One code, or the several that a sign such as "kr" leaves open.</summary>
    public string[] Settle(string? chosen, string fallback)
    {
        if (chosen is not null && IsPossible(chosen))
        {
            return [chosen];
        }

        return IsPossible(fallback) ? [fallback] : possible!;
    }

    private bool IsPossible(string code) => possible is null || possible.Contains(code);
}
