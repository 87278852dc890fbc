using System.Text.Json.Serialization;

namespace Exports.Functions.QuoteLife;

/// <summary>What the overview needs of a record. It is kept beside it, so that a period is read without the rest.</summary>
/// <param name="SecondsToQuote">Null until a quote has been opened.</param>
/// <param name="IsUntouched">It was opened with no staff step.</param>
internal sealed record QuoteFacts(
    QuoteState State,
    string Currency,
    decimal Total,
    double? SecondsToQuote,
    bool IsUntouched,
    [property: JsonPropertyName("unknown")] IReadOnlyList<string> UnknownParts
)
{
    /// <summary>The mail did not arrive, and the buyer has not shown in another way that they have the quote.</summary>
    public bool IsUndelivered { get; init; }

    [JsonIgnore]
    public bool WasSent => SecondsToQuote is not null && !IsUndelivered;

    public static QuoteFacts Of(QuoteRecord record)
    {
        var counted = record.LatestOpened ?? record.Latest;
        var wait = record.Revisions.Min(revision => revision.OpenedAt) - record.RequestedAt;
        var isUntouched = record.Revisions[0].HeldFor.Count == 0;
        var buyerHasDecided = counted.State is QuoteState.Accepted or QuoteState.Declined;
        return new QuoteFacts(
            counted.State,
            counted.Currency,
            counted.Total,
            wait?.TotalSeconds,
            isUntouched,
            record.UnknownParts
        )
        {
            IsUndelivered = counted.Mail is { IsUndelivered: true } && !buyerHasDecided,
        };
    }
}
