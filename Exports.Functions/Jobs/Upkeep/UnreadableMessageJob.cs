using System.Text;

namespace Exports.Functions.Jobs;

/// <summary>Holds a message that is no job's. Replaying it puts the message back, for a release that can read it.</summary>
public sealed class UnreadableMessageJob(JobQueue queue) : IJobKind
{
    public const string Kind = "unreadable-message";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("requeue", RequeueAsync)];

    private async Task RequeueAsync(JobRun run)
    {
        var queueName = JobQueue.NameOf(run.Input<JobLane>());
        var body = Encoding.UTF8.GetString(await run.ReadAsync(Job.Upload));
        await queue.SendAsync(queueName, body);
    }
}
