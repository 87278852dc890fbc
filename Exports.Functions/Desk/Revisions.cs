using System.Text.Json;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Desk;

/// <summary>Starts a revision's job, once its changes have been tried on the quote.</summary>
internal sealed class Revisions(
    QuoteLedger ledger,
    Reviser reviser,
    Quoter quoter,
    JobStore store,
    JobBlobs blobs,
    TimeProvider clock
)
{
    private const int DetailsKept = 25;

    public async Task<Quote> PreviewAsync(Job earlier, RevisionRequest request, CancellationToken cancellation)
    {
        await ledger.GetAsync(earlier);
        var (order, _) = await reviser.ApplyAsync(earlier, request, cancellation);
        return await quoter.PriceAsync(
            order,
            earlier.Input.As<QuoteInput>(),
            earlier.Customer,
            earlier.Reference,
            run: null,
            cancellation
        );
    }

    /// <summary>The changes, then the job with its claim on the record. A crash between them leaves an orphan for retention.</summary>
    public async Task<Job> SubmitAsync(Job earlier, RevisionRequest request, string by)
    {
        var known = await ledger.GetAsync(earlier);
        var (_, draft) = await reviser.ApplyAsync(earlier, request, default);
        if (draft.Remembered.Count > 0 && earlier.Customer is null)
        {
            throw Problem.Invalid("The quote names no customer, so nothing can be remembered.");
        }

        var asked = JobFor(earlier, known, request with { Remembered = draft.Remembered });
        var fingerprint = Storage.Rows.Hash(asked.Identity().Fingerprint, by);
        if (
            await store.FindAsync(known.Pending?.Id ?? known.Latest.Id)
                is { Status: not (JobStatus.Failed or JobStatus.Cancelled) } repeated
            && repeated.Fingerprint == fingerprint
            && known.Find(repeated.Id)?.State != QuoteState.Withdrawn
        )
        {
            return repeated;
        }

        var job = asked.ToJob(JobId.New(clock.GetUtcNow(), besides: known.Id), clock.GetUtcNow(), fingerprint);
        await blobs.SaveAsync(job.Files[Job.Upload].Blob, asked.Upload, default);
        var pending = new PendingRevision(job.Id, by, Shortened([.. draft.Account, .. request.Account()]));
        await ledger.ChangeAsync(earlier, (record, current, _) => record.Pending?.Id == job.Id
            || record.Find(job.Id) is not null
                ? new(record, current)
            : request.Multiplier is not null && record.Find(earlier.Id)!.State != QuoteState.Open
                ? throw Problem.Conflict("notOpen", "The quote is not open.")
            : record.CountOf(null) != known.CountOf(null)
                ? throw Problem.Conflict(
                    "quoteChanged",
                    "The quote has been released meanwhile. Look at it again first."
                )
            : new QuoteChange(record.Revising(earlier.Id, pending), current, job));
        return job;
    }

    private static NewJob JobFor(Job earlier, QuoteRecord record, RevisionRequest request)
    {
        var number = Quoter.NumberOf(record.Id) + (record.CountOf(null) is > 1 and var count ? $"-{count}" : "");
        var (input, revised) = (
            earlier.Input.As<QuoteInput>(),
            new Revised(earlier.Id, record.Id, number) { IsByCustomer = request.Multiplier is not null }
        );
        return new NewJob(
            QuoteJob.Kind,
            input with
            {
                Revises = revised,
                Multiplier = request.Multiplier ?? input.Multiplier,
            }
        )
        {
            Owner = earlier.Owner,
            Customer = request.Customer ?? earlier.Customer,
            Reference = earlier.Reference,
            MailTo = earlier.Email?.To ?? [],
            IsHeavy = earlier.IsHeavy,
            IsWithheld = true,
            Upload = JsonSerializer.SerializeToUtf8Bytes(request, Json.Options),
        };
    }

    private static List<string> Shortened(List<string> details) =>
        [
            .. details.Take(DetailsKept).Select(detail => Wording.Shorten(detail, 160)),
            .. details.Count > DetailsKept ? [$"And {details.Count - DetailsKept} more"] : Array.Empty<string>(),
        ];
}
