using System.Collections.Concurrent;

namespace Exports.Functions.Jobs;

/// <summary>Works off the turns of one message, one after another in its slot.</summary>
internal sealed class HeldTurns(JobQueue queue, TimeProvider clock)
{
    // Turns that would wait longer go back singly, for other slots and instances.
    private static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(1);

    /// <summary>A crash hides the turns that are left. The sweeper makes up for them once the queue is empty.</summary>
    /// <param name="take">Takes one turn in the partition that it is given.</param>
    public Task TakeAsync(JobMessage message, string overflow, Func<string, Task> take)
    {
        var left = new ConcurrentQueue<string>(message.JobIds);
        async Task TakeAllAsync()
        {
            while (left.TryDequeue(out var id))
            {
                await take(JobId.PartitionOf(id));
            }
        }

        // After a failure the listener delivers the whole message again, so nothing is given back then.
        async Task GiveBackIfSlowAsync(Task taking)
        {
            await taking.WaitAsync(LongestHold, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            while (!taking.IsCompleted && left.TryDequeue(out var id))
            {
                await queue.TrySendAsync(
                    overflow,
                    message with
                    {
                        JobId = id,
                        MoreTurns = null,
                        TraceParent = null,
                        TraceState = null,
                    }
                );
            }
        }

        var all = TakeAllAsync();
        return Task.WhenAll(all, GiveBackIfSlowAsync(all));
    }
}
