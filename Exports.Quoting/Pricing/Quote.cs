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

    /// <summary>From the customer's record, as it was when the quote was priced.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Addressee? Addressee { get; init; }

    public string? Reference { get; init; }

    public string? FileName { get; init; }

    /// <summary>Of its texts. Null in a quote of the first release, which is English.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; init; }

    public required DateOnly PricedOn { get; init; }

    public required DateOnly ValidUntil { get; init; }

    public IReadOnlyList<PriceListVersion> PriceLists { get; init; } = [];

    public required decimal Multiplier { get; init; }

    public required string Currency { get; init; }

    /// <summary>Freight and the like. They are part of <see cref="Subtotal"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Charge>? Charges { get; init; }

    /// <summary>From the seller to the customer.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; init; }

    /// <summary>The page at which it can be accepted. Only the documents carry it.</summary>
    [JsonIgnore]
    public string? AcceptUrl { get; init; }

    public required decimal Subtotal { get; init; }

    public required IReadOnlyList<TaxLine> Taxes { get; init; }

    public required decimal Tax { get; init; }

    public required decimal Total { get; init; }

    /// <summary>From the order until every priced line can ship; 0 if all are in stock. Null if that is not known of one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? ShipsInDays { get; init; }

    /// <summary>The totals for each build quantity that was asked for, this quote's among them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<BuildTotal>? Builds { get; init; }

    public bool Complete => Unpriced.Count == 0;

    /// <summary>Complete, and with no doubt.</summary>
    public bool Sure => Complete && Doubts.Count == 0;

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The doubts' messages, and remarks that cast none.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The one of <see cref="Warnings"/> that names another customer, and is for the seller alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? CustomerWarning { get; init; }

    public required OrderSource Source { get; init; }

    public required IReadOnlyList<QuoteLine> Lines { get; init; }

    public required IReadOnlyList<UnpricedRows> Unpriced { get; init; }

    public required IReadOnlyList<SkippedRows> Skipped { get; init; }

    /// <summary>The same quote without the warning that is for the seller alone: for documents, mails and the buyer's page.</summary>
    public Quote ForBuyer()
    {
        if (CustomerWarning is null)
        {
            return this;
        }

        return this with
        {
            CustomerWarning = null,
            Warnings = Warnings.Where(warning => warning != CustomerWarning).ToList(),
        };
    }
}

/// <param name="Rate">In percent.</param>
/// <param name="Base">The sum of the lines and charges at this rate.</param>
public sealed record TaxLine(decimal Rate, decimal Base, decimal Amount);

/// <summary>The customer, as the quote is addressed to them.</summary>
/// <param name="Discount">In percent, off the default list's prices.</param>
public sealed record Addressee(
    string? Name,
    IReadOnlyList<string> Address,
    string? TaxId,
    bool TaxExempt,
    decimal? Discount,
    string? Terms
);

public sealed record PriceListVersion(string Name, string Version);
