using System.Diagnostics;
using System.Security.Cryptography;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

public enum JobPriority
{
    /// <summary>The queue is chosen by the job's size.</summary>
    Normal,
    High,
    Low,
}

/// <summary>A job as it is asked for.</summary>
/// <param name="Input">Small parameters, kept in the job's row. Anything large goes in <see cref="Upload"/>.</param>
public sealed record NewJob(string Kind, object Input)
{
    /// <summary>The owner of the jobs that the app starts by itself.</summary>
    public const string System = "system";

    private const int MaxTraceStateLength = 512;

    public string Owner { get; init; } = System;

    public byte[]? Upload { get; init; }

    public string? Customer { get; init; }

    public string? Reference { get; init; }

    public IReadOnlyList<string> MailTo { get; init; } = [];

    public DateTimeOffset? RunAt { get; init; }

    public JobPriority Priority { get; init; }

    public bool IsHeavy { get; init; }

    public bool IsFollowUp { get; init; }

    public string? IdempotencyKey { get; init; }

    /// <summary>Without a key, a duplicate of a submission whose job is still unfinished gets that job.</summary>
    public bool JoinsDuplicate { get; init; } = true;

    [Obsolete("Use JoinsDuplicate.")]
    public bool JoinsTwin
    {
        get => JoinsDuplicate;
        init => JoinsDuplicate = value;
    }

    [Obsolete("It has no effect: every upload is stored as a blob.")]
    public bool RowMayHoldUpload { get; init; }

    internal bool IsByStaff { get; init; }

    /// <summary>From the start, so that not even its failure is mailed.</summary>
    internal bool IsWithheld { get; init; }

    /// <summary>A hash of everything that was submitted. Stored jobs are compared by it, so its parts must not change.</summary>
    internal string Fingerprint()
    {
        var uploadHash = Upload is null ? null : Convert.ToHexString(SHA256.HashData(Upload));
        var fields = new
        {
            Input,
            Customer,
            Reference,
            MailTo,
            RunAt,
            Priority,
        };
        return Rows.Hash(Kind, Owner, uploadHash, Json.Write(fields));
    }

    /// <summary>The index key by which a repeated submission finds the first one's job. Null if it should not.</summary>
    internal string? UniqueKey(string fingerprint)
    {
        if (IdempotencyKey is not null)
        {
            return JobIndex.OfIdempotencyKey(Owner, IdempotencyKey);
        }

        return JoinsDuplicate ? JobIndex.DuplicateKeyOf(fingerprint) : null;
    }

    /// <summary>In another job's partition and trace, so that one transaction writes both.</summary>
    internal Job ToFollowUpOf(Job cause, DateTimeOffset now)
    {
        var followUp = this with { IsFollowUp = true };
        var job = followUp.ToJob(JobId.NewInPartitionOf(cause.Id, now), now, fingerprint: "");
        return job with { TraceParent = cause.TraceParent, TraceState = cause.TraceState };
    }

    internal Job ToJob(string id, DateTimeOffset now, string fingerprint)
    {
        var job = new Job
        {
            Id = id,
            Kind = Kind,
            Owner = Owner,
            Customer = Customer,
            Reference = Reference,
            Input = Json.ToElement(Input),
            Lane = ChooseLane(),
            IsHeavy = IsHeavy,
            IsByStaff = IsByStaff,
            IsWithheld = IsWithheld,
            TraceParent = Activity.Current?.Id ?? NewTraceParent(),
            TraceState = CurrentTraceState(),
            Fingerprint = fingerprint,
            CreatedAt = now,
            Status = JobStatus.Queued,
            NotBefore = now,
            Email = MailTo.Count > 0 ? new EmailState(MailTo) : null,
        };
        if (Upload is not null)
        {
            job = job.WithFile(Job.Upload, new StoredFile($"{id}/{Job.Upload}", Upload.Length));
        }

        if (RunAt > now)
        {
            job = job.WaitingUntil(RunAt.Value, now, JobStatus.Scheduled);
        }
        else
        {
            job = job.WaitingUntil(now, now);
        }

        return job.WithHistory(now, "submitted");
    }

    private static string NewTraceParent() => $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-01";

    private static string? CurrentTraceState()
    {
        var state = Activity.Current?.TraceStateString;
        if (string.IsNullOrEmpty(state) || state.Length > MaxTraceStateLength)
        {
            return null;
        }

        return state;
    }

    private JobLane ChooseLane()
    {
        if (IsFollowUp)
        {
            return JobLane.FollowUp;
        }

        return Priority switch
        {
            JobPriority.High => JobLane.Small,
            JobPriority.Low => JobLane.Large,
            _ => IsHeavy ? JobLane.Large : JobLane.Small,
        };
    }
}
