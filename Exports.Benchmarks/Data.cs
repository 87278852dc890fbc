using Exports.Quoting.Documents;
using Exports.Quoting.Documents.Pdf;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.PriceLists;

namespace Exports.Benchmarks;

/// <summary>Made-up lists and orders, the same on every run.</summary>
internal static class Data
{
    public static PdfQuoteRenderer Renderer { get; } = new(new Branding());

    // Scrambled, so that an order does not walk the list in its stored order.
    public static string Sku(int number) => $"{(char)('A' + (number % 23))}X-{number * 2654435761L % 4294967296:X8}";

    public static string PriceList(int skus) =>
        "sku,description,unit_price\n"
        + string.Concat(
            Enumerable
                .Range(0, skus)
                .Select(number =>
                    $"{Sku(number)},Socket head screw M{3 + (number % 9)} x {number % 80} stainless,{1 + (number % 997)}.{number % 100:00}\n"
                )
        );

    public static string Order(int lines) =>
        "sku,qty\n"
        + string.Concat(Enumerable.Range(0, lines).Select(number => $"{Sku(number)},{1 + (number % 250)}\n"));

    public static PriceBook Book(int skus) => new(PriceListReader.Read(Encoding.UTF8.GetBytes(PriceList(skus))).List);

    public static Quote Price(byte[] order, PriceBook prices) =>
        Pricer.Price(OrderReader.Read(order, prices), prices, new PricingTerms(new DateOnly(2026, 1, 1))) with
        {
            Id = "0123",
            Number = "Q-0000-0000",
        };

    /// <summary>Reads, prices and renders.</summary>
    public static byte[] Pdf(byte[] order, PriceBook prices)
    {
        var quote = Price(order, prices);
        using var pdf = new MemoryStream();
        Renderer.Render(quote with { Warnings = Renderer.Warnings(quote) }, pdf);
        return pdf.ToArray();
    }
}
