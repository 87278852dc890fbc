using Azure.Storage.Queues;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class JobApiTests
{
    private const string Order = "sku,qty\nXTAL-16M,1";
    private const string FarOff = "2200-01-01T00:00:00Z";

    [Fact]
    public async Task Racing_requests_with_one_idempotency_key_make_one_job_for_each_caller()
    {
        var app = await Shared.AppAsync();
        var key = Shared.Unique("key");
        var reference = Shared.Unique("PO");
        var shop = app.Shop.With("Idempotency-Key", $"\"{key}\"");

        var id = Assert.Single(
            (
                await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => shop.SubmitAsync(Order, new { reference })))
            ).Distinct()
        );
        await shop.FinishAsync(id);

        Assert.Equal(id, await app.Shop.With("Idempotency-Key", key).SubmitAsync(Order, new { reference }));
        Assert.Equal(
            "422 idempotencyKeyReused",
            (await shop.PostAsync("/api/quotes", ApiClient.Form(Order + "0", new { reference }))).Problem
        );
        Assert.NotEqual(
            id,
            await app.As("othershop").With("Idempotency-Key", key).SubmitAsync(Order, new { reference })
        );
        Assert.Equal(2, (await app.Operator.ReadAsync($"/api/jobs?search={reference}")).At("items").GetArrayLength());
    }

    [Fact]
    public async Task Without_a_key_the_same_upload_joins_the_first_job_only_while_it_is_unfinished()
    {
        var shop = (await Shared.AppAsync()).Shop;
        var fields = new { reference = Shared.Unique("PO"), runAt = FarOff };

        var first = await shop.SubmitAsync(Order, fields);
        Assert.Equal(first, await shop.SubmitAsync(Order, fields));
        Assert.NotEqual(first, await shop.SubmitAsync(Order, fields with { reference = "other" }));

        Assert.Equal("cancelled", (await shop.PostAsync($"/api/jobs/{first}/cancel")).Json().Text("status"));
        Assert.NotEqual(first, await shop.SubmitAsync(Order, fields));
    }

    [Fact]
    public async Task Only_an_unfinished_job_can_be_cancelled_and_only_a_failed_one_retried()
    {
        var shop = (await Shared.AppAsync()).Shop;
        var id = (await shop.QuoteAsync(Order)).Text("id");

        Assert.Equal("409 notCancellable", (await shop.PostAsync($"/api/jobs/{id}/cancel")).Problem);
        Assert.Equal("409 notFailed", (await shop.PostAsync($"/api/jobs/{id}/retry")).Problem);
    }

    [Fact]
    public async Task The_list_is_paged_and_refuses_a_bad_query()
    {
        var shop = (await Shared.AppAsync()).Shop;
        var customer = Shared.Unique("customer");
        var ids = new List<string>();
        foreach (var reference in new[] { "1", "2", "3" })
        {
            ids.Insert(
                0,
                await shop.SubmitAsync(
                    Order,
                    new
                    {
                        customer,
                        reference,
                        runAt = FarOff,
                    }
                )
            );
        }

        var first = await shop.ReadAsync($"/api/jobs?customer={customer}&status=scheduled&kind=quote&limit=2&cursor=");
        var second = await shop.ReadAsync(
            $"/api/jobs?customer={customer}&status=scheduled&kind=quote&limit=2&cursor={first.Text("next")}"
        );

        Assert.Equal(ids, [.. first.Each("items", "id"), .. second.Each("items", "id")]);
        Assert.Equal(JsonValueKind.Null, second.At("next").ValueKind);
        foreach (var query in new[] { "status=done", "limit=0", "cursor=' or ''='", "kind=a'b", "from=yesterday" })
        {
            Assert.Equal("400 invalidRequest", (await shop.GetAsync($"/api/jobs?{query}")).Problem);
        }
    }

    [Fact]
    public async Task A_signed_link_needs_no_sign_in_and_opens_nothing_else()
    {
        var app = await Shared.AppAsync();
        var mine = await app.Shop.FinishAsync(await app.Shop.SubmitAsync(Order + "1"));
        var other = await app.Shop.FinishAsync(await app.Shop.SubmitAsync(Order + "2"));
        var stranger = app.As(null);
        var link = mine.Text("files.0.url");

        Assert.StartsWith("%PDF", (await stranger.GetAsync(link)).Text, StringComparison.Ordinal);
        foreach (
            var (part, swapped) in new[]
            {
                ("quote.pdf", "upload"),
                (mine.Text("id"), other.Text("id")),
                ("expires=", "expires=9"),
                ("signature=", "x="),
            }
        )
        {
            Assert.Equal(
                "403 invalidLink",
                (await stranger.GetAsync(link.Replace(part, swapped, StringComparison.Ordinal))).Problem
            );
        }
    }

    [Theory]
    [InlineData(1, "normal", StorageNames.SmallQueue)]
    [InlineData(30_000, "normal", StorageNames.LargeQueue)]
    [InlineData(30_000, "high", StorageNames.SmallQueue)]
    [InlineData(1, "low", StorageNames.LargeQueue)]
    public async Task Size_and_priority_choose_the_queue(int rows, string priority, string queue)
    {
        var app = await Shared.AppAsync();

        var id = await app.Shop.SubmitAsync(
            Order + string.Concat(Enumerable.Repeat("\nXTAL-16M,1", rows)),
            new { priority, runAt = FarOff }
        );

        var row = new Azure.Data.Tables.TableClient(
            app.Storage,
            StorageNames.JobsTable
        ).GetEntity<Azure.Data.Tables.TableEntity>(Functions.Jobs.JobId.PartitionOf(id), $"job~{id}");
        Assert.Equal(queue, Functions.Jobs.JobQueue.NameOf(Rows.Unpack<Functions.Jobs.Job>(row).Lane));
    }

    [Fact]
    public async Task A_message_that_fails_five_times_is_poisoned_by_the_listener_and_kept_as_a_dead_letter()
    {
        var app = await Shared.AppAsync();
        var body = Shared.Unique("not a job message: ");

        await new QueueClient(app.Storage, StorageNames.LargeQueue).SendMessageAsync(body);

        var letter = (
            await Wait.ForAsync(
                async () =>
                    (await app.Operator.ReadAsync("/api/operations/dead-letters"))
                        .At("items")
                        .EnumerateArray()
                        .Where(item => item.Text("error.detail") == body)
                        .ToList(),
                found => found.Count > 0
            )
        ).Single();
        Assert.Equal("unreadableMessage", letter.Text("error.code"));
        Assert.All(Enumerable.Range(1, 5), delivery =>
            Assert.Contains($"RunLargeJob failed on delivery {delivery}:", app.Host.Output, StringComparison.Ordinal)
        );
        Assert.DoesNotContain("delivery 6", app.Host.Output, StringComparison.Ordinal);

        Assert.Equal(
            204,
            (await app.Operator.SendAsync("DELETE", $"/api/operations/dead-letters/{letter.Text("jobId")}")).Status
        );
        Assert.DoesNotContain(
            letter.Text("jobId"),
            (await app.Operator.ReadAsync("/api/operations/dead-letters")).Each("items", "jobId")
        );
    }
}
