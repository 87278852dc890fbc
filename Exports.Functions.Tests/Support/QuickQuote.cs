using System.Globalization;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.PriceLists;

namespace Exports.Functions.Tests.Support;

/// <summary>Bytes in, quote out, with nothing of Azure in between.</summary>
public static class QuickQuote
{
    public static readonly DateOnly Today = new(2026, 6, 15);

    static QuickQuote() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static byte[] Bytes(string text, int codePage = 65001) => Encoding.GetEncoding(codePage).GetBytes(text);

    public static PriceList List(string csv) => PriceListReader.Read(Bytes(csv)).List;

    /// <summary>A list with each of these SKUs at 1.00.</summary>
    public static PriceBook Stocking(params string[] skus) =>
        new(PriceList.Create("USD", [.. skus.Select(sku => new Product(sku, "", null, [new(0, 1)]))]));

    /// <summary>A small distributor, with a wire sold by length and gloves by the box.</summary>
    public static PriceBook Shop =>
        field ??= new(
            List(
                """
                sku,description,unit_price,unit,aliases
                AB-100,Hex bolt M6,1.00,,
                CD-200,Flat washer,2.00,,
                EF-300,Lock nut,3.00,,
                GH-400,Bracket,4.00,,0012345678905
                WIRE-1,Red wire,0.50,m,
                GLV-1,Gloves (box of 100),8.00,box,
                4711,Clip,1.00,,
                """
            )
        );

    public static Quote Of(byte[] file, PriceBook? prices = null, ReadHints? hints = null, decimal multiplier = 1)
    {
        prices ??= Stocking("A", "B", "C");
        return Pricer.Price(OrderReader.Read(file, prices, hints), prices, new PricingTerms(Today, multiplier));
    }

    public static Quote Of(string file, PriceBook? prices = null, ReadHints? hints = null) =>
        Of(Bytes(file), prices, hints);

    public static Quote Priced(string priceList, string order, decimal multiplier = 1) =>
        Of(Bytes($"sku,qty\n{order}"), new PriceBook(List(priceList)), multiplier: multiplier);

    /// <summary>Where every row went, such as "A×2@2,3 | unknownSku@4 | hidden@5".</summary>
    public static string Account(this Quote quote) =>
        string.Join(
            " | ",
            Enumerable
                .Empty<string>()
                .Concat(
                    quote.Lines.Select(line =>
                        $"{line.Sku}×{line.RequestedQuantity.Spelled()}@{string.Join(',', line.Rows)}"
                    )
                )
                .Concat(quote.Unpriced.Select(entry => $"{entry.Reason.Name()}@{string.Join(',', entry.Rows)}"))
                .Concat(quote.Skipped.Select(entry => $"{entry.Reason.Name()}@{string.Join(',', entry.Rows)}"))
        );

    /// <summary>What is priced, such as "A×2 B×3".</summary>
    public static string Asked(this Quote quote) =>
        string.Join(' ', quote.Lines.Select(line => $"{line.Sku}×{line.RequestedQuantity.Spelled()}"));

    /// <summary>The lines that have a quantity, which is a bare number.</summary>
    public static List<(int Row, string Sku, decimal Quantity)> Asked(this Order order) =>
        order
            .Lines.Where(line => line.Quantity is { Unit: null })
            .Select(line => (line.Row, line.Sku, line.Quantity!.Value.Value))
            .ToList();

    /// <summary>Such as "rivalQuantity@2,3 | fraction@3".</summary>
    public static string Doubted(this Quote quote) =>
        string.Join(" | ", quote.Doubts.Select(doubt => $"{doubt.Code.Name()}@{string.Join(',', doubt.Rows)}"));

    /// <summary>With its trailing zeros, which equality of decimals ignores.</summary>
    public static string Spelled(this decimal number) => number.ToString(CultureInfo.InvariantCulture);
}
