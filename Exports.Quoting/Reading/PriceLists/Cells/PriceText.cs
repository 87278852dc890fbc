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

    private static PriceKind InWords(string text) =>
        PriceWords.Of(text) switch
        {
            var words when words.Is(PriceWord.Free) => PriceKind.Free,
            var words when words.Has(PriceWord.OnRequest) => PriceKind.OnRequest,
            _ => Marks.IsBlank(text) && !Marks.IsDitto(text) ? PriceKind.Empty : PriceKind.Unreadable,
        };

    private static PriceText WithAffixes(Cell cell)
    {
        // India closes a whole amount with "/-".
        var text = cell.Text.EndsWith("/-", StringComparison.Ordinal) ? cell.Text[..^2].TrimEnd() : cell.Text;
        PriceBasis? basis = null;
        if (PriceBasis.Split(text) is var (amount, per) && PriceBasis.Parse(per) is { } stated)
        {
            text = amount;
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
            if (
                Currencies.MeantBy(word) is [_, ..] meant
                && word != "ft"
                && (currency is null || meant.Intersect(Currencies.MeantBy(currency)).Any())
            )
            {
                currency = currency is null || meant.Length == 1 ? word : currency;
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
