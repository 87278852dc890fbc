using Azure.Data.Tables;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;

namespace Exports.Functions.QuoteLife;

/// <summary>A record's change, with its job's and the jobs that it starts.</summary>
internal sealed record QuoteChange(QuoteRecord Record, Job Job, params IReadOnlyList<Job> NewJobs);

/// <summary>
/// Reads and changes quotes' records. A change, its index rows, its events and its mails are one conditional transaction, so of two
/// that race exactly one happens, and a crash after it leaves only jobs for the sweeper.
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
    internal const string Kind = Caller.SalesKind;

    private readonly TableClient table = storage.Table(StorageNames.JobsTable);

    internal DateOnly Today => settings.DayAt(clock.GetUtcNow());

    /// <summary>As it stands now. Null until the job has a quote to show.</summary>
    internal async Task<QuoteRecord?> FindAsync(Job job) =>
        (await StoredOrImpliedAsync(job))?.AsOf(job, Today, clock.GetUtcNow());

    internal async Task<QuoteRecord> GetAsync(Job job) => await FindAsync(job) ?? throw NotReady(job);

    /// <param name="change">Gets the record as it stands now, and again if another writer came first. It throws to refuse.</param>
    internal async Task<QuoteRecord> ChangeAsync(Job job, Func<QuoteRecord, Job, DateTimeOffset, QuoteChange> change)
    {
        var (result, started) = ((QuoteRecord?)null, (IReadOnlyList<Job>)[]);
        await store.WriteAsync(job, async current =>
        {
            var (before, now) = (await StoredOrImpliedAsync(current) ?? throw NotReady(current), clock.GetUtcNow());
            var changed = change(await WithoutFailedRevisionAsync(before.AsOf(current, Today, now)), current, now);
            var write = changed.Record == before && before.ETag != default ? null : WriteOf(before, changed, now);
            (result, started) = (changed.Record, write?.NewJobs ?? []);
            return write;
        });
        await Task.WhenAll(started.Select(errand => queue.NudgeAsync(errand)));
        return result!;
    }

    /// <summary>Enters the running job's quote. It is written with the job's row, so a worker that lost its lease enters nothing.</summary>
    internal async Task EnterAsync(JobRun run, IReadOnlyList<HoldReason> heldFor, IReadOnlyList<string> unknown)
    {
        var (isFirst, tries) = (QuoteRecord.IdOf(run.Job) == run.Job.Id, 0);
        async ValueTask<JobWrite> Entry(Job job)
        {
            // A first quote nearly always has no record yet, and adding one fails if it has.
            var (before, now) = (
                isFirst && tries++ == 0 ? null : await StoredAsync(QuoteRecord.IdOf(job)),
                clock.GetUtcNow()
            );
            if (before?.Find(job.Id) is not null)
            {
                return new JobWrite(job);
            }

            var after = isFirst
                ? QuoteRecord.Begin(job, heldFor, now) with
                {
                    Unknown = unknown,
                }
                : (before ?? throw new Quoting.InputException("quoteGone", "The quote is no longer kept.")).Revised(
                    job,
                    heldFor,
                    now
                );
            return WriteOf(before, new(after, job with { IsCommitted = job.IsWithheld }), now);
        }

        // Nothing waits for a first quote that is not held, so it can share the write that starts its mail or ends its job.
        // Its events and the job's own might not fit in one transaction, though.
        if (
            isFirst
            && heldFor.Count == 0
            && !news.Between(null, QuoteRecord.Begin(run.Job, heldFor, clock.GetUtcNow()), run.Job).Any()
        )
        {
            run.RecordWithNext(Entry);
        }
        else
        {
            await run.RecordWithAsync(Entry);
        }
    }

    internal async Task<QuoteRecord?> StoredAsync(string id) =>
        await table.FindRowAsync(JobId.PartitionOf(id), QuoteRows.Records + id, default) is { } row
            ? Rows.Unpack<QuoteRecord>(row) with
            {
                ETag = row.ETag,
            }
            : null;

    internal async Task DeleteAsync(Job first)
    {
        if (await StoredAsync(first.Id) is { } record)
        {
            await table.SubmitTransactionAsync(QuoteRows.Between(record, null, first));
        }
    }

    private static ProblemException NotReady(Job job) =>
        Problem.Conflict(
            "notReady",
            job.EndedAt is null
                ? "The quote is not ready yet."
                : $"The job ended without a quote. {job.Error?.Message}".TrimEnd()
        );

    // A quote of a release that kept no records was open from its job's end.
    private async Task<QuoteRecord?> StoredOrImpliedAsync(Job job) =>
        await StoredAsync(QuoteRecord.IdOf(job)) switch
        {
            { } stored => stored.Find(job.Id) is null ? null : stored,
            null
                when job is { Result: not null, IsWithheld: false, IsExpired: false, EndedAt: { } end }
                    && job.Id == QuoteRecord.IdOf(job)
                    && job.DoneSteps.Contains("render") => QuoteRecord.Begin(job, [], end),
            null => null,
        };

    private async Task<QuoteRecord> WithoutFailedRevisionAsync(QuoteRecord record) =>
        record.Pending is { } pending
        && await store.FindAsync(pending.Id) is null or { Status: JobStatus.Failed or JobStatus.Cancelled }
            ? record with
            {
                Pending = null,
            }
            : record;

    private JobWrite WriteOf(QuoteRecord? before, QuoteChange change, DateTimeOffset now) =>
        new(change.Job)
        {
            Rows = QuoteRows.Between(before ?? change.Record, change.Record, change.Job),
            NewJobs =
            [
                .. change.NewJobs,
                .. news.Between(before, change.Record, change.Job).Select(errand => errand.Besides(change.Job, now)),
            ],
        };
}
