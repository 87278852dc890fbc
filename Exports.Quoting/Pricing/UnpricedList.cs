using Exports.Quoting.Matching;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>Gathers the rows of a quote that have no price, each with why, and with the SKUs that it may mean.</summary>
internal sealed class UnpricedList(IPriceSource prices, PricingTerms terms)
{
    private readonly Suggester suggester = new(prices);
    private readonly List<UnpricedRows> entries = [];

    /// <summary>A line that lacks a part or a quantity.</summary>
    public void AddUnreadable(RequestedLine line) => AddWithSuggestions(UnpricedRows.Of(line, terms.Texts));

    /// <summary>Lines that ask for one part.</summary>
    public void Add(List<RequestedLine> lines, Fault why)
    {
        var entry = UnpricedRows.Of(lines[0], why, terms.Texts) with
        {
            Rows = LinePricer.RowsOf(lines),
            Quantity = Quantities.AsAsked(lines, terms.Multiplier),
            Unit = ProductGroup.SharedUnit(lines),
        };
        AddWithSuggestions(entry);
    }

    /// <summary>Lines that staff added come last.</summary>
    public List<UnpricedRows> InOrderOfRows() =>
        entries.OrderBy(entry => entry.Rows.Count > 0 ? entry.Rows[0] : int.MaxValue).ToList();

    private void AddWithSuggestions(UnpricedRows entry)
    {
        if (entry.Suggestions.Count == 0)
        {
            entry = entry with { Suggestions = suggester.SuggestFor(entry) };
        }

        entries.Add(entry);
    }
}
