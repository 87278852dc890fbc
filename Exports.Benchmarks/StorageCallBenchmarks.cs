using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Data.Tables;
using Exports.Functions;
using Exports.Functions.Access;
using Exports.Functions.Jobs;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting.Reading.Orders;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Benchmarks;

/// <summary>Counts calls rather than timing them, with the app's own services in this process.</summary>
internal static class StorageCallBenchmarks
{
    public static async Task<ServiceProvider> ServicesAsync(
        string storage,
        HttpPipelinePolicy policy,
        string? sendGrid = null
    )
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection([
            new("AzureWebJobsStorage", storage),
            new("SendGrid:ApiKey", "SG.any"),
            new("SendGrid:From", "a@example.com"),
            new("SendGrid:BaseUrl", sendGrid ?? "http://127.0.0.1"),
        ]);
        var services = new ServiceCollection()
            .AddLogging()
            .AddExports(settings.Build())
            .AddSingleton(policy)
            .BuildServiceProvider();
        await services.GetRequiredService<StorageAccount>().EnsureProvisionedAsync();
        return services;
    }

    public static Task QuoteAsync() =>
        WithAppAsync(async loader =>
        {
            await loader.Operator.LoadPricesAsync("acme", Data.PriceList(10));
            await loader.Host.StopAsync();
            await using var sendGrid = await Peer.StartAsync(_ => Results.Accepted());
            var counter = new Counter();
            await using var services = await ServicesAsync(loader.Storage, counter, sendGrid.Url);
            async Task<double> CountCallsAsync()
            {
                counter.Reset();
                await MailQuoteAsync(services);
                return counter.Calls;
            }

            var calls = (await MediansAsync(warmUps: 1, runs: 5, CountCallsAsync))[0];
            var allWereMailed = sendGrid.Calls.Count == 6;
            Report("Storage transactions for a mailed quote", $"{calls}", "at most 18", calls <= 18 && allWereMailed);
        });

    public static async Task PagingAsync()
    {
        await using var azurite = await Local.Azurite.StartAsync(folder: null);
        var counter = new Counter();
        await using var services = await ServicesAsync(azurite.ConnectionString(), counter);
        var template = await services
            .GetRequiredService<JobSubmitter>()
            .SubmitAsync(new NewJob("any", "") { JoinsDuplicate = false });
        var table = services.GetRequiredService<StorageAccount>().Table(StorageNames.JobsTable);
        var results = new List<string>();
        foreach (var more in new[] { 499, 49_500 })
        {
            // Azurite searches a whole partition for each row that it adds, so only the jobs and the index that this list reads are written.
            var jobs = Enumerable
                .Range(0, more)
                .Select(_ =>
                    template with
                    {
                        Id = JobId.New(DateTimeOffset.UtcNow),
                        Status = JobStatus.Succeeded,
                        CheckAt = null,
                        EndedAt = template.CreatedAt,
                    }
                );
            var rows = jobs.SelectMany(job =>
                new[]
                {
                    JobIndex.Row(job, JobIndex.All + JobId.Inverted(job.Id)),
                    Rows.Pack(JobId.PartitionOf(job.Id), $"job~{job.Id}", job),
                }
            );
            foreach (var batch in rows.GroupBy(row => row.PartitionKey).SelectMany(partition => partition.Chunk(100)))
            {
                await table.SubmitTransactionAsync(
                    batch.Select(row => new TableTransactionAction(TableTransactionActionType.Add, row))
                );
            }

            counter.Reset();
            await services.GetRequiredService<JobFinder>().ListAsync(new JobFilter(), 25);
            results.Add($"{counter.Calls} calls and {counter.Rows} rows");
        }

        Report(
            "The first page of 25 jobs",
            $"{results[1]} among 50,000; {results[0]} among 500",
            "the same",
            results[0] == results[1]
        );
    }

    /// <summary>What the route, the queue listener and the worker do for one quote.</summary>
    private static async Task MailQuoteAsync(IServiceProvider services)
    {
        var quote = new NewJob(QuoteJob.Kind, new QuoteInput("order.csv", 1, new ReadHints()))
        {
            Upload = Encoding.UTF8.GetBytes(Data.Order(50)),
            Customer = "acme",
            MailTo = ["buyer@example.com"],
        };
        await services.GetRequiredService<RateLimiter>().CountAsync(new Caller("shop", "shop", Role.Service), default);
        await services.GetRequiredService<JobSubmitter>().SubmitAsync(quote);

        var queue = services.GetRequiredService<StorageAccount>().Queue(StorageNames.SmallQueue);
        var message = (await queue.ReceiveMessageAsync()).Value;
        await services.GetRequiredService<JobRunner>().HandleAsync(message.Body.ToString());
        await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
    }

    private sealed class Counter : HttpPipelineSynchronousPolicy
    {
        private int calls;
        private int rows;

        public int Calls => calls;

        public int Rows => rows;

        public void Reset()
        {
            calls = 0;
            rows = 0;
        }

        public override void OnReceivedResponse(HttpMessage message)
        {
            Interlocked.Increment(ref calls);
            Interlocked.Add(
                ref rows,
                message.BufferResponse ? message.Response.Content.ToMemory().Span.Count("\"RowKey\":"u8) : 0
            );
        }
    }
}
