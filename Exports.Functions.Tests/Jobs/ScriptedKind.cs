using Exports.Functions.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Jobs;

/// <summary>A job kind with two steps, of which the test writes the second.</summary>
public sealed class ScriptedKind(Func<JobRun, Task> second) : IJobKind
{
    private int firstRuns;

    public static NewJob Job => new("scripted", "") { JoinsDuplicate = false };

    public int FirstRuns => firstRuns;

    public bool FirstHasCheckpoint { get; init; } = true;

    public Func<JobRun, Task> Second { get; set; } = second;

    public string Name => "scripted";

    public IReadOnlyList<JobStep> Steps =>
        [new("first", CountRun) { CheckpointIf = _ => FirstHasCheckpoint }, new("second", run => Second(run))];

    /// <summary>Its jobs go straight to the dead letters.</summary>
    public static ScriptedKind ThatNeedsRepair() =>
        new(_ => throw new JobFaultException("broken", "Broken.", "") { NeedsRepair = true });

    public void AddTo(IServiceCollection services) => services.AddSingleton<IJobKind>(this);

    private Task CountRun(JobRun run)
    {
        Interlocked.Increment(ref firstRuns);
        return Task.CompletedTask;
    }
}
