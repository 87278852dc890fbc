using Exports.Functions.Jobs;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes.Remote;

/// <summary>Gathers an order's remote prices. Within a job it stores them as they come, so that a retry asks only for the rest.</summary>
public sealed class RemotePricing(
    PricingClient client,
    PricingSettings settings,
    QuoteSettings quotes,
    TimeProvider clock
)
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(3);

    /// <param name="run">Null for a preview, which stores nothing.</param>
    public Task<RemotePrices> FetchAsync(
        string? customer,
        IReadOnlyList<PriceQuestion> questions,
        JobRun? run,
        CancellationToken cancellation
    ) => FetchAsync(customer, questions, run, "", cancellation);

    /// <param name="suffix">Keeps the answers for one build quantity apart from another's.</param>
    internal async Task<RemotePrices> FetchAsync(
        string? customer,
        IReadOnlyList<PriceQuestion> questions,
        JobRun? run,
        string suffix,
        CancellationToken cancellation
    )
    {
        var checkpoint = $"prices{suffix}.json";
        var gathered = await StillFreshAsync(run, checkpoint) ?? new Gathered([], [], clock.GetUtcNow());
        var saved = gathered.Asked.Count;
        var savedAt = clock.GetUtcNow();
        using var oneAtATime = new SemaphoreSlim(1);
        async Task Save()
        {
            if (run is not null && gathered.Asked.Count > saved)
            {
                await run.CheckpointAsync(checkpoint, gathered);
                saved = gathered.Asked.Count;
                savedAt = clock.GetUtcNow();
            }
        }

        async Task Keep(PriceQuestion[] batch, IReadOnlyList<PriceAnswer> answers)
        {
            await oneAtATime.WaitAsync(CancellationToken.None);
            try
            {
                gathered.Asked.UnionWith(batch.Select(question => SkuText.Key(question.Sku)));
                gathered.Answers.AddRange(answers);
                run?.Report(gathered.Asked.Count, questions.Count);
                if (clock.GetUtcNow() - savedAt > CheckpointInterval)
                {
                    await Save();
                }
            }
            finally
            {
                oneAtATime.Release();
            }
        }

        try
        {
            await client.AskAsync(
                customer,
                run?.Job.FairnessKey ?? customer?.ToUpperInvariant() ?? "",
                [.. questions.Where(question => !gathered.Asked.Contains(SkuText.Key(question.Sku)))],
                Keep,
                cancellation
            );
        }
        finally
        {
            await Save();
        }

        return new RemotePrices(gathered.Answers);
    }

    // A quote carries the day on which it was priced, so none of its prices may be from an earlier one.
    private async Task<Gathered?> StillFreshAsync(JobRun? run, string checkpoint)
    {
        if (run?.Job.Files.ContainsKey(checkpoint) != true)
        {
            return null;
        }

        var stored = await run.ReadJsonAsync<Gathered>(checkpoint);
        var now = clock.GetUtcNow();
        var since = stored.Since ?? run.Job.CreatedAt;
        var isFresh = now - since <= settings.MaxAge && quotes.DayAt(since) == quotes.DayAt(now);
        if (!isFresh)
        {
            return null;
        }

        return stored with
        {
            Since = since,
        };
    }

    /// <param name="Asked">Keys of every SKU that has been answered for, the unknown ones too.</param>
    /// <param name="Since">When the first was asked for. The first release did not store it.</param>
    private sealed record Gathered(
        HashSet<string> Asked,
        List<PriceAnswer> Answers,
        DateTimeOffset? Since,
        int FormatVersion = 1
    );
}
