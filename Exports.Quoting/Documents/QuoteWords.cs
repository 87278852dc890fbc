using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>The sentences about a quote that its documents and its mail share.</summary>
public sealed class QuoteWords(Quote quote, Texts texts)
{
    public string TotalLabel => texts[quote.Complete ? "total" : "partialTotal"];

    public int UnpricedRows => quote.Unpriced.Sum(entry => Math.Max(1, entry.Rows.Count));

    public string Priced =>
        quote.FileName is null
            ? texts.Count("priced", quote.Lines.Count)
            : texts.Count("pricedFrom", quote.Lines.Count, quote.FileName);

    /// <summary>Null where the seller gives neither stock nor lead times.</summary>
    public string? Shipping =>
        quote.ShipsInDays switch
        {
            0 => texts["shipsNow"],
            { } days => texts.Count("shipsIn", days),
            null when quote.Lines.Any(line => line.Stock is not null || line.LeadTimeDays is not null) => texts.Count(
                "shipsUnknown",
                quote.Lines.Count(line => line.DaysToShip is null)
            ),
            null => null,
        };
}
