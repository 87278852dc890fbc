using Exports.Functions.Intake;
using Exports.Functions.Jobs;
using Exports.Functions.Operations;
using Exports.Functions.QuoteLife;
using Exports.Functions.Schedules;
using Exports.Functions.Storage;

namespace Exports.Functions;

/// <summary>The app's one timer. Each run is billed, for a second at least, so it stays to look again only while work is open.</summary>
public sealed class MinuteTimer(
    Sweeper sweeper,
    Scheduler scheduler,
    Overview overview,
    DeadLetterAlerts alerts,
    HeldAlerts held,
    JobSubmitter submitter,
    TimeProvider clock,
    ILogger<MinuteTimer> logger,
    BusRequests? bus = null
)
{
    private const int ExpiryMinute = 1;
    private const int CleanUpMinute = 17;
    private const int ChecksToASweep = 3;

    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(5);

    // A job that begins just after the first look would otherwise go unwatched for all of a minute.
    private static readonly TimeSpan SecondLook = TimeSpan.FromMilliseconds(800);

    [Function(nameof(Tick))]
    public Task Tick([TimerTrigger("0 * * * * *", UseMonitor = false)] TimerInfo timer, CancellationToken stopping)
    {
        var now = clock.GetUtcNow();
        List<Task> work =
        [
            WatchAsync(now, stopping),
            scheduler.RunDueAsync(),
            overview.PublishAsync(),
            alerts.CheckAsync(),
            held.CheckAsync(),
        ];
        if (bus is not null)
        {
            work.Add(bus.DrainAsync(stopping));
        }

        if (now.Minute == ExpiryMinute)
        {
            work.Add(submitter.SubmitOnceAsync(ExpiryJob.For(now)));
        }

        if (now.Minute == CleanUpMinute)
        {
            work.Add(submitter.SubmitOnceAsync(CleanUpJob.For(now)));
        }

        return Task.WhenAll(work);
    }

    // It ends before the next run is due, since a timer skips a run while one is under way.
    private async Task WatchAsync(DateTimeOffset start, CancellationToken stopping)
    {
        var lastCheck = start.AddSeconds(58 - start.Second);
        for (var check = 0; !stopping.IsCancellationRequested; check++)
        {
            var isWorkOpen = await SweepAsync(withQueues: check % ChecksToASweep == 0);
            if (!isWorkOpen && check > 0)
            {
                return;
            }

            var now = clock.GetUtcNow();
            var next = isWorkOpen ? now + BetweenChecks : start + SecondLook;
            if (next > lastCheck)
            {
                return;
            }

            if (next > now)
            {
                await Task.Delay(next - now, clock, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task<bool> SweepAsync(bool withQueues)
    {
        try
        {
            return await sweeper.SweepAsync(withQueues);
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            // Leases run out in an outage, so its end is the time to be looking.
            logger.LogWarning(error, "A sweep could not reach storage");
            return true;
        }
    }
}
