using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Narrows down a list's one currency from every sign and code in it.</summary>
internal sealed class CurrencyTally
{
    private readonly Dictionary<string, bool> agreeing = [];
    private string[]? possible;

    /// <summary>The first sign met, for a message.</summary>
    public string? First { get; private set; }

    /// <returns>False where it contradicts the signs before it.</returns>
    public bool Note(string sign)
    {
        if (!agreeing.TryGetValue(sign, out var agrees))
        {
            string[] narrowed = [.. Currencies.MeantBy(sign).Where(code => possible?.Contains(code) != false)];
            agreeing[sign] = agrees = narrowed.Length > 0;
            (possible, First) = (agrees ? narrowed : possible, First ?? sign);
        }

        return agrees;
    }

    /// <summary>One code, or the several that a sign such as "kr" leaves open.</summary>
    public string[] Settle(params string?[] preferred) =>
        preferred.OfType<string>().FirstOrDefault(code => possible?.Contains(code) != false) is { } chosen
            ? [chosen]
            : possible!;
}
