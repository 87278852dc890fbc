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

    // Every read and write of the row carries it.
    private const int LargestUploadInRow = 8 * 1024;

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

    /// <summary>Without a key, the same submission while the first is unfinished gets the first job.</summary>
    public bool JoinsTwin { get; init; } = true;

    internal bool IsByStaff { get; init; }

    /// <summary>From the start, so that not even its failure is mailed.</summary>
    internal bool IsWithheld { get; init; }

    /// <summary>Saves a small upload's two blob calls. For kinds whose every reader goes through <see cref="JobBlobs"/>.</summary>
    public bool RowMayHoldUpload { get; init; }

    private bool IsUploadInRow => RowMayHoldUpload && Upload is { Length: <= LargestUploadInRow };

    /// <summary>As an errand in another job's partition and trace, so that one transaction writes both.</summary>
    internal Job Besides(Job other, DateTimeOffset now) =>
        (this with { IsFollowUp = true }).ToJob(JobId.New(now, besides: other.Id), now, "") with
        {
            TraceParent = other.TraceParent,
            TraceState = other.TraceState,
        };

    internal (string Fingerprint, string? UniqueKey) Identity()
    {
        var content = Upload is null ? null : Convert.ToHexString(SHA256.HashData(Upload));
        var fingerprint = Rows.Hash(
            Kind,
            Owner,
            content,
            Json.Write(
                new
                {
                    Input,
                    Customer,
                    Reference,
                    MailTo,
                    RunAt,
                    Priority,
                }
            )
        );
        return (
            fingerprint,
            IdempotencyKey is not null ? JobIndex.IdempotencyKey + Rows.Hash(Owner, IdempotencyKey)
            : JoinsTwin ? JobIndex.Twin + fingerprint
            : null
        );
    }

    internal Job ToJob(string id, DateTimeOffset now, string fingerprint) =>
        new Job
        {
            Id = id,
            Kind = Kind,
            IsOfUsualKind = Kind == JobIndex.UsualKind,
            Owner = Owner,
            Customer = Customer,
            Reference = Reference,
            Input = Json.ToElement(Input),
            Lane =
                IsFollowUp ? JobLane.FollowUp
                : Priority == JobPriority.Low || (IsHeavy && Priority != JobPriority.High) ? JobLane.Large
                : JobLane.Small,
            IsHeavy = IsHeavy,
            IsByStaff = IsByStaff,
            IsWithheld = IsWithheld,
            TraceParent = Activity.Current?.Id
                ?? $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-01",
            TraceState = Activity.Current?.TraceStateString is { Length: > 0 and <= 512 } state ? state : null,
            Fingerprint = fingerprint,
            CreatedAt = now,
            Status = JobStatus.Queued,
            NotBefore = now,
            Email = MailTo.Count > 0 ? new EmailState(MailTo) : null,
            Files = Upload is null
                ? []
                :
                [
                    new(
                        Job.Upload,
                        new StoredFile($"{id}/{Job.Upload}", Upload.Length) { Content = IsUploadInRow ? Upload : null }
                    ),
                ],
        }
            .WaitingUntil(RunAt > now ? RunAt.Value : now, now, RunAt > now ? JobStatus.Scheduled : JobStatus.Queued)
            .Noting(now, "submitted");
}
