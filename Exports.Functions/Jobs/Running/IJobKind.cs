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
    /// <summary>It begins with a write of its own, so none is made to announce it.</summary>
    internal bool IsUnannounced { get; init; }
}
