using System.Text;
using Exports.Functions.Jobs;
using Exports.Quoting;
using Exports.Quoting.Pricing;
using Microsoft.Extensions.Http.Resilience;
using Polly;
using Polly.CircuitBreaker;

namespace Exports.Functions.Quotes.Remote;

/// <summary>Asks the seller's pricing service. Anything but a proper answer is a fault: never an unknown SKU, never a price.</summary>
public sealed class PricingClient(
    IHttpClientFactory clients,
    IPriceProtocol protocol,
    PricingSettings settings,
    int batchSize
) : IDisposable
{
    private const string Unavailable = "Prices could not be fetched.";

    // A longer wait than this is left to the job's own back-off, which frees the worker.
    private static readonly TimeSpan LongestWaitInCall = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan BreakDuration = TimeSpan.FromSeconds(5);

    private readonly FairLimiter calls = new(settings.Concurrency);

    public static void AddTo(IServiceCollection services, PricingSettings settings)
    {
        var http = services
            .AddHttpClient(nameof(PricingClient), client => client.Timeout = Timeout.InfiniteTimeSpan)
            .WithoutRedirectsOrLogs();
        var retry = new HttpRetryStrategyOptions
        {
            MaxRetryAttempts = 3,
            Delay = TimeSpan.FromMilliseconds(200),
            ShouldHandle = attempt => ValueTask.FromResult(IsWorthRetrying(attempt.Outcome)),
        };
        var breaker = new HttpCircuitBreakerStrategyOptions
        {
            FailureRatio = 0.8,
            MinimumThroughput = 30,
            SamplingDuration = TimeSpan.FromSeconds(10),
            BreakDuration = BreakDuration,
        };
        http.AddResilienceHandler("pricing", pipeline =>
            pipeline.AddRetry(retry).AddCircuitBreaker(breaker).AddTimeout(settings.Timeout)
        );
        http.AddHttpMessageHandler(() => new WholeAnswer());
    }

    /// <param name="answered">Told of each batch as it comes back, from several threads.</param>
    public Task AskAsync(
        string? customer,
        IEnumerable<PriceQuestion> questions,
        Func<PriceQuestion[], IReadOnlyList<PriceAnswer>, Task> answered,
        CancellationToken cancellation
    ) => AskAsync(customer, customer ?? "", questions, answered, cancellation);

    public void Dispose() { }

    /// <param name="share">Whose share of this worker's calls these count against.</param>
    internal Task AskAsync(
        string? customer,
        string share,
        IEnumerable<PriceQuestion> questions,
        Func<PriceQuestion[], IReadOnlyList<PriceAnswer>, Task> answered,
        CancellationToken cancellation
    ) =>
        // After one batch has failed no more are started, but those under way are let finish: their answers are kept.
        Parallel.ForEachAsync(
            questions.Chunk(batchSize),
            new ParallelOptions { MaxDegreeOfParallelism = settings.Concurrency, CancellationToken = cancellation },
            async (batch, _) => await answered(batch, await AskOneBatchAsync(customer, share, batch, cancellation))
        );

    private async Task<IReadOnlyList<PriceAnswer>> AskOneBatchAsync(
        string? customer,
        string share,
        PriceQuestion[] batch,
        CancellationToken cancellation
    )
    {
        using var request = protocol.Ask(customer, batch);
        if (settings.ParsedAuthHeader() is var (name, value))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var seat = await calls.AcquireAsync(share, cancellation);
        try
        {
            using var response = await clients.CreateClient(nameof(PricingClient)).SendAsync(request, cancellation);
            var body = await response.Content.ReadAsByteArrayAsync(cancellation);
            if (!response.IsSuccessStatusCode)
            {
                var detail =
                    $"The pricing service answered {(int)response.StatusCode}: {Encoding.UTF8.GetString(body)}";
                throw Fault(detail, RetryAfter(response));
            }

            return Check(protocol.Read(body, batch), batch);
        }
        catch (BrokenCircuitException error)
        {
            throw Fault($"The pricing service failed: {error.Message}", BreakDuration);
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or InvalidDataException or ExecutionRejectedException)
        {
            throw Fault($"The pricing service failed: {error.Message}", retryAfter: null);
        }
    }

    private List<PriceAnswer> Check(IReadOnlyList<RawPrice> prices, PriceQuestion[] batch)
    {
        var asked = batch.Select(question => SkuText.Key(question.Sku)).ToHashSet();
        var answers = prices
            .Select(price => price.Checked(settings.Currency))
            .Where(answer => asked.Contains(SkuText.Key(answer.Sku)))
            .ToList();
        foreach (var ofOneSku in answers.GroupBy(answer => SkuText.Key(answer.Sku)))
        {
            if (ofOneSku.DistinctBy(answer => (answer.UnitPrice, answer.Currency)).Count() > 1)
            {
                throw new InvalidDataException($"The answer has two prices for {Wording.Quoted(ofOneSku.Key)}.");
            }
        }

        return answers;
    }

    private static bool IsWorthRetrying(Outcome<HttpResponseMessage> outcome)
    {
        var waitIsTooLong = RetryAfter(outcome.Result) > LongestWaitInCall;
        return HttpClientResiliencePredicates.IsTransient(outcome) && !waitIsTooLong;
    }

    private static JobFaultException Fault(string detail, TimeSpan? retryAfter) =>
        new("pricingUnavailable", Unavailable, detail) { RetryAfter = retryAfter };

    private static TimeSpan? RetryAfter(HttpResponseMessage? response)
    {
        if (response?.Headers.RetryAfter is not { } header)
        {
            return null;
        }

        var sentAt = response.Headers.Date ?? DateTimeOffset.UtcNow;
        return header.Delta ?? header.Date - sentAt;
    }

    /// <summary>Reads the body inside the time-out, which would otherwise cover only the headers.</summary>
    private sealed class WholeAnswer : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            var response = await base.SendAsync(request, cancellationToken);
            await response.Content.LoadIntoBufferAsync(32 * 1024 * 1024, cancellationToken);
            return response;
        }
    }
}
