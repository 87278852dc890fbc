namespace Exports.Functions.Jobs;

/// <summary>The step cannot go on yet. The job waits, and no attempt is spent.</summary>
public sealed class JobWaitException(DateTimeOffset until) : Exception("The job is waiting.")
{
    public DateTimeOffset Until => until;
}
