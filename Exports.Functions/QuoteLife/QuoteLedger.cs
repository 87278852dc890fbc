using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

/// <summary>A quote as it is to be, and the jobs that the change starts.</summary>
internal sealed record QuoteChange(SavedQuote Quote, params IReadOnlyList<Job> NewJobs);

/// <summary>
/// Reads and changes quotes. A change, its index rows, its events and its mails are one conditional transaction.
/// So of two changes that race exactly one happens, and a crash after it leaves only jobs for the sweeper.
/// </summary>
public sealed class QuoteLedger(
    StorageAccount storage,
    JobStore store,
    JobQueue queue,
    QuoteNews news,
    QuoteSettings settings,
    TimeProvider clock
)
{
    /// <summary>Of the jobs that price quotes.</summary>
    internal const string Kind = "quote";

    private readonly QuoteRecordStore records = new(storage);

    internal DateOnly Today => settings.DayAt(clock.GetUtcNow());

    /// <summary>The record as it stands now. Null until the job has a quote to show.</summary>
    internal async Task<QuoteRecord?> FindAsync(Job job)
    {
        var record = await StoredOrImpliedAsync(job);
        return record?.AsOf(job, Today, clock.GetUtcNow());
    }

    internal async Task<QuoteRecord> GetAsync(Job job) => await FindAsync(job) ?? throw NotReady(job);

    /// <summary>The quote that the job has priced.</summary>
    internal async Task<SavedQuote> QuoteOfAsync(Job job) => new(await GetAsync(job), job);

    internal Task<QuoteRecord?> StoredAsync(string id) => records.FindAsync(id);

    /// <summary>For a change that touches only the record.</summary>
    internal Task<SavedQuote> UpdateAsync(SavedQuote quote, Func<QuoteRecord, DateTimeOffset, QuoteRecord> update) =>
        ChangeAsync(quote, (current, now) => new QuoteChange(current with { Record = update(current.Record, now) }));

    /// <param name="change">Gets the quote as it stands, and again if another writer came first. It throws to refuse.</param>
    internal async Task<SavedQuote> ChangeAsync(SavedQuote quote, Func<SavedQuote, DateTimeOffset, QuoteChange> change)
    {
        // An expiry that is not written yet goes first, by itself. With many receivers, its events and those of the
        // change would nearly fill a transaction.
        while (true)
        {
            var changed = await TryChangeAsync(quote.Job, change);
            if (changed is not null)
            {
                return changed;
            }

            var job = await store.FindAsync(quote.Id) ?? throw Problem.NotFound("quote any more");
            quote = quote with { Job = job };
        }
    }

    /// <summary>Writes what time has done to the job's quote, and gives a quote of the first release its record.</summary>
    internal async Task BringUpToDateAsync(Job job)
    {
        if (await FindAsync(job) is { } record)
        {
            await UpdateAsync(new SavedQuote(record, job), (current, _) => current);
        }
    }

    internal async Task AddReplyAsync(Job job, BuyersReply reply) =>
        await UpdateAsync(await QuoteOfAsync(job), (record, now) => record.WithReply(reply, now));

    /// <summary>
    /// Enters the quote that the running job has priced. It is written with the job's row, so a worker that has lost
    /// its lease enters nothing.
    /// </summary>
    internal async Task EnterAsync(JobRun run, IReadOnlyList<HoldReason> heldFor, IReadOnlyList<string> unknownParts)
    {
        var isFirstQuote = QuoteRecord.IdOf(run.Job) == run.Job.Id;

        // A first quote nearly always has no record yet. If it has, adding one fails, and the second try looks.
        var mayHaveRecord = !isFirstQuote;
        async ValueTask<JobWrite> PrepareAsync(Job job)
        {
            var before = mayHaveRecord ? await records.FindAsync(QuoteRecord.IdOf(job)) : null;
            mayHaveRecord = true;
            return EntryOf(job, before, heldFor, unknownParts);
        }

        // Nobody waits for a first quote that goes straight out, so it shares the job's next write. Its events and
        // those of the job's end might not fit in one transaction, though.
        var goesStraightOut = isFirstQuote && heldFor.Count == 0;
        if (goesStraightOut && EntryOf(run.Job, before: null, heldFor, unknownParts).NewJobs.Count == 0)
        {
            run.RecordRowsWithStep(PrepareAsync);
        }
        else
        {
            await run.RecordRowsAsync(PrepareAsync);
        }
    }

    internal Task DeleteAsync(Job first) => records.DeleteAsync(first);

    private JobWrite EntryOf(
        Job job,
        QuoteRecord? before,
        IReadOnlyList<HoldReason> heldFor,
        IReadOnlyList<string> unknownParts
    )
    {
        if (before?.Find(job.Id) is not null)
        {
            return new JobWrite(job);
        }

        var now = clock.GetUtcNow();
        QuoteRecord after;
        if (QuoteRecord.IdOf(job) == job.Id)
        {
            after = QuoteRecord.Begin(job, heldFor, now) with { UnknownParts = unknownParts };
        }
        else if (before is not null)
        {
            after = before.RevisionPriced(QuoteRevision.PricedBy(job, heldFor, now), now);
        }
        else
        {
            throw new InputException("quoteGone", "The quote is no longer kept.");
        }

        // Staff can withdraw a held quote, so its job can no longer be cancelled.
        var entered = new SavedQuote(after, job with { IsCommitted = job.IsWithheld });
        return WriteOf(before, new QuoteChange(entered), now);
    }

    /// <returns>Null if it wrote only what time had done, so that the change is still to be made.</returns>
    private async Task<SavedQuote?> TryChangeAsync(Job job, Func<SavedQuote, DateTimeOffset, QuoteChange> change)
    {
        SavedQuote? changed = null;
        JobWrite? write = null;
        var written = await store.WriteAsync(job, async current =>
        {
            var now = clock.GetUtcNow();
            var stored = await StoredOrImpliedAsync(current) ?? throw NotReady(current);
            var upToDate = stored.AsOf(current, Today, now);
            if (upToDate != stored)
            {
                changed = null;
                write = WriteOf(stored, new QuoteChange(new SavedQuote(upToDate, current)), now);
                return write;
            }

            var result = change(new SavedQuote(await WithoutFailedRevisionAsync(stored), current), now);
            var isUnchanged = result.Quote.Record == stored && stored.IsStored;
            changed = result.Quote;
            write = isUnchanged ? null : WriteOf(stored, result, now);
            return write;
        });

        if (write is not null && written is null)
        {
            throw Problem.NotFound("quote any more");
        }

        await Task.WhenAll((write?.NewJobs ?? []).Select(started => queue.NudgeAsync(started)));
        return changed;
    }

    private async Task<QuoteRecord?> StoredOrImpliedAsync(Job job)
    {
        var recordId = QuoteRecord.IdOf(job);
        if (await records.FindAsync(recordId) is { } stored)
        {
            var revision = stored.Find(job.Id);
            return revision is null ? null : stored.WithRevision(revision.WithGoodNewsOf(job));
        }

        // The first release kept no records. Its quotes were open from their job's end.
        var hasDocuments = job.Result is not null && job.DoneSteps.Contains("render");
        var isShown = !job.IsWithheld && !job.IsExpired;
        if (recordId == job.Id && hasDocuments && isShown && job.EndedAt is { } endedAt)
        {
            return QuoteRecord.Begin(job, heldFor: [], endedAt);
        }

        return null;
    }

    private async Task<QuoteRecord> WithoutFailedRevisionAsync(QuoteRecord record)
    {
        if (record.Pending is null)
        {
            return record;
        }

        var job = await store.FindAsync(record.Pending.Id);
        if (job is null || job.Status is JobStatus.Failed or JobStatus.Cancelled)
        {
            return record with { Pending = null };
        }

        return record;
    }

    private JobWrite WriteOf(QuoteRecord? before, QuoteChange change, DateTimeOffset now)
    {
        var quote = change.Quote;
        var announcements = news.Since(before, quote).Select(announcement => announcement.ToFollowUpOf(quote.Job, now));
        return new JobWrite(quote.Job)
        {
            Rows = QuoteRows.ToSave(before, quote.Record, quote.Job),
            NewJobs = change.NewJobs.Concat(announcements).ToList(),
        };
    }

    private static ProblemException NotReady(Job job)
    {
        if (job.EndedAt is null)
        {
            return Problem.Conflict("notReady", "The quote is not ready yet.");
        }

        // The buyer's page waits for another build quantity, and must know when to stop.
        var isBuyersRevision = job.Input.As<QuoteInput>().Revises?.IsByCustomer == true;
        var code = isBuyersRevision ? "revisionFailed" : "notReady";
        return Problem.Conflict(code, $"The job ended without a quote. {job.Error?.Message}".TrimEnd());
    }
}
