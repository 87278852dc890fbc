using System.Diagnostics;

namespace Exports.Harness;

public static class Wait
{
    public static async Task<T> ForAsync<T>(Func<Task<T>> probe, Func<T, bool> isDone, int seconds = 90)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var value = await probe();
            if (isDone(value))
            {
                return value;
            }

            await (
                waited.Elapsed.TotalSeconds < seconds
                    ? Task.Delay(50)
                    : throw new TimeoutException($"Still {value} after {seconds} s.")
            );
        }
    }

    public static Task UntilAsync(Func<bool> condition, int seconds = 90) =>
        ForAsync(() => Task.FromResult(condition()), met => met, seconds);
}
