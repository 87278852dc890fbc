using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.QuoteLife;

/// <summary>
/// Records on a quote what becomes of its mail. The record is written in one transaction with the sending job's row,
/// whoever changes that: a worker, SendGrid's events, the poison handler or an operator.
/// </summary>
internal sealed class QuoteMailTracker(StorageAccount storage, JobStore store, TimeProvider clock) : IJobObserver
{
    private readonly QuoteRecordStore records = new(storage);

    /// <summary>The quote that a job mails: its own, or another job's. Null if it mails none.</summary>
    public static string? QuoteIdOf(Job sender) => sender.Kind == QuoteLedger.Kind ? sender.Id : sender.Email?.SentFor;

    public async ValueTask<IReadOnlyList<TableTransactionAction>> RowsForAsync(Job before, Job after)
    {
        if (QuoteIdOf(after) is not { } quoteId || NewOutcome(before, after) is not { } mail)
        {
            return [];
        }

        var quoteJob = quoteId == after.Id ? after : await store.FindAsync(quoteId);
        if (quoteJob is null)
        {
            return [];
        }

        var record = await records.FindAsync(QuoteRecord.IdOf(quoteJob));
        if (record?.Find(quoteId) is not { } revision || !revision.IsMailedBy(after.Id))
        {
            return [];
        }

        return QuoteRows.ToSave(record, record.WithMail(quoteId, mail, clock.GetUtcNow()), quoteJob);
    }

    private static QuoteMail? NewOutcome(Job before, Job after)
    {
        // Releasing and resending change the address and status too, but they write the record themselves.
        var hasWordFromSendGrid = after.Email?.Status >= EmailStatus.Accepted;
        if (!hasWordFromSendGrid && before.Status == after.Status)
        {
            return null;
        }

        var known = QuoteMail.Of(before);
        var mail = QuoteMail.Of(after);
        if (mail == known)
        {
            return null;
        }

        // A quote is always read with its own job, so good news from that job needs no write of its own.
        var isOwnJob = after.Kind == QuoteLedger.Kind;
        var isGoodNews = mail is { HasGone: true } && known is not { IsUndelivered: true };
        return isOwnJob && isGoodNews ? null : mail;
    }
}
