using System.Text;
using System.Text.Json;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes.Remote;

public sealed class JsonPriceProtocol(PricingSettings settings) : IPriceProtocol
{
    public HttpRequestMessage Ask(string? customer, IReadOnlyList<PriceQuestion> batch) =>
        new(HttpMethod.Post, settings.Url)
        {
            Content = new StringContent(
                Json.Write(new { Customer = customer, Lines = batch }),
                Encoding.UTF8,
                "application/json"
            ),
        };

    public IReadOnlyList<RawPrice> Read(byte[] answer, IReadOnlyList<PriceQuestion> batch)
    {
        try
        {
            var prices = JsonSerializer.Deserialize<Answer>(new MemoryStream(answer), Json.Options)?.Prices
                ?? throw new InvalidDataException("The answer has no prices array.");
            return [.. prices.Select(price => price ?? throw new InvalidDataException("A price is null."))];
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"The answer is not the JSON expected: {error.Message}", error);
        }
    }

    private sealed record Answer(List<RawPrice?>? Prices);
}
