using Azure;
using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.QuoteLife;

/// <summary>A record's row and its index rows, in the partition of its first job.</summary>
internal static class QuoteRows
{
    public const string Records = "quote~";
    public const string FactsProperty = "Facts";

    /// <summary>In an index row, in place of the state, for a revision that staff made.</summary>
    public const string RevisedStatus = "revised";

    /// <summary>Quotes with a reply that waits to be read, the one that has waited longest first.</summary>
    public const string WithUnreadReply = "quotes~answered~";

    /// <summary>Open quotes whose mail did not arrive, newest first.</summary>
    public const string Undelivered = "quotes~undelivered~";

    /// <summary>Open quotes, by their last day.</summary>
    public const string Expiries = "expiry~";

    // A job's id begins with the time at which it was made.
    private const int TimeDigitsInAnId = 12;

    /// <summary>Held quotes are listed oldest first, as a queue, and all others newest first.</summary>
    public static string ListOf(QuoteState state) => $"quotes~{state.Name()}~";

    public static string ExpiriesOn(DateOnly day) => $"{Expiries}{day.DayNumber:x6}";

    /// <param name="before">Null for a new record.</param>
    /// <param name="job">Any of the record's jobs.</param>
    public static List<TableTransactionAction> ToSave(QuoteRecord? before, QuoteRecord after, Job job)
    {
        List<TableTransactionAction> actions = [];
        Dictionary<string, IndexedQuote> oldIndex = [];
        if (before is { IsStored: true })
        {
            oldIndex = IndexOf(before);
            actions.Add(new(TableTransactionActionType.UpdateReplace, RowOf(after), before.ETag));
        }
        else
        {
            actions.Add(new(TableTransactionActionType.Add, RowOf(after)));
        }

        var newIndex = IndexOf(after);
        foreach (var key in oldIndex.Keys.Except(newIndex.Keys))
        {
            actions.Add(Removal(after, key, ETag.All));
        }

        foreach (var key in newIndex.Keys.Except(oldIndex.Keys))
        {
            actions.Add(new(TableTransactionActionType.Add, IndexRow(job, key, newIndex[key])));
        }

        return actions;
    }

    public static List<TableTransactionAction> ToDelete(QuoteRecord record)
    {
        List<TableTransactionAction> actions = [Removal(record, Records + record.Id, record.ETag)];
        foreach (var key in IndexOf(record).Keys)
        {
            actions.Add(Removal(record, key, ETag.All));
        }

        return actions;
    }

    private static Dictionary<string, IndexedQuote> IndexOf(QuoteRecord record)
    {
        Dictionary<string, IndexedQuote> index = [];
        foreach (var revision in record.Revisions)
        {
            var status = revision.HeldFor.Contains(HoldReason.Revised) ? RevisedStatus : revision.State.Name();
            var indexed = new IndexedQuote(revision, status, revision.Since);
            var newestFirst = JobId.Inverted(revision.Id);
            var place = revision.State == QuoteState.Held ? PlaceInQueue(record, revision) : newestFirst;
            index.Add(ListOf(revision.State) + place, indexed);

            if (revision.State == QuoteState.Open)
            {
                index.Add(ExpiriesOn(revision.ValidUntil) + revision.Id, indexed);
            }

            if (revision.IsUndelivered)
            {
                index.Add(Undelivered + newestFirst, indexed);
            }
        }

        if (record.UnreadReplyAt is { } repliedAt)
        {
            var current = record.Current();
            var key = WithUnreadReply + JobId.TimeDigits(repliedAt) + current.Id;
            index.Add(key, new IndexedQuote(current, current.State.Name(), repliedAt));
        }

        return index;
    }

    // A quote that is being worked on keeps the place of its first draft.
    private static string PlaceInQueue(QuoteRecord record, QuoteRevision held)
    {
        var first = record.Revisions.IndexOf(held);
        while (first > 0 && !record.Revisions[first - 1].WasOpened)
        {
            first--;
        }

        return record.Revisions[first].Id[..TimeDigitsInAnId] + held.Id;
    }

    private static TableEntity RowOf(QuoteRecord record)
    {
        var row = Rows.Pack(JobId.PartitionOf(record.Id), Records + record.Id, RecordSize.Fitted(record));
        row[FactsProperty] = Json.Write(QuoteFacts.Of(record));
        return row;
    }

    private static TableEntity IndexRow(Job job, string key, IndexedQuote quote)
    {
        var row = JobIndex.Row(job with { Id = quote.Revision.Id, Customer = quote.Revision.Customer }, key);
        row["Status"] = quote.Status;
        row["Since"] = quote.Since;
        return row;
    }

    private static TableTransactionAction Removal(QuoteRecord record, string key, ETag ifMatch) =>
        new(TableTransactionActionType.Delete, new TableEntity(JobId.PartitionOf(record.Id), key), ifMatch);

    private sealed record IndexedQuote(QuoteRevision Revision, string Status, DateTimeOffset Since);
}
