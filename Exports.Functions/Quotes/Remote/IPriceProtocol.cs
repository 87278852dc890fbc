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
    /// <summary>Any JSON, since a word such as "plenty" is no reason to refuse a price.</summary>
    public object? Stock { get; init; }

    public object? LeadTimeDays { get; init; }

    /// <exception cref="InvalidDataException">It is not a price.</exception>
    public PriceAnswer Checked(string defaultCurrency)
    {
        var currency = string.IsNullOrWhiteSpace(Currency) ? defaultCurrency : Currency.Trim().ToUpperInvariant();
        return string.IsNullOrWhiteSpace(Sku) ? throw new InvalidDataException("A price has no SKU.")
            : !Decimals.TryParseInvariant(UnitPrice, out var price) || price is < 0 or >= 1e15m
                ? throw new InvalidDataException(
                    $"The price of {Wording.Quoted(Sku)} is {Wording.Quoted(UnitPrice ?? "")}."
                )
            : !Currencies.IsCode(currency)
                ? throw new InvalidDataException(
                    $"The currency of {Wording.Quoted(Sku)} is {Wording.Quoted(currency)}."
                )
            : PriceAnswer.Cleaned(Sku, price, currency, Description ?? "") with
            {
                Stock =
                    Decimals.TryParseInvariant($"{Stock}", out var stock) && stock < 1e15m ? Math.Max(0, stock) : null,
                LeadTimeDays =
                    Decimals.TryParseInvariant($"{LeadTimeDays}", out var days) && days is >= 0 and <= 3650
                        ? (int)decimal.Ceiling(days)
                        : null,
            };
    }
}
