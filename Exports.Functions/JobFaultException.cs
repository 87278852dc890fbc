namespace Exports.Functions.Jobs;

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
