using System.Text.Json.Serialization;

namespace Exports.Quoting.Pricing;

/// <summary>Freight, a fee or a rebate.</summary>
/// <param name="Amount">Without tax. Below zero, it is a rebate.</param>
/// <param name="TaxRate">
/// In percent. With none, pricing spreads the charge over the lines' rates; it stays null if they have several.
/// </param>
public sealed record Charge(string Description, decimal Amount, decimal? TaxRate = null)
{
    /// <summary>How it was spread over the lines' rates. Null where it named its own rate.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TaxShare>? TaxShares { get; init; }

    /// <summary>The part of a priced charge at each rate. There is at least one, and they add up to its amount.</summary>
    public IReadOnlyList<TaxShare> ByRate() => TaxShares ?? [new TaxShare(TaxRate ?? 0, Amount)];

    /// <summary>A line for each rate, for tables that must add up to the subtotal and the tax.</summary>
    public IReadOnlyList<QuoteLine> AsLines() => ByRate().Select(share => LineOf(share.Amount, share.Rate)).ToList();

    /// <summary>All of it as one line.</summary>
    [Obsolete("Use AsLines, since a charge may have several rates.")]
    public QuoteLine AsLine() => LineOf(Amount, TaxRate ?? 0);

    private QuoteLine LineOf(decimal amount, decimal rate) =>
        new([], "", Description, null, 1, 1, amount, rate, amount, null);
}

/// <param name="Rate">In percent.</param>
/// <param name="Amount">Without tax.</param>
public sealed record TaxShare(decimal Rate, decimal Amount);
