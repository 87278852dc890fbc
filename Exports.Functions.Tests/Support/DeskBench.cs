using Exports.Functions.Desk;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;

namespace Exports.Functions.Tests.Support;

/// <summary>What sales do, on a workbench.</summary>
internal static class DeskBench
{
    /// <summary>The quote that the job has priced, as it stands now.</summary>
    public static async Task<SavedQuote> SavedQuoteAsync(this Workbench bench, Job job) =>
        await bench.Get<QuoteLedger>().QuoteOfAsync(await bench.ReloadAsync(job));

    public static Task<SavedQuote> ReloadAsync(this Workbench bench, SavedQuote quote) =>
        bench.SavedQuoteAsync(quote.Job);

    public static async Task<SavedQuote> QuoteAsync(this Workbench bench, NewJob request) =>
        await bench.SavedQuoteAsync(await bench.RunAsync(request));

    /// <returns>The revision, once it is priced.</returns>
    public static async Task<SavedQuote> ReviseAsync(this Workbench bench, SavedQuote quote, RevisionRequest request)
    {
        var job = await bench.Get<Revisions>().SubmitAsync(await bench.ReloadAsync(quote), request, "sales");
        await bench.SettleAsync();
        return await bench.SavedQuoteAsync(job);
    }

    /// <returns>The quote, once all that its release causes has run.</returns>
    public static async Task<SavedQuote> ReleaseAsync(this Workbench bench, SavedQuote quote)
    {
        await bench.Get<Decisions>().ReleaseAsync(await bench.ReloadAsync(quote), "sales");
        await bench.SettleAsync();
        return await bench.ReloadAsync(quote);
    }

    public static async Task ReplayDeadLettersAsync(this Workbench bench)
    {
        foreach (var job in await bench.DeadLettersAsync())
        {
            await bench.Get<JobLifecycle>().ReplayAsync(job);
        }

        await bench.SettleAsync();
    }
}
