namespace Exports.Functions.Jobs;

/// <summary>Lets a feature keep a job beyond the retention period, and remove its own rows with it.</summary>
public interface IJobKeeper
{
    /// <summary>When to ask again; null, or a time that has passed, if the job may go.</summary>
    Task<DateTimeOffset?> KeepUntilAsync(Job job);

    /// <summary>Called before the job is removed, and again if that was cut short.</summary>
    Task ForgetAsync(Job job);
}
