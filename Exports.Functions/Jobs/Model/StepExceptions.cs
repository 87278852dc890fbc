namespace Exports.Functions.Jobs;

/// <summary>The step cannot go on yet. The job waits, and no attempt is spent.</summary>
public sealed class JobWaitException(DateTimeOffset until) : Exception("The job is waiting.")
{
    public DateTimeOffset Until => until;
}

/// <summary>The job was cancelled or given to another worker, so this one may write nothing more.</summary>
public sealed class LeaseLostException() : Exception("The job is no longer this worker's.");
