using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Azure;
using Exports.Functions.Jobs;
using Exports.Functions.Quotes;

namespace Exports.Functions.QuoteLife;

/// <param name="By">Null for the app itself.</param>
/// <param name="Details">For staff only.</param>
internal sealed record HistoryEntry(
    DateTimeOffset At,
    string What,
    string QuoteId,
    string? By,
    IReadOnlyList<string> Details
)
{
    /// <summary>For a buyer's reply: the job that keeps the mail.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MailId { get; init; }
}

/// <summary>
/// A revision that has been asked for and is not priced yet. While there is one, there can be no other, and no release.
/// </summary>
internal sealed record PendingRevision(string Id, string By, IReadOnlyList<string> Details);

/// <summary>
/// The life of a request's quotes. One row holds them all, so that one conditional write settles any race between them.
/// </summary>
/// <param name="Id">That of the first quote.</param>
internal sealed record QuoteRecord(
    string Id,
    DateTimeOffset RequestedAt,
    ImmutableList<QuoteRevision> Revisions,
    ImmutableList<HistoryEntry> History
)
{
    private const int MaxHistoryEntries = 150;

    public PendingRevision? Pending { get; init; }

    /// <summary>When a reply came that nobody has marked as read.</summary>
    [JsonPropertyName("answeredAt")]
    public DateTimeOffset? UnreadReplyAt { get; init; }

    /// <summary>The first parts that the request asked for and no list had.</summary>
    [JsonPropertyName("unknown")]
    public IReadOnlyList<string> UnknownParts { get; init; } = [];

    [JsonIgnore]
    public ETag ETag { get; init; }

    [JsonIgnore]
    public bool IsStored => ETag != default;

    [JsonIgnore]
    public QuoteRevision Latest => Revisions[^1];

    /// <summary>The last that the buyer could see.</summary>
    [JsonIgnore]
    public QuoteRevision? LatestOpened => Revisions.FindLast(revision => revision.WasOpened);

    /// <summary>The id of the record that a quote's job belongs to.</summary>
    public static string IdOf(Job job) => job.Input.As<QuoteInput>().Revises?.FirstId ?? job.Id;

    public static QuoteRecord Begin(Job job, IReadOnlyList<HoldReason> heldFor, DateTimeOffset now)
    {
        var first = QuoteRevision.PricedBy(job, heldFor, now);

        // A request that was scheduled for later has waited only since then. A retry moves that time, though.
        var requestedAt = job.Attempts == 1 ? job.NotBefore : job.CreatedAt;
        var record = new QuoteRecord(job.Id, requestedAt, [first], []);
        return record.WithHistory(new HistoryEntry(now, first.State.EventName(), job.Id, By: null, Details: []));
    }

    public QuoteRevision? Find(string id) => Revisions.Find(revision => revision.Id == id);

    public QuoteRevision Get(string id) => Revisions.Single(revision => revision.Id == id);

    /// <summary>The one that staff work on: the latest, unless that is a withdrawn draft of one that was sent.</summary>
    public QuoteRevision Current()
    {
        var isWithdrawnDraft = Latest.State == QuoteState.Withdrawn && !Latest.WasOpened;
        if (isWithdrawnDraft && LatestOpened is { } opened)
        {
            return opened;
        }

        return Latest;
    }

    /// <summary>Counts from 1. Drafts that were never released do not count, so the buyer sees no gaps.</summary>
    public int OrdinalOf(string id)
    {
        var earlier = Revisions.TakeWhile(revision => revision.Id != id);
        return earlier.Count(revision => revision.WasOpened) + 1;
    }

    public int NextOrdinal() => Revisions.Count(revision => revision.WasOpened) + 1;

    /// <summary>A full history keeps its first entry and the latest ones.</summary>
    public QuoteRecord WithHistory(HistoryEntry entry)
    {
        var kept = History.Count < MaxHistoryEntries ? History : History.RemoveAt(1);
        return this with { History = kept.Add(entry) };
    }

    /// <summary>Puts the revision in the place of the one with its id.</summary>
    public QuoteRecord WithRevision(QuoteRevision revision) =>
        this with
        {
            Revisions = Revisions.Replace(Get(revision.Id), revision),
        };

    public QuoteRecord Move(
        QuoteRevision revision,
        QuoteState to,
        DateTimeOffset now,
        string? by,
        params IReadOnlyList<string> details
    )
    {
        var moved = WithRevision(revision.MovedTo(to, now));
        return moved.WithHistory(new HistoryEntry(now, to.EventName(), revision.Id, by, details));
    }

    public QuoteRecord MoveAll(QuoteState from, QuoteState to, DateTimeOffset now, string? by)
    {
        var record = this;
        foreach (var revision in Revisions.Where(revision => revision.State == from))
        {
            record = record.Move(revision, to, now, by);
        }

        return record;
    }
}
