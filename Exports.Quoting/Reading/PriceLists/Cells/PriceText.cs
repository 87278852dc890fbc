using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

internal enum PriceKind
{
    Empty,
    Amount,
    Free,
    OnRequest,
    Unreadable,
}

/// <summary>A price cell: "4.50", "$4.50 each", "4,50 €/100", "POA".</summary>
/// <param name="Currency">The sign or code that stands in it.</param>
internal readonly record struct PriceText(
    PriceKind Kind,
    Numeral Amount = default,
    string? Currency = null,
    PriceBasis? Basis = null
)
{
    /// <summary>No price or quantity reaches this. Below it, sums and products cannot overflow.</summary>
    public const decimal TooLarge = 1e15m;

    private const int MaxLength = 80;

    /// <summary>Good enough to compare columns. A row's own price is read with the file's decimal mark.</summary>
    public decimal? Roughly => Kind == PriceKind.Amount ? Amount.WithDecimalPoint : null;

    public static PriceText Parse(Cell cell)
    {
        if (cell.IsEmpty)
        {
            return default;
        }

        if (Numeral.Parse(cell) is { Affix: "" } plain)
        {
            return new(PriceKind.Amount, plain);
        }

        if (cell.Text.Length > MaxLength || Marks.IsError(cell.Text))
        {
            return new(PriceKind.Unreadable);
        }

        return cell.Text.Any(char.IsDigit) ? WithAffixes(cell) : new(InWords(cell.Text));
    }

    private static PriceKind InWords(string text)
    {
        var words = PriceWords.Of(text);
        if (words.Is(PriceWord.Free))
        {
            return PriceKind.Free;
        }

        if (words.Has(PriceWord.OnRequest))
        {
            return PriceKind.OnRequest;
        }

        return Marks.IsBlank(text) && !Marks.IsDitto(text) ? PriceKind.Empty : PriceKind.Unreadable;
    }

    private static PriceText WithAffixes(Cell cell)
    {
        // India closes a whole amount with "/-".
        var text = cell.Text.EndsWith("/-", StringComparison.Ordinal) ? cell.Text[..^2].TrimEnd() : cell.Text;
        PriceBasis? basis = null;
        if (PriceBasis.Split(text) is { } parts && PriceBasis.Parse(parts.After) is { } stated)
        {
            text = parts.Before;
            basis = stated;
        }

        if (Numeral.Parse(text == cell.Text ? cell : new Cell(text)) is not { } numeral)
        {
            return new(PriceKind.Unreadable);
        }

        string? currency = null;
        foreach (var word in numeral.Affix.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            // "Ft" is the forint, "ft" a foot.
            var meant = Currencies.MeantBy(word);
            if (meant.Length > 0 && word != "ft" && !Currencies.AreDifferent(currency, word))
            {
                // Of "$ 4.50 CAD", the code says more.
                if (currency is null || meant.Length == 1)
                {
                    currency = word;
                }
            }
            else if (basis is null && Units.IsKnown(word) && Units.NameOf(word) != "thousand")
            {
                basis = PriceBasis.Parse(word);
            }
            else
            {
                return new(PriceKind.Unreadable);
            }
        }

        return new(PriceKind.Amount, numeral, currency, basis);
    }
}
