using Exports.Functions.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Jobs;

/// <summary>A job kind with two steps, of which the test writes the second.</summary>
public sealed class ScriptedKind(Func<JobRun, Task> second) : IJobKind
{
    private int firstRuns;

    public static NewJob Job => new("scripted", "") { JoinsTwin = false };

    public int FirstRuns => firstRuns;

    public Func<JobRun, Task> Second { get; set; } = second;

    public string Name => "scripted";

    public IReadOnlyList<JobStep> Steps =>
        [new("first", _ => Task.FromResult(Interlocked.Increment(ref firstRuns))), new("second", run => Second(run))];

    public void AddTo(IServiceCollection services) => services.AddSingleton<IJobKind>(this);
}
