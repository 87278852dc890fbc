using System.Text.Json;
using Exports.Functions.Customers;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Desk;

internal sealed record RevisionPreview(
    Quote Quote,
    IReadOnlyList<PartToRemember> Remembers,
    IReadOnlyList<HabitView> Habits
);

/// <summary>Starts a revision's job, once its changes have been tried on the quote.</summary>
internal sealed class Revisions(
    QuoteLedger ledger,
    Reviser reviser,
    Quoter quoter,
    RememberedParts remembered,
    Lessons lessons,
    JobStore store,
    JobBlobs blobs,
    TimeProvider clock
)
{
    private const int MaxDetails = 25;
    private const int MaxDetailLength = 160;

    public async Task<RevisionPreview> PreviewAsync(
        SavedQuote earlier,
        RevisionRequest request,
        CancellationToken cancellation
    )
    {
        var revised = await reviser.ApplyAsync(earlier.Job, request, cancellation);
        var quote = await quoter.PriceAsync(
            revised.Order,
            earlier.Input,
            earlier.Customer,
            earlier.Reference,
            run: null,
            cancellation
        );
        var lesson = await lessons.OfAsync(revised.Order, earlier.Record.LatestOpened?.Id);
        var parts = await remembered.WithWarningsAsync(earlier.Customer, lesson.Numbers, cancellation);
        return new RevisionPreview(quote, parts, lesson.Habits.ConvertAll(HabitView.Of));
    }

    /// <returns>The job that prices the revision. A repeated request gets the same one.</returns>
    public async Task<Job> SubmitAsync(SavedQuote earlier, RevisionRequest request, string by)
    {
        if (request.RememberConfirmed && earlier.Customer is null)
        {
            throw Problem.Invalid("The quote names no customer, so nothing can be remembered.");
        }

        var revised = await reviser.ApplyAsync(earlier.Job, request, CancellationToken.None);
        await remembered.CheckAsync(earlier.Customer, revised, request.ReplaceSkus);

        var asked = JobFor(earlier, request, revised.Order);
        var fingerprint = Rows.Hash(asked.Fingerprint(), by);
        if (await FindRepeatedAsync(earlier.Record, fingerprint) is { } repeated)
        {
            return repeated;
        }

        // The changes come first, then the job with its claim on the record. A crash between them leaves an orphan
        // blob for retention.
        var now = clock.GetUtcNow();
        var job = asked.ToJob(JobId.NewInPartitionOf(earlier.Record.Id, now), now, fingerprint);
        await blobs.SaveAsync(job.Files[Job.Upload].Blob, asked.Upload, CancellationToken.None);

        var details = Shortened([.. revised.ChangesMade, .. request.Describe()]);
        var pending = new PendingRevision(job.Id, by, details);
        await ledger.ChangeAsync(earlier, (current, _) =>
        {
            var isAlreadyWritten = current.Record.Pending?.Id == job.Id || current.Record.Find(job.Id) is not null;
            if (isAlreadyWritten)
            {
                return new QuoteChange(current);
            }

            RefuseIfOvertaken(earlier, current, request);
            return new QuoteChange(current with { Record = current.Record.RevisionStarted(current.Id, pending) }, job);
        });
        return job;
    }

    private async Task<Job?> FindRepeatedAsync(QuoteRecord record, string fingerprint)
    {
        var last = await store.FindAsync(record.Pending?.Id ?? record.Latest.Id);
        if (last?.Fingerprint != fingerprint)
        {
            return null;
        }

        var hasFailed = last.Status is JobStatus.Failed or JobStatus.Cancelled;
        var wasWithdrawn = record.Find(last.Id)?.State == QuoteState.Withdrawn;
        return hasFailed || wasWithdrawn ? null : last;
    }

    private static void RefuseIfOvertaken(SavedQuote seen, SavedQuote current, RevisionRequest request)
    {
        if (request.Multiplier is not null && current.State != QuoteState.Open)
        {
            throw Problem.Conflict("notOpen", "The quote is not open.");
        }

        // The revision has been given its number.
        if (current.Record.NextOrdinal() != seen.Record.NextOrdinal())
        {
            throw Problem.Conflict("quoteChanged", "The quote has been released meanwhile. Look at it again first.");
        }
    }

    private static NewJob JobFor(SavedQuote earlier, RevisionRequest request, ReadOrder order)
    {
        var record = earlier.Record;
        var revises = new Revised(earlier.Id, record.Id, QuoteNumbers.Of(record.Id, record.NextOrdinal()))
        {
            IsByCustomer = request.Multiplier is not null,
            HasStaffTerms = order.HasStaffTerms,
        };
        var input = earlier.Input with
        {
            Revises = revises,
            Multiplier = request.Multiplier ?? earlier.Input.Multiplier,
        };
        return new NewJob(QuoteJob.Kind, input)
        {
            Owner = earlier.Job.Owner,
            Customer = request.Customer ?? earlier.Customer,
            Reference = earlier.Reference,
            MailTo = earlier.Recipients,
            IsHeavy = earlier.Job.IsHeavy,
            IsWithheld = true,
            Upload = JsonSerializer.SerializeToUtf8Bytes(request, Json.Options),
        };
    }

    private static List<string> Shortened(List<string> details)
    {
        var kept = details.Take(MaxDetails).Select(detail => Wording.Shorten(detail, MaxDetailLength)).ToList();
        if (details.Count > MaxDetails)
        {
            kept.Add($"And {details.Count - MaxDetails} more");
        }

        return kept;
    }
}
