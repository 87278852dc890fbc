namespace Exports.Quoting;

public static class Decimals
{
    /// <summary>The same number without trailing zeros.</summary>
    public static decimal Trimmed(this decimal number) =>
        number.Scale == 0 ? number : number / 1.0000000000000000000000000000m;

    /// <summary>The same number, written with at least <paramref name="digits"/> decimals and no other trailing zeros.</summary>
    public static decimal WithAtLeast(this decimal number, int digits) =>
        number.Scale == digits ? number : number.Trimmed() + new decimal(0, 0, 0, false, (byte)digits);

    /// <summary>For a message: no trailing zeros, no grouping.</summary>
    internal static string Plain(this decimal number) => number.Trimmed().ToString(CultureInfo.InvariantCulture);

    /// <summary>Reads a decimal string as the API writes them: digits and a point, no grouping.</summary>
    public static bool TryParseInvariant(string? text, out decimal number) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
}
