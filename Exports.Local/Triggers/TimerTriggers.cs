using Exports.Local.Worker;
using Exports.Local.Worker.Rpc;
using NCrontab;

namespace Exports.Local.Triggers;

/// <summary>Unlike Azure, this takes no lock between hosts, and runs at the start too. The app's timer is safe to run twice.</summary>
internal static class TimerTriggers
{
    public static Task RunAsync(WorkerSupervisor worker, CancellationToken stopping) =>
        Task.WhenAll(
            worker
                .Functions.Where(function => function["type"] == "timerTrigger")
                .Select(function => RunAsync(worker, function, stopping))
                .Append(Task.Delay(Timeout.Infinite, stopping))
        );

    private static async Task RunAsync(WorkerSupervisor worker, Function function, CancellationToken stopping)
    {
        var schedule = CrontabSchedule.Parse(
            function["schedule"],
            new CrontabSchedule.ParseOptions { IncludingSeconds = true }
        );
        while (true)
        {
            var result = await worker.InvokeAsync(
                function.Invocation(new TypedData { Json = """{"IsPastDue":false}""" }),
                stopping
            );
            if (result.Status == Result.Types.Status.Failure && !stopping.IsCancellationRequested)
            {
                Console.WriteLine($"{function.Name} failed: {result.Exception?.Message.Split('\n')[0]}");
            }

            // A delay can end a moment early, and the same occurrence must not be found again.
            var now = DateTime.UtcNow;
            await Task.Delay(schedule.GetNextOccurrence(now.AddMilliseconds(100)) - now, stopping);
        }
    }
}
