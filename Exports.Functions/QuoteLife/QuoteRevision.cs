using System.Text.Json.Serialization;
using Exports.Functions.Jobs;
using Exports.Functions.Quotes;

namespace Exports.Functions.QuoteLife;

/// <summary>One of a request's quotes: the first, or one that was made from it.</summary>
/// <param name="Id">That of the job that priced it.</param>
/// <param name="Since">When it came into its state.</param>
internal sealed record QuoteRevision(
    string Id,
    string Number,
    string? Customer,
    QuoteState State,
    DateTimeOffset Since,
    DateOnly ValidUntil,
    string Currency,
    decimal Total
)
{
    public IReadOnlyList<HoldReason> HeldFor { get; init; } = [];

    /// <summary>When the buyer could first see it. Null for a draft that was never released.</summary>
    public DateTimeOffset? OpenedAt { get; init; }

    public string? AcceptedBy { get; init; }

    public string? PurchaseOrder { get; init; }

    public string? DeclineReason { get; init; }

    /// <summary>Null if it has no address to go to, and in a record of a release that did not keep this.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public QuoteMail? Mail { get; init; }

    [JsonIgnore]
    public bool WasOpened => OpenedAt is not null;

    /// <summary>The buyer could accept it, but has not been told.</summary>
    [JsonIgnore]
    public bool IsUndelivered => State == QuoteState.Open && Mail is { IsUndelivered: true };

    public static QuoteRevision PricedBy(Job job, IReadOnlyList<HoldReason> heldFor, DateTimeOffset now)
    {
        var summary = job.Result!.Value.As<QuoteSummary>();
        var state = job.IsWithheld ? QuoteState.Held : QuoteState.Open;
        return new QuoteRevision(
            job.Id,
            summary.Number,
            job.Customer,
            state,
            now,
            summary.ValidUntil,
            summary.Currency,
            summary.Total
        )
        {
            HeldFor = heldFor,
            OpenedAt = state == QuoteState.Open ? now : null,
            Mail = QuoteMail.Of(job),
        };
    }

    /// <summary>A job whose mail has been replaced by a later one has no more say in it.</summary>
    public bool IsMailedBy(string jobId) => Mail is null || Mail.JobId == jobId;

    /// <summary>That the quote's own job has got its mail away is written only in that job's row.</summary>
    public QuoteRevision WithGoodNewsOf(Job ownJob)
    {
        if (Mail?.JobId == ownJob.Id && !Mail.IsUndelivered && QuoteMail.Of(ownJob) is { HasGone: true } gone)
        {
            return this with { Mail = gone };
        }

        return this;
    }

    public QuoteRevision MovedTo(QuoteState state, DateTimeOffset now)
    {
        if (!State.CanBecome(state))
        {
            throw new InvalidOperationException($"A quote cannot go from {State} to {state}.");
        }

        var moved = this with { State = state, Since = now };
        if (state == QuoteState.Open)
        {
            return moved with { OpenedAt = now };
        }

        if (Mail is { Status: QuoteMailStatus.Held })
        {
            return moved with { Mail = Mail with { Status = QuoteMailStatus.Cancelled } };
        }

        return moved;
    }
}
