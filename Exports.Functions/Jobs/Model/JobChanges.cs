namespace Exports.Functions.Jobs;

/// <summary>What each event in a job's life does to its row. Pure: <see cref="JobLifecycle"/> writes the results.</summary>
internal static class JobChanges
{
    /// <summary>How long a message has to arrive before the sweeper may send another.</summary>
    public static readonly TimeSpan MessageGrace = TimeSpan.FromSeconds(30);

    // Just after a crash the next host to take the message may die too, and hide it for ten minutes.
    private static readonly TimeSpan GraceAfterCrash = TimeSpan.FromSeconds(5);
    private const int MaxRemindersAfterCrash = 12;

    public static Job WaitingUntil(
        this Job job,
        DateTimeOffset time,
        DateTimeOffset now,
        JobStatus status = JobStatus.Queued
    )
    {
        var waiting = job with { Status = status, Lease = null, NotBefore = time, Reminders = 0, IsOverflow = false };
        if (time - now > JobRoutes.LongestDelay)
        {
            // No queue can hide a message for so long, so the sweeper sends it when the time comes.
            return waiting with { CheckAt = time, CheckList = JobIndex.Watched };
        }

        return waiting.ExpectingMessageAt(time);
    }

    /// <summary>The sweeper is sending another message for it.</summary>
    public static Job Reminded(this Job job, DateTimeOffset now)
    {
        var reminded = job with { Reminders = job.Reminders + 1 };
        return reminded.ExpectingMessageAt(now);
    }

    public static Job MovedToOverflow(this Job job, DateTimeOffset now)
    {
        var moved = job with { IsOverflow = true };
        return moved.ExpectingMessageAt(now);
    }

    /// <summary>Left on its queue's list, which no sweep reads while processing is paused.</summary>
    public static Job WaitingForResume(this Job job) => job with { CheckList = JobRoutes.Of(job) };

    /// <summary>Tells the sweeper when to look for the job, and whether it may wait for the queue's backlog.</summary>
    public static Job ExpectingMessageAt(this Job job, DateTimeOffset due)
    {
        if (job.IsSuspect && job.Reminders < MaxRemindersAfterCrash)
        {
            return job with { CheckAt = due + GraceAfterCrash, CheckList = JobIndex.Watched };
        }

        var list = job.GivenUp is null ? JobRoutes.Of(job) : JobIndex.Watched;
        return job with { CheckAt = due + MessageGrace, CheckList = list };
    }

    public static Job Claimed(this Job job, Lease lease, string? step, DateTimeOffset now)
    {
        var running = job with
        {
            Status = JobStatus.Running,
            Lease = lease,
            Step = step,
            Attempts = job.Attempts + 1,
            IsOverflow = false,
            CheckAt = lease.Until,
            CheckList = JobIndex.Watched,
        };
        return running.WithHistory(now, "started");
    }

    public static Job AtStep(this Job job, string step, DateTimeOffset now)
    {
        var moved = job with { Step = step };
        return moved.WithHistory(now, "step");
    }

    public static Job WithStepDone(this Job job, string step) =>
        job with
        {
            DoneSteps = job.DoneSteps.Remove(step).Add(step),
        };

    public static Job WithFile(this Job job, string name, StoredFile file) =>
        job with
        {
            Files = job.Files.SetItem(name, file),
        };

    /// <summary>Gives the job back without spending an attempt.</summary>
    public static Job Released(this Job job, string why, DateTimeOffset until, DateTimeOffset now)
    {
        var released = job with { Attempts = job.Attempts - 1 };
        return released.WaitingUntil(until, now).WithHistory(now, why);
    }

    /// <param name="delay">Null when there is to be no further attempt. The job then goes to the poison queue.</param>
    public static Job AttemptFailed(this Job job, JobError error, TimeSpan? delay, DateTimeOffset now)
    {
        var failed = job with { Failures = job.Failures + 1, GivenUp = delay is null ? error : null };
        var due = now + (delay ?? TimeSpan.Zero);
        return failed.WaitingUntil(due, now).WithHistory(now, "attemptFailed", error);
    }

    /// <summary>Its worker died with other jobs running too, so it spends no attempt, and runs alone next time.</summary>
    public static Job SuspectedOfCrash(this Job job, JobError error, DateTimeOffset now)
    {
        var suspect = job with { IsSuspect = true };
        return suspect.WaitingUntil(now, now).WithHistory(now, "attemptFailed", error);
    }

    public static Job Ended(this Job job, JobStatus status, DateTimeOffset now, JobError? error = null)
    {
        var ended = job with
        {
            Status = status,
            EndedAt = now,
            Error = error,
            GivenUp = null,
            Lease = null,
            CheckAt = null,
            CheckList = null,
            IsOverflow = false,
        };
        if (JobIndex.IsDuplicateKey(job.UniqueKey))
        {
            // From now on the same submission makes a new job.
            ended = ended with { UniqueKey = null };
        }

        return ended.WithHistory(now, status.Name(), error);
    }

    public static Job DeadLettered(this Job job, JobError error, DateTimeOffset now)
    {
        var failed = job.Ended(JobStatus.Failed, now, error);
        return failed with { IsDeadLetter = true };
    }

    public static Job Discarded(this Job job, DateTimeOffset now)
    {
        var discarded = job with { IsDeadLetter = false };
        return discarded.WithHistory(now, "discarded");
    }

    public static Job Replayed(this Job job, DateTimeOffset now)
    {
        var reopened = job with
        {
            Error = null,
            IsDeadLetter = false,
            EndedAt = null,
            KeptUntil = null,
            Failures = 0,
            Replays = job.Replays + 1,
        };
        return reopened.WaitingUntil(now, now).WithHistory(now, "replayed");
    }
}
