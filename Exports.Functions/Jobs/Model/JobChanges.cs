namespace Exports.Functions.Jobs;

/// <summary>What each event in a job's life does to its row. Pure: <see cref="JobLifecycle"/> writes the results.</summary>
internal static class JobChanges
{
    /// <summary>How long a message has to arrive before the sweeper may send another.</summary>
    public static readonly TimeSpan MessageGrace = TimeSpan.FromSeconds(30);

    // Just after a crash the next host to take the message may die too, and hide it for ten minutes.
    private static readonly TimeSpan SuspectsGrace = TimeSpan.FromSeconds(5);
    private const int MostQuickReminders = 12;

    public static Job WaitingUntil(
        this Job job,
        DateTimeOffset time,
        DateTimeOffset now,
        JobStatus status = JobStatus.Queued
    )
    {
        var waiting = job with { Status = status, Lease = null, NotBefore = time, Reminders = 0, IsOverflow = false };
        return time - now > JobRoutes.LongestDelay
            ? waiting with
            {
                CheckAt = time,
                CheckList = JobIndex.Watched,
            }
            : waiting.Expected(time);
    }

    public static Job Reminded(this Job job, DateTimeOffset now) =>
        (job with { Reminders = job.Reminders + 1 }).Expected(now);

    public static Job Overflowed(this Job job, DateTimeOffset now) => (job with { IsOverflow = true }).Expected(now);

    /// <summary>Left on its queue's list, which no sweep reads while processing is paused.</summary>
    public static Job Shelved(this Job job) => job with { CheckList = JobRoutes.Of(job) };

    /// <summary>Its message is due then. One that must not wait for its queue to be worked off is watched.</summary>
    public static Job Expected(this Job job, DateTimeOffset due)
    {
        var isUrgent = job.IsSuspect && job.Reminders < MostQuickReminders;
        return job with
        {
            CheckAt = due + (isUrgent ? SuspectsGrace : MessageGrace),
            CheckList = isUrgent || job.GivenUp is not null ? JobIndex.Watched : JobRoutes.Of(job),
        };
    }

    public static Job Claimed(this Job job, Lease lease, string? step, DateTimeOffset now) =>
        (
            job with
            {
                Status = JobStatus.Running,
                Lease = lease,
                Step = step,
                Attempts = job.Attempts + 1,
                IsOverflow = false,
                CheckAt = lease.Until,
                CheckList = JobIndex.Watched,
            }
        ).Noting(now, "started");

    /// <summary>Gives the job back without spending an attempt.</summary>
    public static Job Released(this Job job, string why, DateTimeOffset until, DateTimeOffset now) =>
        (job with { Attempts = job.Attempts - 1 }).WaitingUntil(until, now).Noting(now, why);

    /// <param name="delay">Null when there is to be no further attempt.</param>
    public static Job AttemptFailed(this Job job, JobError error, TimeSpan? delay, DateTimeOffset now) =>
        (job with { Failures = job.Failures + 1, GivenUp = delay is null ? error : null })
            .WaitingUntil(now + (delay ?? TimeSpan.Zero), now)
            .Noting(now, "attemptFailed", error);

    public static Job Ended(this Job job, JobStatus status, DateTimeOffset now, JobError? error = null) =>
        (
            job with
            {
                Status = status,
                EndedAt = now,
                Error = error,
                GivenUp = null,
                Lease = null,
                CheckAt = null,
                CheckList = null,
                IsOverflow = false,
                UniqueKey =
                    job.UniqueKey?.StartsWith(JobIndex.Twin, StringComparison.Ordinal) == true ? null : job.UniqueKey,
            }
        ).Noting(now, status.Name(), error);

    public static Job DeadLettered(this Job job, JobError error, DateTimeOffset now) =>
        job.Ended(JobStatus.Failed, now, error) with
        {
            IsDeadLetter = true,
        };

    public static Job Replayed(this Job job, DateTimeOffset now) =>
        (
            job with
            {
                Error = null,
                IsDeadLetter = false,
                EndedAt = null,
                KeptUntil = null,
                Failures = 0,
                Replays = job.Replays + 1,
            }
        )
            .WaitingUntil(now, now)
            .Noting(now, "replayed");
}
