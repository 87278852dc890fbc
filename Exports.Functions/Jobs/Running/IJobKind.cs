namespace Exports.Functions.Jobs;

/// <summary>A kind of job: named steps, run in order. A retry resumes at the first step that was not recorded as done.</summary>
public interface IJobKind
{
    string Name { get; }

    IReadOnlyList<JobStep> Steps { get; }
}

/// <param name="Run">May run more than once. What it saves through the run counts only if it returns.</param>
/// <param name="When">Leaves the step out of jobs that do not need it.</param>
public sealed record JobStep(string Name, Func<JobRun, Task> Run, Func<Job, bool>? When = null)
{
    /// <summary>It never shows as the job's step.</summary>
    internal bool IsUnannounced { get; init; }

    /// <summary>
    /// As a rule it is cheaper to do again than to store. Its end and its small files wait for the next write that is needed,
    /// or for the lease's next beat.
    /// </summary>
    internal bool IsQuick { get; init; }
}
