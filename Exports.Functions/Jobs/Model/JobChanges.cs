namespace Exports.Functions.Jobs;

/// <summary>What each event in a job's life does to its row. Pure: <see cref="JobLifecycle"/> writes the results.</summary>
internal static class JobChanges
{
    public static Job WaitingUntil(this Job job, DateTimeOffset time, DateTimeOffset now, JobStatus status = JobStatus.Queued) =>
        job with
        {
            Status = status,
            Lease = null,
            NotBefore = time,
            CheckAt = time - now > JobQueue.LongestDelay ? time : time + MessageGrace(job, 0),
            Reminders = 0,
        };

    public static Job Reminded(this Job job, DateTimeOffset now) =>
        job with
        {
            Reminders = job.Reminders + 1,
            CheckAt = now + MessageGrace(job, job.Reminders + 1),
        };

    public static Job Claimed(this Job job, Lease lease, string? step, DateTimeOffset now) =>
        (
            job with
            {
                Status = JobStatus.Running,
                Lease = lease,
                Step = step,
                Attempts = job.Attempts + 1,

                // Left alone where it is soon enough, since moving it costs index writes.
                CheckAt = job.CheckAt <= lease.Until + TimeSpan.FromSeconds(5) ? job.CheckAt : lease.Until,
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
                UniqueKey = job.UniqueKey?.StartsWith(JobIndex.Twin, StringComparison.Ordinal) == true ? null : job.UniqueKey,
            }
        ).Noting(now, status.Name(), error);

    public static Job DeadLettered(this Job job, JobError error, DateTimeOffset now) =>
        job.Ended(JobStatus.Failed, now, error) with
        {
            IsDeadLetter = true,
        };

    public static Job Replayed(this Job job, DateTimeOffset now) =>
        (job with { Error = null, IsDeadLetter = false, EndedAt = null, Failures = 0, Replays = job.Replays + 1 })
            .WaitingUntil(now, now)
            .Noting(now, "replayed");

    /// <summary>
    /// How long a message has to arrive before the sweeper sends another. A lost one looks like a long queue, so reminders
    /// grow rarer. Not so just after a crash: the next host to take the message may die too, and hide it for ten minutes.
    /// </summary>
    private static TimeSpan MessageGrace(Job job, int reminders) =>
        TimeSpan.FromSeconds(job.IsSuspect && reminders < 12 ? 5 : Math.Min(1800, 30 * Math.Pow(2, Math.Max(0, reminders - 1))));
}
