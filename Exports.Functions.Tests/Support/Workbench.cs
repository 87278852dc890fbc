using Azure.Core.Pipeline;
using Exports.Functions.Jobs;
using Exports.Functions.PriceLists;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Local.Mail;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Exports.Functions.Tests.Support;

/// <summary>
/// The app's real services on real Azurite, in this process, with a fake clock. The test plays the queue listener and
/// the timers, so it decides what happens when.
/// </summary>
public sealed class Workbench : IAsyncDisposable
{
    public const string Order = "sku,qty\nA,2\nB,1";

    private readonly ServiceProvider services;
    private readonly Dictionary<string, string?> settings;

    private Workbench(
        Dictionary<string, string?> settings,
        Peer sendGrid,
        FakeTimeProvider clock,
        Action<IServiceCollection>? configure
    )
    {
        this.settings = settings;
        SendGrid = sendGrid;
        Clock = clock;
        var collection = new ServiceCollection()
            .AddLogging()
            .AddExports(new ConfigurationBuilder().AddInMemoryCollection(settings).Build())
            .AddSingleton<TimeProvider>(Clock)
            .AddSingleton<HttpPipelinePolicy>(Tap)
            .ConfigureHttpClientDefaults(client => client.AddHttpMessageHandler(Tap.NewHandler));
        configure?.Invoke(collection);
        services = collection.BuildServiceProvider();
    }

    public FakeTimeProvider Clock { get; }

    public CallTap Tap { get; } = new();

    public Peer SendGrid { get; }

    public List<SendRequest> Mails =>
        [.. SendGrid.Calls.Select(call => JsonSerializer.Deserialize<SendRequest>(call.Body, SendRequest.Json)!)];

    /// <summary>Starts with A at 1.50 and B at 10.00, on Monday 2 March 2026.</summary>
    public static async Task<Workbench> StartAsync(
        Dictionary<string, string?>? settings = null,
        Action<IServiceCollection>? configure = null
    )
    {
        var sendGrid = await Peer.StartAsync(_ => Results.Accepted());
        settings = new(settings ?? [])
        {
            ["AzureWebJobsStorage"] = await ScratchStorage.NewAccountAsync(),
            ["SendGrid:ApiKey"] = "SG.test",
            ["SendGrid:From"] = "quotes@example.com",
        };
        settings.TryAdd("SendGrid:BaseUrl", sendGrid.Url);
        var bench = new Workbench(
            settings,
            sendGrid,
            new FakeTimeProvider(new DateTimeOffset(2026, 3, 2, 9, 0, 0, TimeSpan.Zero)),
            configure
        );
        await bench.Get<StorageAccount>().EnsureProvisionedAsync();
        await bench.PublishPricesAsync(PriceListStore.Default);
        return bench;
    }

    /// <summary>Puts a list in force under this name, with A at 1.50 and B at 10.00.</summary>
    public Task PublishPricesAsync(string name)
    {
        var now = Clock.GetUtcNow();
        var list = PriceList.Create(
            "USD",
            [new("A", "Part A", null, [new(0, 1.50m)]), new("B", "Part B", null, [new(0, 10m)])]
        );
        var info = new PriceListInfo(name, JobId.New(now), "USD", 2, 2, "prices.csv", now, []);
        return Get<PriceListStore>().PublishAsync(info, list.Stored, [], default);
    }

    /// <summary>Calls that this goes on to make reach nothing once one has matched, as if its process had died there.</summary>
    public void CrashAt(string callEnding)
    {
        Tap.Around = (call, proceed) =>
        {
            var path = call.Split('?')[0];
            if (!path.EndsWith(callEnding, StringComparison.Ordinal))
            {
                return proceed();
            }

            Crash();
            throw new Azure.RequestFailedException(503, "Crashed.");
        };
    }

    /// <summary>From now on no call of this instance reaches anything, as if its process had died.</summary>
    public void Crash() => Tap.Around = (_, _) => throw new Azure.RequestFailedException(503, "Crashed.");

    /// <summary>Until <see cref="CallTap.Reset"/>, such calls are answered with 503.</summary>
    public void FailCallsContaining(string text) =>
        Tap.Around = (call, proceed) =>
        {
            if (call.Contains(text, StringComparison.Ordinal))
            {
                throw new Azure.RequestFailedException(503, "Injected.");
            }

            return proceed();
        };

    /// <summary>A second instance on the same storage and clock.</summary>
    public Workbench Neighbour(Action<IServiceCollection>? configure = null) =>
        new(settings, SendGrid, Clock, configure);

    public T Get<T>()
        where T : notnull => ActivatorUtilities.GetServiceOrCreateInstance<T>(services);

    public static NewJob Quote(string csv = Order, string? email = "buyer@example.com") =>
        new(QuoteJob.Kind, new QuoteInput("order.csv", 1, new ReadHints()))
        {
            Owner = "key:shop",
            Upload = Encoding.UTF8.GetBytes(csv),
            MailTo = email is null ? [] : [email],
            JoinsDuplicate = false,
        };

    public Task<Job> SubmitAsync(NewJob? job = null) => Get<JobSubmitter>().SubmitAsync(job ?? Quote());

    public async Task<Job> RunAsync(NewJob? job = null)
    {
        var submitted = await SubmitAsync(job);
        await SettleAsync();
        return await ReloadAsync(submitted);
    }

    public async Task<Job> ReloadAsync(Job job) => (await Get<JobStore>().FindAsync(job.Id))!;

    public Task<Quote> QuoteOfAsync(Job job) => Get<JobBlobs>().ReadJsonAsync<Quote>(job.Files[QuoteJob.QuoteFile]);

    public Task DeliverAsync(Job job, CancellationToken stopping = default) =>
        Get<JobRunner>().HandleAsync(Json.Write(JobMessage.For(job)), stopping);

    public async Task<List<Job>> DeadLettersAsync() =>
        [.. (await Get<JobFinder>().ListDeadLettersAsync(new JobFilter(), 100)).Items];

    /// <summary>Hands over every visible message until there is none. One whose handler throws is lost, which is the worst case.</summary>
    public async Task DrainAsync()
    {
        var queues = new Azure.Storage.Queues.QueueServiceClient(settings["AzureWebJobsStorage"]);
        for (var busy = true; busy; )
        {
            busy = false;
            foreach (var queue in StorageNames.Queues.Select(queues.GetQueueClient))
            {
                foreach (var message in (await queue.ReceiveMessagesAsync(32)).Value)
                {
                    busy = true;
                    await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
                    await HandleAsync(queue.Name, message.Body.ToString(), message.MessageId)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    /// <summary>One after another, so that they are queued in this order.</summary>
    public Task<Job[]> SubmitEachAsync(IEnumerable<NewJob> jobs) =>
        jobs.ToAsyncEnumerable()
            .Select(async (NewJob job, CancellationToken _) => await SubmitAsync(job))
            .ToArrayAsync()
            .AsTask();

    /// <summary>The first 32 that wait in a queue.</summary>
    public async Task<List<JobMessage>> MessagesInAsync(string queue) =>
        [
            .. (await Get<StorageAccount>().Queue(queue).PeekMessagesAsync(32)).Value.Select(message =>
                JobMessage.Parse(message.MessageText)!
            ),
        ];

    /// <summary>Hands over a queue's next message.</summary>
    public async Task DeliverNextAsync(string queue)
    {
        var client = Get<StorageAccount>().Queue(queue);
        var message = (await client.ReceiveMessageAsync()).Value;
        await client.DeleteMessageAsync(message.MessageId, message.PopReceipt);
        await HandleAsync(queue, message.MessageText, message.MessageId);
    }

    /// <summary>The storage calls that some work makes.</summary>
    public async Task<List<string>> CallsOfAsync(Func<Task> work)
    {
        var calls = new System.Collections.Concurrent.ConcurrentQueue<string>();
        Tap.Around = (call, proceed) =>
        {
            calls.Enqueue(call);
            return proceed();
        };
        await work();
        Tap.Reset();
        return [.. calls];
    }

    /// <summary>Moves the clock from one sweep to the next until no job is unfinished.</summary>
    public async Task SettleAsync()
    {
        await DrainAsync();
        for (var sweeps = 0; await Get<JobStore>().ReadIndexAsync(JobIndex.Due, 1000) is [_, ..] open; sweeps++)
        {
            Assert.True(sweeps < 100, "The jobs do not come to an end.");
            var due = DateTimeOffset.FromUnixTimeMilliseconds(
                open.Min(entry => Convert.ToInt64(entry.Key[^44..^32], 16)) + 1
            );
            await PassAsync(due > Clock.GetUtcNow() ? due - Clock.GetUtcNow() : TimeSpan.Zero);
        }
    }

    public async Task PassAsync(TimeSpan time)
    {
        Clock.Advance(time);
        await Get<Sweeper>().SweepAsync();
        await DrainAsync();
    }

    public async ValueTask DisposeAsync()
    {
        // A pricing call that a failed test left open is waited for on the fake clock, which would hide the failure in a hang.
        var disposing = services.DisposeAsync().AsTask();
        while (await Task.WhenAny(disposing, Task.Delay(100)) != disposing)
        {
            Clock.Advance(TimeSpan.FromMinutes(1));
        }

        await disposing;
        await SendGrid.DisposeAsync();
    }

    // A message that was delayed in real time may turn up just before the fake clock gets there, and would wait for it for ever.
    private async Task HandleAsync(string queue, string body, string id)
    {
        if (queue.EndsWith(StorageNames.Poison, StringComparison.Ordinal))
        {
            var lane = Enum.GetValues<JobLane>()
                .Single(lane => queue.StartsWith(JobQueue.NameOf(lane), StringComparison.Ordinal));
            await Get<PoisonHandler>().HandleAsync(body, id, lane);
            return;
        }

        var untapped = new Azure.Data.Tables.TableClient(settings["AzureWebJobsStorage"], StorageNames.JobsTable);
        var jobId = JobMessage.Parse(body)?.JobId ?? "0";
        var row = await untapped.GetEntityIfExistsAsync<Azure.Data.Tables.TableEntity>(
            JobId.PartitionOf(jobId),
            $"job~{jobId}"
        );
        if (!row.HasValue || Rows.Unpack<Job>(row.Value!).NotBefore <= Clock.GetUtcNow())
        {
            await Get<JobRunner>().HandleAsync(body);
        }
    }
}
