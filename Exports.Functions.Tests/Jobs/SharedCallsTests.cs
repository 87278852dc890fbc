using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class SharedCallsTests
{
    [Fact]
    public async Task Nobody_is_given_an_answer_from_before_they_asked_even_while_that_call_hangs()
    {
        var value = "old";
        var begun = new TaskCompletionSource();
        var hanging = new TaskCompletionSource();
        var calls = new SharedCalls<int, string>(
            async (_, _) =>
            {
                var read = value;
                await (begun.TrySetResult() ? hanging.Task : Task.CompletedTask);
                return read;
            }
        );
        var first = calls.JoinAsync(1, default);
        await begun.Task;

        value = "new";
        var later = await Task.WhenAll(calls.JoinAsync(1, default), calls.JoinAsync(1, default));

        Assert.Equal(["new", "new"], later.Select(shared => shared.Answer));
        hanging.SetException(new IOException());
        await Assert.ThrowsAsync<IOException>(() => first);
        Assert.Equal(("new", 1), await calls.JoinAsync(1, default));
    }

    [Fact]
    public async Task One_who_gives_up_does_not_end_the_call_for_the_others()
    {
        var answer = new TaskCompletionSource<string>();
        var calls = new SharedCalls<int, string>((_, _) => answer.Task);
        using var impatience = new CancellationTokenSource();
        var impatient = calls.JoinAsync(1, impatience.Token);
        var patient = calls.JoinAsync(1, default);

        await impatience.CancelAsync();
        await Assert.ThrowsAsync<TaskCanceledException>(() => impatient);
        answer.SetResult("late");

        Assert.Equal("late", (await patient).Answer);
    }
}
