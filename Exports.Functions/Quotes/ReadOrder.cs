using System.Text.Json.Serialization;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>An order, with the versions of the lists that guided its reading. The same versions price it.</summary>
/// <param name="DefaultList">Both lists are null when prices are remote.</param>
public sealed record ReadOrder(
    Order Order,
    PriceListVersion? DefaultList,
    PriceListVersion? CustomerList,
    int FormatVersion = 1
)
{
    internal const string File = "order.json";
    internal const int WithDoubts = 2;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Addressee? Addressee { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RevisionTerms? Revision { get; init; }

    /// <summary>Of the order's doubts and reasons, and so of its quote. The first release's were English.</summary>
    public string Language { get; init; } = "en";

    /// <summary>Version 1 was not audited, and its warnings are all that it knows of doubt.</summary>
    internal Order Upgraded() =>
        FormatVersion >= WithDoubts
            ? Order
            : Order with
            {
                Doubts =
                [
                    .. Order.Warnings.Select(warning => new Doubt(
                        null,
                        DoubtCode.EarlierWarning,
                        [],
                        [warning],
                        warning
                    )),
                ],
            };
}

/// <summary>What a revision is priced with, besides its order.</summary>
/// <param name="Currency">Null where the earlier quote had no figures.</param>
/// <param name="PricedOn">The earlier quote's, as is the validity. Null to price it afresh.</param>
/// <param name="Answered">What a pricing service said for the earlier quote.</param>
public sealed record RevisionTerms(
    string? Currency,
    DateOnly? PricedOn,
    DateOnly? ValidUntil,
    IReadOnlyList<Charge> Charges,
    string? Note,
    IReadOnlyList<AnsweredLine> Answered
);

public sealed record AnsweredLine(decimal Quantity, PriceAnswer Answer);
