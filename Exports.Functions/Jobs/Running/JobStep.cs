namespace Exports.Functions.Jobs;

/// <param name="Run">May run more than once. What it saves through the run counts only if it returns.</param>
/// <param name="When">Leaves the step out of jobs that do not need it.</param>
public sealed record JobStep(string Name, Func<JobRun, Task> Run, Func<Job, bool>? When = null)
{
    /// <summary>
    /// Whether a checkpoint follows the step. If none does, the step is recorded at the next one, and a crash before that
    /// runs it again.
    /// </summary>
    internal Func<Job, bool> CheckpointIf { get; init; } = _ => true;

    /// <summary>Callers never see it as the job's step.</summary>
    internal bool IsHidden { get; init; }

    internal bool AppliesTo(Job job) => When is null || When(job);
}
