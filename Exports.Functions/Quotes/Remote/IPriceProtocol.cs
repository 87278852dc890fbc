using System.Text.Json.Serialization;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes.Remote;

/// <summary>How one batch is asked of a pricing service, and how its answer is read.</summary>
public interface IPriceProtocol
{
    HttpRequestMessage Ask(string? customer, IReadOnlyList<PriceQuestion> batch);

    /// <exception cref="InvalidDataException">The answer is malformed.</exception>
    IReadOnlyList<RawPrice> Read(byte[] answer, IReadOnlyList<PriceQuestion> batch);
}

/// <summary>A price as the service spelled it.</summary>
public sealed record RawPrice(
    [property: JsonConverter(typeof(Json.TextOrNumber))] string? Sku,
    [property: JsonConverter(typeof(Json.TextOrNumber))] string? UnitPrice,
    string? Currency,
    string? Description
)
{
    private const decimal TooLarge = 1e15m;
    private const int MaxLeadTimeDays = 3650;

    /// <summary>Any JSON, since a word such as "plenty" is no reason to refuse a price.</summary>
    public object? Stock { get; init; }

    public object? LeadTimeDays { get; init; }

    /// <exception cref="InvalidDataException">It is not a price.</exception>
    public PriceAnswer Checked(string defaultCurrency)
    {
        if (string.IsNullOrWhiteSpace(Sku))
        {
            throw new InvalidDataException("A price has no SKU.");
        }

        if (!Decimals.TryParseInvariant(UnitPrice, out var price) || price is < 0 or >= TooLarge)
        {
            throw new InvalidDataException($"The price of {Wording.Quoted(Sku)} is {Wording.Quoted(UnitPrice ?? "")}.");
        }

        var currency = string.IsNullOrWhiteSpace(Currency) ? defaultCurrency : Currency.Trim().ToUpperInvariant();
        if (!Currencies.IsCode(currency))
        {
            throw new InvalidDataException($"The currency of {Wording.Quoted(Sku)} is {Wording.Quoted(currency)}.");
        }

        var answer = PriceAnswer.Cleaned(Sku, price, currency, Description ?? "");
        return answer with { Stock = StockIfNumber(), LeadTimeDays = LeadTimeIfNumber() };
    }

    private decimal? StockIfNumber()
    {
        var isNumber = Decimals.TryParseInvariant($"{Stock}", out var stock) && stock < TooLarge;
        return isNumber ? Math.Max(0, stock) : null;
    }

    private int? LeadTimeIfNumber()
    {
        var isNumber =
            Decimals.TryParseInvariant($"{LeadTimeDays}", out var days) && days is >= 0 and <= MaxLeadTimeDays;
        return isNumber ? (int)decimal.Ceiling(days) : null;
    }
}
