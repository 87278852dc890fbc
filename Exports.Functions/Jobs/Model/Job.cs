using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using Azure;

namespace Exports.Functions.Jobs;

/// <summary>A job's row, which is the truth about it. Queue messages are only hints that it may be time to look.</summary>
public sealed record Job
{
    /// <summary>The name of the submitted file among <see cref="Files"/>.</summary>
    public const string Upload = "upload";

    private const int MaxHistoryEntries = 100;

    public required string Id { get; init; }

    public required string Kind { get; init; }

    /// <summary>The id of the caller who submitted it.</summary>
    public required string Owner { get; init; }

    public string? Customer { get; init; }

    public string? Reference { get; init; }

    /// <summary>Of the mails about it, once a step has found that out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; init; }

    /// <summary>The kind's own parameters.</summary>
    public required JsonElement Input { get; init; }

    public required JobLane Lane { get; init; }

    /// <summary>Needs much memory, so few such jobs run at once.</summary>
    public bool IsHeavy { get; init; }

    /// <summary>The job that this one tells someone about.</summary>
    public string? ParentId { get; init; }

    public required string TraceParent { get; init; }

    public string? TraceState { get; init; }

    /// <summary>Of everything that was submitted.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>An index key that no second job can take, so that a repeated submission finds this one.</summary>
    public string? UniqueKey { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required JobStatus Status { get; init; }

    public required DateTimeOffset NotBefore { get; init; }

    /// <summary>When the sweeper should make sure that the job is still moving. Null once it has ended.</summary>
    public DateTimeOffset? CheckAt { get; init; }

    /// <summary>The sweeper's list that it is on: a queue's name, or <see cref="JobIndex.Watched"/>. Null in a row of the first release.</summary>
    public string? CheckList { get; init; }

    /// <summary>Its customer has others under way, so it takes turns with those of other such customers.</summary>
    public bool IsOverflow { get; init; }

    /// <summary>Messages that the sweeper has sent since the job last ran.</summary>
    public int Reminders { get; init; }

    public Lease? Lease { get; init; }

    public int Attempts { get; init; }

    /// <summary>Failed attempts that count against the limit. A replay starts again from none.</summary>
    public int Failures { get; init; }

    public int Replays { get; init; }

    /// <summary>A worker died while running it, so its next attempts run alone, which shows whether it was the cause.</summary>
    public bool IsSuspect { get; init; }

    /// <summary>A step has begun what cannot be taken back, so the job can no longer be cancelled.</summary>
    public bool IsCommitted { get; init; }

    public string? Step { get; init; }

    public ImmutableList<string> DoneSteps { get; init; } = [];

    public JobProgress Progress { get; init; } = new(0, 0);

    public ImmutableDictionary<string, StoredFile> Files { get; init; } = [];

    /// <summary>A small summary, shown with the job.</summary>
    public JsonElement? Result { get; init; }

    /// <summary>Only the seller's staff get its result and files.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsWithheld { get; init; }

    /// <summary>Submitted by someone who may see what is withheld.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsByStaff { get; init; }

    public EmailState? Email { get; init; }

    /// <summary>Set when no more attempts will be made: the job is on its way through the poison queue.</summary>
    public JobError? GivenUp { get; init; }

    public JobError? Error { get; init; }

    /// <summary>It failed through no fault of its sender's, and is kept until an operator replays or discards it.</summary>
    public bool IsDeadLetter { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    /// <summary>Retention has spared it, and looks again then.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? KeptUntil { get; init; }

    /// <summary>Retention is removing it.</summary>
    public bool IsExpired { get; init; }

    public ImmutableList<JobEvent> History { get; init; } = [];

    /// <summary>Lets a writer recognise its own write after losing the answer to it.</summary>
    public Guid WriteId { get; init; }

    [JsonIgnore]
    public ETag ETag { get; init; }

    [JsonIgnore]
    public bool IsWaiting => Status is JobStatus.Scheduled or JobStatus.Queued;

    /// <summary>Work that the app gives itself, such as an event or a notice. It is in no list, except that of dead letters.</summary>
    [JsonIgnore]
    public bool IsFollowUp => Lane == JobLane.FollowUp;

    /// <summary>Whose share of the workers it counts against: its customer's, or else its owner's.</summary>
    internal string FairnessKey => Customer?.Trim().ToUpperInvariant() ?? Owner;

    /// <summary>Set only in stored rows: one release left some jobs out of their kind's list.</summary>
    [JsonInclude, JsonPropertyName("isOfUsualKind"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool LacksKindIndexRow { get; init; }

    [JsonIgnore, Obsolete("Every new job is in its kind's list.")]
    public bool IsOfUsualKind
    {
        get => LacksKindIndexRow;
        init => LacksKindIndexRow = value;
    }

    [Obsolete("Use WithHistory.")]
    public Job Noting(DateTimeOffset at, string what, JobError? error = null) => WithHistory(at, what, error);

    /// <summary>Adds to the history, which keeps its first entry and the latest ones: a row has a size limit.</summary>
    public Job WithHistory(DateTimeOffset at, string what, JobError? error = null)
    {
        var kept = History.Count < MaxHistoryEntries ? History : History.RemoveAt(1);
        var brief = error is null ? null : error with { Choices = null };
        return this with { History = kept.Add(new JobEvent(at, what, Step, brief)) };
    }

    /// <summary>Whether a worker may start it at that time.</summary>
    internal bool IsDueBy(DateTimeOffset time) => IsWaiting && GivenUp is null && NotBefore <= time;

    /// <summary>Zero once it is due.</summary>
    internal TimeSpan TimeUntilDue(DateTimeOffset now) => NotBefore > now ? NotBefore - now : TimeSpan.Zero;
}

/// <summary>Each lane has its own queue, so that small jobs never wait behind large ones.</summary>
public enum JobLane
{
    Small,
    Large,
    FollowUp,
}

/// <param name="IsAlone">No other job ran in that worker, so a crash can only be this job's doing.</param>
public sealed record Lease(string Id, DateTimeOffset Until, bool IsAlone);

public sealed record JobProgress(long Done, long Total);

/// <summary>An entry in a job's history.</summary>
public sealed record JobEvent(DateTimeOffset At, string What, string? Step, JobError? Error);
