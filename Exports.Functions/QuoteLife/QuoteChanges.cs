using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

/// <summary>What each event in a quote's life does to its record. Pure. A repeat of the request that won gives the record back unchanged.</summary>
internal static class QuoteChanges
{
    private const int MostRevisions = 60;

    /// <summary>With what time and a cancelled job have done, whether or not that has been written yet.</summary>
    public static QuoteRecord AsOf(this QuoteRecord record, Job job, DateOnly today, DateTimeOffset now) =>
        record
            .MovingAll(
                revision =>
                    revision.Id == job.Id && revision.State == QuoteState.Open && job.Status == JobStatus.Cancelled,
                QuoteState.Withdrawn,
                now,
                null
            )
            .MovingAll(
                revision => revision.State == QuoteState.Open && revision.ValidUntil < today,
                QuoteState.Expired,
                now,
                null
            );

    public static QuoteRecord Released(
        this QuoteRecord record,
        string id,
        string by,
        DateOnly today,
        DateTimeOffset now
    )
    {
        var revision = record.Find(id)!;
        return revision switch
        {
            { State: QuoteState.Open } => record,
            { State: not QuoteState.Held } => throw Refusal("notHeld", revision),
            _ when record.Pending is not null => throw Changed(),
            _ when revision.ValidUntil < today => throw Problem.Conflict(
                "lapsed",
                "The quote's validity has run out. Revise it with reprice, and release that."
            ),
            _ => record
                .MovingAll(other => other.State == QuoteState.Open, QuoteState.Superseded, now, by)
                .Moving(revision, QuoteState.Open, now, by),
        };
    }

    public static QuoteRecord Withdrawn(this QuoteRecord record, string id, string by, DateTimeOffset now) =>
        record.Find(id)! switch
        {
            { State: QuoteState.Withdrawn } => record,
            var revision when revision.State.CanBecome(QuoteState.Withdrawn) => (
                revision == record.Latest ? record with { Pending = null } : record
            ).Moving(revision, QuoteState.Withdrawn, now, by),
            var revision => throw Refusal("notOpen", revision),
        };

    /// <summary>A revision that was still being made or checked goes with it.</summary>
    public static QuoteRecord Accepted(
        this QuoteRecord record,
        string id,
        string name,
        string? purchaseOrder,
        string through,
        DateTimeOffset now
    ) =>
        record.Find(id)! switch
        {
            { State: QuoteState.Accepted } won when (won.AcceptedBy, won.PurchaseOrder) == (name, purchaseOrder) =>
                record,
            { State: QuoteState.Open } open => (record with { Pending = null })
                .MovingAll(other => other.State == QuoteState.Held, QuoteState.Withdrawn, now, null)
                .Moving(
                    open with
                    {
                        AcceptedBy = name,
                        PurchaseOrder = purchaseOrder,
                    },
                    QuoteState.Accepted,
                    now,
                    name,
                    through
                ),
            var revision => throw Refusal("notOpen", revision),
        };

    public static QuoteRecord Declined(
        this QuoteRecord record,
        string id,
        string? reason,
        string through,
        DateTimeOffset now
    ) =>
        record.Find(id)! switch
        {
            { State: QuoteState.Declined } won when won.DeclineReason == reason => record,
            { State: QuoteState.Open } open => record.Moving(
                open with
                {
                    DeclineReason = reason,
                },
                QuoteState.Declined,
                now,
                null,
                [through, .. reason is null ? [] : new[] { reason }]
            ),
            var revision => throw Refusal("notOpen", revision),
        };

    /// <param name="id">The quote that the person was looking at. If another has come since, they must look at that first.</param>
    public static QuoteRecord Revising(this QuoteRecord record, string id, PendingRevision next) =>
        record switch
        {
            _ when record.Revisions.Find(revision => revision.State == QuoteState.Accepted) is { } accepted =>
                throw Refusal("notOpen", accepted),
            { Pending: not null } => throw Changed(),
            _ when record.Current().Id != id && record.Latest.Id != id => throw Problem.Conflict(
                "quoteChanged",
                "The quote has been revised meanwhile. Look at the latest revision first."
            ),
            { Revisions.Count: >= MostRevisions } => throw Problem.Conflict(
                "tooManyRevisions",
                $"A quote may have {MostRevisions} revisions. Submit the list anew."
            ),
            _ => record with { Pending = next },
        };

    /// <summary>The revision's job has priced it.</summary>
    /// <exception cref="InputException">The quote went another way meanwhile.</exception>
    public static QuoteRecord Revised(
        this QuoteRecord record,
        Job job,
        IReadOnlyList<HoldReason> heldFor,
        DateTimeOffset now
    )
    {
        if (record.Pending is not { } pending || pending.Id != job.Id)
        {
            throw new InputException(
                "quoteChanged",
                "The quote was accepted, withdrawn or revised by someone else meanwhile."
            );
        }

        var cleared = record.MovingAll(
            other => other.State == QuoteState.Held || (other.State == QuoteState.Open && !job.IsWithheld),
            QuoteState.Superseded,
            now,
            pending.By
        );
        var revised = cleared with
        {
            Pending = null,
            Revisions = cleared.Revisions.Add(Revision.Of(job, heldFor, now)),
        };
        return revised.Noting(now, "revised", job.Id, pending.By, pending.Details);
    }

    /// <summary>A mail about the quote. Whatever it says, it changes no state.</summary>
    public static QuoteRecord Answered(
        this QuoteRecord record,
        string mailId,
        string from,
        IReadOnlyList<string> details,
        bool needsReading,
        DateTimeOffset now
    )
    {
        var noted = record.Noting(now, "answered", record.Current().Id, from, details);
        return record.History.Exists(entry => entry.MailId == mailId)
            ? record
            : noted with
            {
                History = noted.History.SetItem(noted.History.Count - 1, noted.History[^1] with { MailId = mailId }),
                AnsweredAt = needsReading ? now : record.AnsweredAt,
            };
    }

    /// <summary>The one to work on: the latest, unless that was withdrawn unsent and another had been sent.</summary>
    public static Revision Current(this QuoteRecord record) =>
        record.Latest is { State: QuoteState.Withdrawn, OpenedAt: null }
            ? record.LatestSent ?? record.Latest
            : record.Latest;

    private static ProblemException Changed() =>
        Problem.Conflict("quoteChanged", "Someone has just revised the quote. Look at the latest revision first.");

    private static ProblemException Refusal(string code, Revision revision) =>
        Problem.Conflict(code, $"Quote {revision.Number} is {revision.State.Name()}.");
}
