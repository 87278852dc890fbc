using Azure;
using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.QuoteLife;

/// <summary>What the overview needs of a record, kept beside it so that a period's can be read without the rest.</summary>
/// <param name="IsUntouched">It was sent with no staff step.</param>
internal sealed record QuoteFacts(
    QuoteState State,
    string Currency,
    decimal Total,
    double? SecondsToQuote,
    bool IsUntouched,
    IReadOnlyList<string> Unknown
);

/// <summary>A record's row and its index rows, in the partition of its first job.</summary>
internal static class QuoteRows
{
    public const string Records = "quote~";
    public const string FactsProperty = "Facts";

    /// <summary>In an index row, in place of the state.</summary>
    public const string RevisedStatus = "revised";

    /// <summary>Quotes with an answer that waits to be read, the one that has waited longest first.</summary>
    public const string Answered = "quotes~answered~";

    /// <summary>Open quotes, by their last day.</summary>
    public const string Expiries = "expiry~";

    /// <summary>Held quotes are listed oldest first, as a queue, and all others newest first.</summary>
    public static string ListOf(QuoteState state) => $"quotes~{state.Name()}~";

    public static string ExpiriesOn(DateOnly day) => $"{Expiries}{day.DayNumber:x6}";

    /// <param name="after">Null removes the record.</param>
    /// <param name="job">Any of the record's jobs.</param>
    public static List<TableTransactionAction> Between(QuoteRecord before, QuoteRecord? after, Job job)
    {
        var isStored = before.ETag != default;
        var (old, kept) = (isStored ? Keys(before) : [], after is null ? [] : Keys(after));
        return
        [
            after is null ? new(TableTransactionActionType.Delete, RowOf(before), before.ETag)
            : isStored ? new(TableTransactionActionType.UpdateReplace, RowOf(after), before.ETag)
            : new(TableTransactionActionType.Add, RowOf(after)),
            .. old
                .Keys.Except(kept.Keys)
                .Select(key => new TableTransactionAction(
                    TableTransactionActionType.Delete,
                    new TableEntity(JobId.PartitionOf(job.Id), key),
                    ETag.All
                )),
            .. kept
                .Keys.Except(old.Keys)
                .Select(key => new TableTransactionAction(
                    TableTransactionActionType.Add,
                    IndexRow(job, kept[key], key)
                )),
        ];
    }

    private static Dictionary<string, Revision> Keys(QuoteRecord record) =>
        record
            .Revisions.Select(revision =>
                (
                    ListOf(revision.State)
                        + (revision.State == QuoteState.Held ? Place(record, revision) : JobId.Inverted(revision.Id)),
                    revision
                )
            )
            .Concat(
                record
                    .Revisions.Where(revision => revision.State == QuoteState.Open)
                    .Select(revision => (ExpiriesOn(revision.ValidUntil) + revision.Id, revision))
            )
            .Concat(
                record.AnsweredAt is { } at
                    ?
                    [
                        (
                            Answered + JobId.TimeDigits(at) + record.Current().Id,
                            record.Current() with
                            {
                                Since = at,
                                HeldFor = [],
                            }
                        ),
                    ]
                    : []
            )
            .ToDictionary();

    // A quote that is being worked on keeps its place in the queue.
    private static string Place(QuoteRecord record, Revision held) =>
        record
            .Revisions.TakeWhile(other => other != held)
            .Reverse()
            .TakeWhile(other => other.OpenedAt is null)
            .LastOrDefault(held)
            .Id[..12] + held.Id;

    private static TableEntity IndexRow(Job job, Revision revision, string key)
    {
        var row = JobIndex.Row(job with { Id = revision.Id, Customer = revision.Customer }, key);
        (row["Status"], row["Since"]) = (
            revision.HeldFor.Contains(HoldReason.Revised) ? RevisedStatus : revision.State.Name(),
            revision.Since
        );
        return row;
    }

    private static TableEntity RowOf(QuoteRecord record)
    {
        var (row, shown) = (
            Rows.Pack(JobId.PartitionOf(record.Id), Records + record.Id, record),
            record.LatestSent ?? record.Latest
        );
        var waited = record.Revisions.Min(revision => revision.OpenedAt) - record.RequestedAt;
        row[FactsProperty] = Json.Write(
            new QuoteFacts(
                shown.State,
                shown.Currency,
                shown.Total,
                waited?.TotalSeconds,
                record.Revisions[0].HeldFor.Count == 0,
                record.Unknown
            )
        );
        return row;
    }
}
