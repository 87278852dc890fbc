using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

/// <summary>A mail from the buyer about a quote.</summary>
/// <param name="MailId">The job that keeps it.</param>
/// <param name="NeedsReading">False for an automatic one.</param>
internal sealed record BuyersReply(string MailId, string From, IReadOnlyList<string> Details, bool NeedsReading);

/// <summary>
/// What each event in a quote's life does to its record. Nothing here touches storage or the clock.
/// A repeat of the request that won gives the record back unchanged.
/// </summary>
internal static class QuoteChanges
{
    public const int MaxRevisions = 60;

    /// <summary>With what time and a cancelled job have done, whether or not that has been written yet.</summary>
    public static QuoteRecord AsOf(this QuoteRecord record, Job job, DateOnly today, DateTimeOffset now)
    {
        var open = record.Revisions.Find(revision => revision.State == QuoteState.Open);
        if (open is null)
        {
            return record;
        }

        if (open.Id == job.Id && job.Status == JobStatus.Cancelled)
        {
            return record.Move(open, QuoteState.Withdrawn, now, by: null);
        }

        if (open.ValidUntil < today)
        {
            return record.Move(open, QuoteState.Expired, now, by: null);
        }

        return record;
    }

    public static QuoteRecord Released(
        this QuoteRecord record,
        string id,
        string by,
        DateOnly today,
        DateTimeOffset now
    )
    {
        var revision = record.Get(id);
        if (revision.State == QuoteState.Open)
        {
            return record;
        }

        if (revision.State != QuoteState.Held)
        {
            throw WrongState("notHeld", revision);
        }

        if (record.Pending is not null)
        {
            throw BeingRevised();
        }

        if (revision.ValidUntil < today)
        {
            throw Problem.Conflict(
                "lapsed",
                "The quote's validity has run out. Revise it with reprice, and release that."
            );
        }

        return record.MoveAll(QuoteState.Open, QuoteState.Superseded, now, by).Move(revision, QuoteState.Open, now, by);
    }

    public static QuoteRecord Withdrawn(this QuoteRecord record, string id, string by, DateTimeOffset now)
    {
        var revision = record.Get(id);
        if (revision.State == QuoteState.Withdrawn)
        {
            return record;
        }

        if (!revision.State.CanBecome(QuoteState.Withdrawn))
        {
            throw WrongState("notOpen", revision);
        }

        // A revision that is being made from it goes too.
        if (revision == record.Latest)
        {
            record = record with { Pending = null };
        }

        return record.Move(revision, QuoteState.Withdrawn, now, by);
    }

    /// <param name="through">Who was signed in, or that it was the link.</param>
    public static QuoteRecord Accepted(
        this QuoteRecord record,
        string id,
        string name,
        string? purchaseOrder,
        string through,
        DateTimeOffset now
    )
    {
        var revision = record.Get(id);
        var isRepeat = revision.AcceptedBy == name && revision.PurchaseOrder == purchaseOrder;
        if (revision.State == QuoteState.Accepted && isRepeat)
        {
            return record;
        }

        RequireOpen(revision);

        // A revision that was still being made or checked is no longer wanted.
        record = record with { Pending = null };
        record = record.MoveAll(QuoteState.Held, QuoteState.Withdrawn, now, by: null);

        var signed = revision with { AcceptedBy = name, PurchaseOrder = purchaseOrder };
        return record.Move(signed, QuoteState.Accepted, now, name, through);
    }

    public static QuoteRecord Declined(
        this QuoteRecord record,
        string id,
        string? reason,
        string through,
        DateTimeOffset now
    )
    {
        var revision = record.Get(id);
        if (revision.State == QuoteState.Declined && revision.DeclineReason == reason)
        {
            return record;
        }

        RequireOpen(revision);

        List<string> details = [through];
        if (reason is not null)
        {
            details.Add(reason);
        }

        return record.Move(revision with { DeclineReason = reason }, QuoteState.Declined, now, by: null, details);
    }

    /// <param name="fromId">The quote that the person saw. If another has come since, they must look at that first.</param>
    public static QuoteRecord RevisionStarted(this QuoteRecord record, string fromId, PendingRevision next)
    {
        if (record.Revisions.Find(revision => revision.State == QuoteState.Accepted) is { } accepted)
        {
            throw WrongState("notOpen", accepted);
        }

        if (record.Pending is not null)
        {
            throw BeingRevised();
        }

        if (fromId != record.Current().Id && fromId != record.Latest.Id)
        {
            throw Problem.Conflict(
                "quoteChanged",
                "The quote has been revised meanwhile. Look at the latest revision first."
            );
        }

        if (record.Revisions.Count >= MaxRevisions)
        {
            throw Problem.Conflict(
                "tooManyRevisions",
                $"A quote may have {MaxRevisions} revisions. Submit the list anew."
            );
        }

        return record with
        {
            Pending = next,
        };
    }

    /// <exception cref="InputException">The quote went another way while the revision was being priced.</exception>
    public static QuoteRecord RevisionPriced(this QuoteRecord record, QuoteRevision revision, DateTimeOffset now)
    {
        var pending = record.Pending;
        if (pending?.Id != revision.Id)
        {
            throw new InputException(
                "quoteChanged",
                "The quote was accepted, withdrawn or revised by someone else meanwhile."
            );
        }

        record = record.MoveAll(QuoteState.Held, QuoteState.Superseded, now, pending.By);

        // The open quote stays valid for as long as its revision is held.
        if (revision.State == QuoteState.Open)
        {
            record = record.MoveAll(QuoteState.Open, QuoteState.Superseded, now, pending.By);
        }

        record = record with { Pending = null, Revisions = record.Revisions.Add(revision) };
        return record.WithHistory(new HistoryEntry(now, "revised", revision.Id, pending.By, pending.Details));
    }

    /// <summary>Another job takes over mailing the quote, or the same one has news of its mail.</summary>
    public static QuoteRecord WithMail(this QuoteRecord record, string id, QuoteMail mail, DateTimeOffset now)
    {
        var revision = record.Get(id);
        if (revision.Mail == mail)
        {
            return record;
        }

        record = record.WithRevision(revision with { Mail = mail });
        if (!mail.IsUndelivered)
        {
            return record;
        }

        var why = mail.Detail ?? "The recipient's server did not take it.";
        return record.WithHistory(new HistoryEntry(now, "mailFailed", id, By: null, [why]));
    }

    /// <summary>Whatever a reply says, it changes no state.</summary>
    public static QuoteRecord WithReply(this QuoteRecord record, BuyersReply reply, DateTimeOffset now)
    {
        if (record.History.Exists(entry => entry.MailId == reply.MailId))
        {
            return record;
        }

        if (reply.NeedsReading)
        {
            record = record with { UnreadReplyAt = now };
        }

        var entry = new HistoryEntry(now, "answered", record.Current().Id, reply.From, reply.Details);
        return record.WithHistory(entry with { MailId = reply.MailId });
    }

    public static QuoteRecord RepliesRead(this QuoteRecord record, string id, string by, DateTimeOffset now)
    {
        if (record.UnreadReplyAt is null)
        {
            return record;
        }

        record = record with { UnreadReplyAt = null };
        return record.WithHistory(new HistoryEntry(now, "answersRead", id, by, Details: []));
    }

    public static void RequireOpen(QuoteRevision revision)
    {
        if (revision.State != QuoteState.Open)
        {
            throw WrongState("notOpen", revision);
        }
    }

    private static ProblemException BeingRevised() =>
        Problem.Conflict("quoteChanged", "Someone has just revised the quote. Look at the latest revision first.");

    private static ProblemException WrongState(string code, QuoteRevision revision) =>
        Problem.Conflict(code, $"Quote {revision.Number} is {revision.State.Name()}.");
}
