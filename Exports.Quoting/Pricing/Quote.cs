using System.Text.Json.Serialization;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>A finished quote. Documents only format it: every figure that they show is here.</summary>
public sealed record Quote
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>The job's id. Null in a preview, as is the number.</summary>
    public string? Id { get; init; }

    public string? Number { get; init; }

    public string? Customer { get; init; }

    public string? Reference { get; init; }

    public string? FileName { get; init; }

    public required DateOnly PricedOn { get; init; }

    public required DateOnly ValidUntil { get; init; }

    public IReadOnlyList<PriceListVersion> PriceLists { get; init; } = [];

    public required decimal Multiplier { get; init; }

    public required string Currency { get; init; }

    public required decimal Subtotal { get; init; }

    public required IReadOnlyList<TaxLine> Taxes { get; init; }

    public required decimal Tax { get; init; }

    public required decimal Total { get; init; }

    public bool Complete => Unpriced.Count == 0;

    /// <summary>Complete, and with no doubt.</summary>
    public bool Sure => Complete && Doubts.Count == 0;

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The doubts' messages, and remarks that cast none.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    public required OrderSource Source { get; init; }

    public required IReadOnlyList<QuoteLine> Lines { get; init; }

    public required IReadOnlyList<UnpricedRows> Unpriced { get; init; }

    public required IReadOnlyList<SkippedRows> Skipped { get; init; }
}

/// <param name="Note">Points out that the next break costs less in all.</param>
public sealed record QuoteLine(
    IReadOnlyList<int> Rows,
    string Sku,
    string Description,
    string? Unit,
    decimal RequestedQuantity,
    decimal Quantity,
    decimal UnitPrice,
    decimal TaxRate,
    decimal Total,
    string? Note
)
{
    /// <summary>The customer's own text, where it differs from <see cref="Sku"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AsWritten { get; init; }

    /// <summary>As the price list had it, in the unit of sale.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Stock { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? LeadTimeDays { get; init; }
}

/// <param name="Rate">In percent.</param>
/// <param name="Base">The sum of the line totals at this rate.</param>
public sealed record TaxLine(decimal Rate, decimal Base, decimal Amount);

public sealed record PriceListVersion(string Name, string Version);

/// <param name="Currency">For a quote with nothing priced, and preferred where a service answers in several.</param>
/// <param name="TaxRate">In percent, for prices that name none.</param>
public sealed record PricingTerms(DateOnly Day, decimal Multiplier = 1, string Currency = "USD", decimal TaxRate = 0, int ValidityDays = 30);
