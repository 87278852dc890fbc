namespace Exports.Functions.Jobs;

/// <summary>A kind of job: named steps, run in order. A retry resumes at the first step that was not recorded as done.</summary>
public interface IJobKind
{
    string Name { get; }

    IReadOnlyList<JobStep> Steps { get; }
}

/// <param name="Run">May run more than once. What it saves through the run counts only if it returns.</param>
/// <param name="When">Leaves the step out of jobs that do not need it.</param>
public sealed record JobStep(string Name, Func<JobRun, Task> Run, Func<Job, bool>? When = null);

/// <summary>Names jobs to run because another has ended. They are written in the transaction that ends it, so none is ever lost.</summary>
public interface IJobFollowUps
{
    IEnumerable<NewJob> After(Job ended);
}

/// <summary>A failure that is not the sender's fault. Any other exception but bad input is treated as a passing one.</summary>
/// <param name="message">Safe to show to the caller.</param>
/// <param name="detail">For operators. It is kept with the job and never logged.</param>
public sealed class JobFaultException(string code, string message, string detail) : Exception(message)
{
    public string Code => code;

    public string Detail => detail;

    /// <summary>Trying again is pointless until someone has mended something: the job goes straight to the dead letters.</summary>
    public bool NeedsRepair { get; init; }

    /// <summary>The least time to wait, where the other side has named one.</summary>
    public TimeSpan? RetryAfter { get; init; }
}

/// <summary>The step cannot go on yet. The job waits, and no attempt is spent.</summary>
public sealed class JobWaitException(DateTimeOffset until) : Exception("The job is waiting.")
{
    public DateTimeOffset Until => until;
}

/// <summary>The job was cancelled or given to another worker, so this one may write nothing more.</summary>
public sealed class LeaseLostException() : Exception("The job is no longer this worker's.");
