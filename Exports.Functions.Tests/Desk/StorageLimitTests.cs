using System.Collections.Concurrent;
using System.Collections.Immutable;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Data.Tables;
using Exports.Functions.Desk;
using Exports.Functions.Events;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Desk;

/// <summary>Azure's limits, which Azurite does not all enforce.</summary>
public sealed class StorageLimitTests
{
    private const int MaxRowBytes = 1024 * 1024;

    // 20 webhooks, Event Grid and Service Bus.
    private const int Receivers = 22;

    [Fact]
    public async Task A_quote_with_every_revision_in_japanese_fits_its_row_and_keeps_its_latest_details()
    {
        await using var bench = await Workbench.StartAsync();
        var quote = await bench.QuoteAsync(Workbench.Quote("sku,qty\nA,1", email: null));
        var details = Enumerable.Repeat(Japanese(160), 26).ToList();

        // As 59 revisions would, each with as many changes as the history keeps.
        for (var revision = 1; revision < QuoteChanges.MaxRevisions; revision++)
        {
            await bench
                .Get<QuoteLedger>()
                .UpdateAsync(quote, (record, now) =>
                    record.WithHistory(new HistoryEntry(now, "revised", quote.Id, "sales", details))
                );
        }

        var table = bench.Get<StorageAccount>().Table(StorageNames.JobsTable);
        var row = table.Query<TableEntity>($"RowKey eq '{QuoteRows.Records}{quote.Id}'").Single();
        var history = (await bench.ReloadAsync(quote)).Record.History;
        Assert.InRange(BytesOf(row), 0, MaxRowBytes);
        Assert.Equal(QuoteChanges.MaxRevisions, history.Count);
        Assert.Equal(details, history[^1].Details);
        Assert.Equal(["The details are no longer kept."], history[1].Details);
    }

    [Fact]
    public async Task A_record_with_every_text_at_its_longest_fits_its_row()
    {
        await using var bench = await Workbench.StartAsync();
        var quote = await bench.QuoteAsync(Workbench.Quote());
        var details = Enumerable.Repeat(Japanese(160), 26).ToList();
        var declined = quote.Revision with
        {
            State = QuoteState.Declined,
            Customer = Japanese(200),
            DeclineReason = Japanese(1000),
            HeldFor = Enum.GetValues<HoldReason>(),
            Mail = new QuoteMail(quote.Id, QuoteMailStatus.Refused, Japanese(200)),
        };
        var entry = new HistoryEntry(declined.Since, "superseded", quote.Id, Japanese(200), details)
        {
            MailId = quote.Id,
        };
        var record = quote.Record with
        {
            Revisions = Enumerable
                .Range(0, QuoteChanges.MaxRevisions)
                .Select(_ => declined with { Id = JobId.New(declined.Since) })
                .ToImmutableList(),
            Pending = new PendingRevision(quote.Id, Japanese(200), details),
            UnknownParts = Enumerable.Repeat(Japanese(60), 20).ToList(),
        };
        for (var entries = 0; entries < 200; entries++)
        {
            record = record.WithHistory(entry);
        }

        var row = (TableEntity)QuoteRows.ToSave(before: null, record, quote.Job)[0].Entity;

        Assert.InRange(BytesOf(row), 0, MaxRowBytes);
        Assert.Equal(Japanese(1000), Rows.Unpack<QuoteRecord>(row).Latest.DeclineReason);
    }

    [Fact]
    public async Task With_the_most_receivers_no_transaction_is_more_than_two_thirds_full()
    {
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        var batches = new BatchSizes();
        await using var bench = await Workbench.StartAsync(new() { ["Review:Email"] = "sales@example.com" }, services =>
            services.AddSingleton<HttpPipelinePolicy>(batches).AddSingleton(ReceiversAt(hook.Url))
        );
        var first = await bench.QuoteAsync(Workbench.Quote("sku,qty\nA,1") with { Customer = "acme", Reference = "7" });
        bench.Clock.Advance(TimeSpan.FromDays(30));
        var remembering = new RevisionRequest
        {
            Changes =
            [
                new()
                {
                    Rows = [2],
                    Sku = "B",
                    Remember = true,
                },
            ],
            Reprice = true,
            ReplaceSkus = true,
        };
        var second = await bench.ReviseAsync(first, remembering);

        // The first has expired, and that has not been written.
        bench.Clock.Advance(TimeSpan.FromDays(1));
        await bench.ReleaseAsync(second);
        await bench.Get<Decisions>().AcceptAsync(second, "A. Buyer", "PO-1", "test");
        await bench.SettleAsync();

        Assert.InRange(batches.Largest, 2 * Receivers, 66);
        Assert.Equal(
            Receivers,
            hook.Calls.Count(call => call.Body.Contains("exports.quote.expired", StringComparison.Ordinal))
        );
        Assert.Equal(QuoteState.Accepted, (await bench.ReloadAsync(second)).State);
    }

    private static string Japanese(int length) => new('螺', length);

    // By Azure's formula: text takes two bytes a character.
    private static int BytesOf(TableEntity row) =>
        row.Sum(cell => 12 + (2 * cell.Key.Length) + (2 * $"{cell.Value}".Length));

    // Event Grid and Service Bus take as many rows as a webhook each, so webhooks stand in for them.
    private static EventReceivers ReceiversAt(string url)
    {
        var webhook = new WebhookSettings
        {
            Url = new Uri(url),
            Secret = $"whsec_{new string('A', 32)}",
            Types = "exports.*",
        };
        var webhooks = Enumerable.Range(0, Receivers).ToDictionary(receiver => $"hook{receiver}", _ => webhook);
        return new EventReceivers(webhooks, new EventGridSettings());
    }

    /// <summary>Counts the entities in each transaction as it goes over the wire.</summary>
    private sealed class BatchSizes : HttpPipelineSynchronousPolicy
    {
        private readonly ConcurrentBag<int> sizes = [];

        public int Largest => sizes.Max();

        public override void OnSendingRequest(HttpMessage message)
        {
            if (message.Request.Uri.Path.EndsWith("$batch", StringComparison.Ordinal))
            {
                using var body = new MemoryStream();
                message.Request.Content!.WriteTo(body, CancellationToken.None);
                sizes.Add(body.ToArray().AsSpan().Count("Content-Type: application/http"u8));
            }
        }
    }
}
