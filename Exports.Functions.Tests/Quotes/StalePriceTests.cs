using Exports.Functions.Jobs;
using Exports.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Quotes;

public sealed class StalePriceTests
{
    [Theory]
    [InlineData(0, 59, "B")]
    [InlineData(0, 61, "A B")]
    [InlineData(890, 20, "A B")]
    public async Task A_replay_keeps_earlier_answers_only_for_an_hour_and_on_the_same_day(
        int startsAfter,
        int minutesLater,
        string askedAgain
    )
    {
        await using var pricing = await Peer.StartAsync(call =>
            call.Json.Text("lines.0.sku") == "A" ? Peer.Prices(call) : Results.BadRequest()
        );
        await using var bench = await Workbench.StartAsync(
            new()
            {
                ["Pricing:Source"] = "http",
                ["Pricing:Url"] = pricing.Url,
                ["Pricing:BatchSize"] = "1",
                ["Pricing:Concurrency"] = "1",
                ["Retry:MaxAttempts"] = "1",
            }
        );
        bench.Clock.Advance(TimeSpan.FromMinutes(startsAfter));
        var job = await bench.RunAsync();
        pricing.Calls.Clear();
        pricing.AnswerWith(Peer.Prices);

        bench.Clock.Advance(TimeSpan.FromMinutes(minutesLater));
        await bench.Get<JobLifecycle>().ReplayAsync(job);
        await bench.SettleAsync();

        Assert.Equal(askedAgain, string.Join(' ', pricing.Calls.Select(call => call.Json.Text("lines.0.sku"))));
        var blobs = bench.Get<StorageAccount>().Container(StorageNames.JobsContainer).GetBlobs();
        Assert.Single(blobs, blob => blob.Name.Contains("prices.json", StringComparison.Ordinal));
    }
}
