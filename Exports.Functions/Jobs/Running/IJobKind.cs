namespace Exports.Functions.Jobs;

/// <summary>A kind of job: named steps, run in order. A retry resumes at the last checkpoint.</summary>
public interface IJobKind
{
    string Name { get; }

    IReadOnlyList<JobStep> Steps { get; }
}
