using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Azure;
using Exports.Functions.Jobs;
using Exports.Functions.Quotes;

namespace Exports.Functions.QuoteLife;

/// <summary>One of a request's quotes: the first, or one that was made from it.</summary>
/// <param name="Id">Its job's.</param>
/// <param name="Since">When it came into its state.</param>
internal sealed record Revision(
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

    /// <summary>When the customer could first see it.</summary>
    public DateTimeOffset? OpenedAt { get; init; }

    public string? AcceptedBy { get; init; }

    public string? PurchaseOrder { get; init; }

    public string? DeclineReason { get; init; }

    public static Revision Of(Job job, IReadOnlyList<HoldReason> heldFor, DateTimeOffset now)
    {
        var quote = job.Result!.Value.As<QuoteSummary>();
        return new(
            job.Id,
            quote.Number,
            job.Customer,
            job.IsWithheld ? QuoteState.Held : QuoteState.Open,
            now,
            quote.ValidUntil,
            quote.Currency,
            quote.Total
        )
        {
            HeldFor = heldFor,
            OpenedAt = job.IsWithheld ? null : now,
        };
    }
}

/// <param name="By">Null for the app itself.</param>
/// <param name="Details">For staff only.</param>
internal sealed record QuoteEvent(
    DateTimeOffset At,
    string What,
    string QuoteId,
    string? By,
    IReadOnlyList<string> Details
)
{
    /// <summary>The job that keeps the mail, for an answer.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MailId { get; init; }
}

/// <summary>A revision that has been asked for and is not priced yet. While there is one, there can be no other, and no release.</summary>
internal sealed record PendingRevision(string Id, string By, IReadOnlyList<string> Details);

/// <summary>The life of a request's quotes. One row holds them all, so that one conditional write settles any race between them.</summary>
/// <param name="Id">The first job's.</param>
internal sealed record QuoteRecord(
    string Id,
    DateTimeOffset RequestedAt,
    ImmutableList<Revision> Revisions,
    ImmutableList<QuoteEvent> History
)
{
    // A row has a size limit.
    private const int MostHistory = 150;

    public PendingRevision? Pending { get; init; }

    /// <summary>When an answer came that nobody has marked as read.</summary>
    public DateTimeOffset? AnsweredAt { get; init; }

    /// <summary>The first parts that the request asked for and no list had.</summary>
    public IReadOnlyList<string> Unknown { get; init; } = [];

    /// <summary>Default until the record is stored.</summary>
    [JsonIgnore]
    public ETag ETag { get; init; }

    [JsonIgnore]
    public Revision Latest => Revisions[^1];

    /// <summary>The last that the customer could see.</summary>
    [JsonIgnore]
    public Revision? LatestSent => Revisions.FindLast(revision => revision.OpenedAt is not null);

    /// <summary>The id of the first of a quote's jobs.</summary>
    public static string IdOf(Job job) =>
        job.Input.TryGetProperty("revises", out var revised) ? revised.GetProperty("firstId").GetString()! : job.Id;

    public static QuoteRecord Begin(Job job, IReadOnlyList<HoldReason> heldFor, DateTimeOffset now)
    {
        var first = Revision.Of(job, heldFor, now);

        // One that was asked for later did not wait until then.
        var requestedAt = job.Attempts == 1 ? job.NotBefore : job.CreatedAt;
        return new QuoteRecord(job.Id, requestedAt, [first], []).Noting(now, WhatOf(first.State), job.Id, null);
    }

    public static string WhatOf(QuoteState state) => state == QuoteState.Open ? "opened" : state.Name();

    public Revision? Find(string id) => Revisions.Find(revision => revision.Id == id);

    /// <summary>How many had been sent before this one, and one more.</summary>
    public int CountOf(string? id) =>
        1 + Revisions.TakeWhile(revision => revision.Id != id).Count(revision => revision.OpenedAt is not null);

    public QuoteRecord Noting(
        DateTimeOffset now,
        string what,
        string id,
        string? by,
        params IReadOnlyList<string> details
    ) =>
        this with
        {
            History = (History.Count < MostHistory ? History : History.RemoveAt(1)).Add(
                new(now, what, id, by, details)
            ),
        };

    public QuoteRecord Moving(
        Revision revision,
        QuoteState to,
        DateTimeOffset now,
        string? by,
        params IReadOnlyList<string> details
    )
    {
        var moved = revision.State.CanBecome(to)
            ? revision with
            {
                State = to,
                Since = now,
                OpenedAt = to == QuoteState.Open ? now : revision.OpenedAt,
            }
            : throw new InvalidOperationException($"A quote cannot go from {revision.State} to {to}.");
        return (this with { Revisions = Revisions.ConvertAll(other => other.Id == moved.Id ? moved : other) }).Noting(
            now,
            WhatOf(to),
            moved.Id,
            by,
            details
        );
    }

    public QuoteRecord MovingAll(Func<Revision, bool> which, QuoteState to, DateTimeOffset now, string? by) =>
        Revisions.Where(which).Aggregate(this, (record, revision) => record.Moving(revision, to, now, by));
}
