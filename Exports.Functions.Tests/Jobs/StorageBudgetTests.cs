using Exports.Functions.Access;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class StorageBudgetTests
{
    private const int MaxTransactions = 18;

    [Fact]
    public async Task A_mailed_quote_of_50_lines_takes_at_most_18_storage_transactions()
    {
        await using var bench = await Workbench.StartAsync();
        await bench.PublishPricesAsync("acme");
        var order = "sku,qty\n" + string.Concat(Enumerable.Range(1, 50).Select(quantity => $"A,{quantity}\n"));
        var quote = Workbench.Quote(order) with { Customer = "acme" };
        async Task QuoteAsync()
        {
            await bench.Get<RateLimiter>().CountAsync(new Caller("shop", "shop", Role.Service), default);
            await bench.SubmitAsync(quote);
            await bench.DeliverNextAsync(StorageNames.SmallQueue);
        }

        // The first also loads the price lists, makes the minute's rate counter and reads the pause switch.
        await QuoteAsync();
        var calls = await bench.CallsOfAsync(QuoteAsync);

        calls.RemoveAll(call => call.Contains("/mail/send", StringComparison.Ordinal));
        Assert.True(calls.Count <= MaxTransactions, $"{calls.Count} calls:\n{string.Join('\n', calls)}");
        Assert.Equal(2, bench.Mails.Count);
    }

    [Fact]
    public async Task Another_instance_acts_on_a_pause_after_a_second_and_on_its_end_at_once()
    {
        await using var bench = await Workbench.StartAsync();
        var elsewhere = bench.Neighbour().Get<PauseSwitch>();
        Assert.False(await elsewhere.IsPausedAsync());

        // Pausing takes this long to answer.
        await bench.Get<PauseSwitch>().SetAsync(true);
        bench.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.True(await elsewhere.IsPausedAsync());

        await bench.Get<PauseSwitch>().SetAsync(false);
        Assert.False(await elsewhere.IsPausedAsync());
    }
}
