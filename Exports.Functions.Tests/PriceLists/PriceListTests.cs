using Exports.Functions.Jobs;
using Exports.Functions.PriceLists;
using Exports.Functions.Storage;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Tests.PriceLists;

public sealed class PriceListTests
{
    [Fact]
    public async Task A_list_changes_whole_or_not_at_all_and_can_be_rolled_back()
    {
        var ops = (await Shared.AppAsync()).Operator;
        var customer = Shared.Unique("Müller & Co ");
        var name = Uri.EscapeDataString(customer);
        Task<JsonElement> Quote() =>
            ops.QuoteAsync("sku,qty\nXTAL-16M,1", new { customer = customer.ToUpperInvariant() });

        var first = (await ops.LoadPricesAsync(name, "sku,unit_price\nXTAL-16M,5")).Text("id");
        var early = await Quote();
        await ops.LoadPricesAsync(name, "sku,unit_price\nXTAL-16M,6");
        var refused = await ops.LoadPricesAsync(name, "sku,unit_price\nXTAL-16M,7\nB,oops", "failed");

        Assert.Contains("Row 3: unit_price", refused.Text("error.message"), StringComparison.Ordinal);
        Assert.Equal("6.00", (await Quote()).Text("subtotal"));
        Assert.Equal("5.00", early.Text("subtotal"));
        Assert.Equal(first, early.Text("priceLists.0.version"));
        Assert.Equal(early.ToString(), (await ops.ReadAsync($"/api/quotes/{early.Text("id")}")).ToString());
        Assert.Contains(customer, (await ops.ReadAsync("/api/price-lists")).Each("items", "name"));
        Assert.Equal(2, (await ops.ReadAsync($"/api/price-lists/{name}")).At("versions").GetArrayLength());

        Assert.Equal(first, (await ops.PostAsync($"/api/price-lists/{name}/rollback")).Json().Text("version"));
        Assert.Equal("5.00", (await Quote()).Text("subtotal"));
        Assert.Equal("sku,unit_price\nXTAL-16M,5", (await ops.GetAsync($"/api/price-lists/{name}/file")).Text);
        Assert.Equal("409 noEarlierVersion", (await ops.PostAsync($"/api/price-lists/{name}/rollback")).Problem);

        Assert.Equal(204, (await ops.SendAsync("DELETE", $"/api/price-lists/{name}")).Status);
        Assert.Equal("0.47", (await Quote()).Text("subtotal"));
    }

    [Fact]
    public async Task Every_instance_picks_up_a_new_list_and_downloads_it_once()
    {
        await using var bench = await Workbench.StartAsync();
        var other = bench.Neighbour();
        Assert.Equal(13m, (await other.QuoteOfAsync(await other.RunAsync())).Total);
        await bench.RunAsync(Upload("A,2\nB,1"));
        var downloads = 0;
        other.Tap.Around = (call, proceed) =>
        {
            downloads += call.EndsWith("/list", StringComparison.Ordinal) ? 1 : 0;
            return proceed();
        };

        await other.RunAsync();

        Assert.Equal(5m, (await other.QuoteOfAsync(await other.RunAsync())).Total);
        Assert.Equal(1, downloads);
    }

    [Fact]
    public async Task The_later_upload_wins_even_if_it_finishes_first()
    {
        await using var bench = await Workbench.StartAsync();
        var earlier = await bench.SubmitAsync(Upload("A,1"));
        bench.Clock.Advance(TimeSpan.FromSeconds(1));
        var later = await bench.SubmitAsync(Upload("A,2"));

        await bench.DeliverAsync(later);
        await bench.DeliverAsync(earlier);

        Assert.Equal(later.Id, (await bench.Get<PriceListStore>().CurrentAsync("default"))!.Version);
        Assert.Contains(
            "only added to the history",
            (await bench.ReloadAsync(earlier)).Result.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task After_a_crash_a_list_is_published_as_it_was_read_whatever_has_been_remembered_since()
    {
        await using var bench = await Workbench.StartAsync();
        static NewJob Prices(string? column) =>
            new(
                PriceListJob.Kind,
                new PriceListRequest("default", "prices.csv", null, null) { Mapping = new() { PriceColumn = column } }
            )
            {
                Upload = QuickQuote.Bytes("sku,Price A,Price B\nA,1.00,2.00"),
            };
        await bench.RunAsync(Prices("Price A"));
        bench.Clock.Advance(TimeSpan.FromSeconds(1));
        var job = await bench.SubmitAsync(Prices(null));
        var doomed = bench.Neighbour();
        doomed.CrashAt("/list");
        await Record.ExceptionAsync(() => doomed.DeliverAsync(job));
        Assert.Equal("publish", (await bench.ReloadAsync(job)).Step);

        await bench.DeliverAsync(await bench.SubmitAsync(Prices("Price B")));
        await bench.SettleAsync();

        Assert.Equal(1.00m, (await bench.Get<PriceListStore>().LoadAsync(job.Id)).Find("A")!.Breaks[0].UnitPrice);
    }

    [Fact]
    public async Task A_file_of_several_blocks_is_kept_whole_after_a_crash_and_a_refused_one_is_not_kept()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<PriceListStore>();
        var lists = bench.Get<StorageAccount>().Container(StorageNames.PriceListsContainer);
        var file = QuickQuote.Bytes(
            "sku,description,unit_price"
                + string.Concat(Enumerable.Range(0, 9000).Select(row => $"\nA{row},{new string('x', 1000)},1.50"))
        );
        var job = await bench.SubmitAsync(Upload("") with { Upload = file });
        var doomed = bench.Neighbour();
        doomed.CrashAt("/list");
        await Record.ExceptionAsync(() => doomed.DeliverAsync(job));

        var refused = await bench.RunAsync(Upload("A,one"));

        using var kept = new MemoryStream();
        await (await store.OpenSourceAsync(await store.VersionAsync("default", job.Id))).CopyToAsync(kept);
        Assert.True(file.AsSpan().SequenceEqual(kept.ToArray()));
        Assert.Equal("invalidPriceList", refused.Error!.Code);
        Assert.DoesNotContain(lists.GetBlobs(), blob => blob.Name.StartsWith(refused.Id, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_list_that_the_first_release_had_read_is_published_from_the_jobs_own_copy()
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.SubmitAsync(Upload("A,1"));
        var doomed = bench.Neighbour();
        doomed.CrashAt("/list");
        await Record.ExceptionAsync(() => doomed.DeliverAsync(job));
        var stored = PriceList.Create("USD", [new("A", "", null, [new(0, 7m)])]).Stored;
        await bench.Get<JobBlobs>().SaveAsync($"{job.Id}/old/list", stored, default);
        await bench
            .Get<JobStore>()
            .UpdateAsync(job, now =>
                now with
                {
                    Files = now.Files.Add("list", new($"{job.Id}/old/list", stored.Length)),
                }
            );

        await bench.SettleAsync();

        Assert.Equal(stored, (await bench.Get<PriceListStore>().LoadAsync(job.Id)).Stored);
    }

    [Fact]
    public async Task With_no_list_a_quote_waits_in_the_dead_letters_for_one()
    {
        await using var bench = await Workbench.StartAsync();
        await bench.Get<PriceListStore>().WithdrawAsync("default");

        var job = await bench.RunAsync();
        Assert.True(job.IsDeadLetter);
        Assert.Equal("noPriceList", job.Error!.Code);
        Assert.Equal(1, job.Attempts);

        await bench.RunAsync(Upload("A,1\nB,1"));
        await bench.Get<JobLifecycle>().ReplayAsync(job);
        await bench.SettleAsync();
        Assert.Equal(3m, (await bench.QuoteOfAsync(await bench.ReloadAsync(job))).Total);
    }

    private static NewJob Upload(string rows) =>
        new(PriceListJob.Kind, new PriceListRequest("default", "prices.csv", null, null))
        {
            Upload = QuickQuote.Bytes($"sku,unit_price\n{rows}"),
        };
}
