namespace Exports.Quoting.Documents;

/// <summary>Spells a quote's figures in a given culture, with every decimal that they have and no more.</summary>
public sealed class Figures(CultureInfo culture)
{
    private static readonly string[] Formats = [.. Enumerable.Range(0, 29).Select(decimals => $"N{decimals}")];

    public string Number(decimal number) => number.ToString(Formats[number.Scale], culture);

    public string Money(decimal amount, string currency) => $"{Number(amount)}\u00A0{currency}";

    public string Quantity(decimal quantity, string? unit) =>
        unit is null ? Number(quantity) : $"{Number(quantity)}\u00A0{unit}";

    public string Percent(decimal rate) => $"{Number(rate)}\u00A0%";

    /// <summary>With the month's name, so that no reader mistakes it for the day. ISO where the fonts lack the culture's script.</summary>
    public string Date(DateOnly day)
    {
        var pattern = culture
            .DateTimeFormat.LongDatePattern.Replace("dddd", "", StringComparison.Ordinal)
            .Trim(' ', ',');
        var spelled = CellText.Clean(day.ToString(pattern, culture));
        return Fonts.Typeface.CanDraw(spelled) ? spelled : day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
    }
}
