namespace Exports.Quoting.Pricing;

/// <summary>What the quote would come to for one number of builds.</summary>
/// <param name="PerBuild">Without tax.</param>
public sealed record BuildTotal(
    decimal Multiplier,
    decimal Subtotal,
    decimal Tax,
    decimal Total,
    decimal PerBuild,
    bool Complete
)
{
    public static BuildTotal Of(Quote quote)
    {
        var perBuild = Currencies.Round(quote.Subtotal / quote.Multiplier, quote.Currency);
        return new BuildTotal(quote.Multiplier, quote.Subtotal, quote.Tax, quote.Total, perBuild, quote.Complete);
    }
}
