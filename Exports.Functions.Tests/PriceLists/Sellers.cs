using Exports.Quoting;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.PriceLists;

namespace Exports.Functions.Tests.PriceLists;

/// <summary>A seller's file in, and what it charges out.</summary>
internal static class Sellers
{
    public static PriceListReading Load(
        string file,
        PriceListMapping? mapping = null,
        FaultPolicy onFault = FaultPolicy.Reject
    ) => Load(QuickQuote.Bytes(file), mapping, onFault);

    public static PriceListReading Load(
        byte[] file,
        PriceListMapping? mapping = null,
        FaultPolicy onFault = FaultPolicy.Reject
    ) =>
        PriceListReader.Read(
            file,
            new PriceListOptions
            {
                Mapping = mapping ?? new(),
                OnFault = onFault,
                Today = QuickQuote.Today,
            }
        );

    public static InputException Refusal(string file, PriceListMapping? mapping = null) =>
        Assert.Throws<InputException>(() => Load(file, mapping));

    public static PriceListMapping Columns(string json) =>
        new() { Columns = Json.Read<Dictionary<string, string?>>(json) };

    /// <summary>For orders such as "A-1,2|B-2,1": each one's total, or why it has none, with its doubts.</summary>
    public static string Charges(this PriceListReading reading, string orders) =>
        string.Join(
            '|',
            orders.Split('|').Select(order => Outcome(QuickQuote.Of($"sku,qty\n{order}", new PriceBook(reading.List))))
        );

    private static string Outcome(Quote quote) =>
        string.Join(
            ' ',
            quote
                .Doubts.Select(doubt => doubt.Code.Name())
                .Prepend(quote.Complete ? quote.Total.Spelled() : quote.Unpriced[0].Reason.Name())
        );
}
