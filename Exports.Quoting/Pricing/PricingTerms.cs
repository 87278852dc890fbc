namespace Exports.Quoting.Pricing;

/// <summary>What an order is priced with, besides the prices.</summary>
/// <param name="Currency">For a quote with nothing priced and no list, and preferred where a service answers in several.</param>
/// <param name="TaxRate">In percent, for prices that name none.</param>
public sealed record PricingTerms(
    DateOnly Day,
    decimal Multiplier = 1,
    string Currency = "USD",
    decimal TaxRate = 0,
    int ValidityDays = 30
)
{
    /// <summary>The customer's, in percent. It is never taken off their own prices.</summary>
    public decimal? Discount { get; init; }

    public Texts Texts
    {
        get => field ?? Texts.English;
        init;
    }

    public bool IsTaxExempt { get; init; }

    /// <summary>The quote is in <see cref="Currency"/> whatever its lines are sold in, as a revision is.</summary>
    public bool KeepsCurrency { get; init; }

    public IReadOnlyList<Charge> Charges { get; init; } = [];
}
