namespace Exports.Functions.Jobs;

public enum JobStatus
{
    Scheduled,
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>The one transition table. <see cref="JobStore"/> refuses any other change of status.</summary>
public static class JobTransitions
{
    public static bool CanBecome(this JobStatus from, JobStatus to) =>
        from switch
        {
            JobStatus.Scheduled => to is JobStatus.Queued or JobStatus.Running or JobStatus.Cancelled,
            JobStatus.Queued => to is JobStatus.Running or JobStatus.Failed or JobStatus.Cancelled,
            JobStatus.Running => to
                is JobStatus.Queued
                    or JobStatus.Succeeded
                    or JobStatus.Failed
                    or JobStatus.Cancelled,
            JobStatus.Failed => to is JobStatus.Queued,
            _ => false,
        };
}
