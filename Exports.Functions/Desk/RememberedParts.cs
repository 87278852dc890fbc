using Exports.Functions.Customers;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Desk;

/// <param name="ReplacesSku">The text is another product's SKU, which this customer could then no longer order.</param>
internal sealed record PartToRemember(string AsWritten, string Sku, bool ReplacesSku);

/// <summary>The part numbers that a release gives a customer.</summary>
/// <param name="Fallback">The job that stores them if the releasing request does not get that far.</param>
internal sealed record Lesson(string Customer, IReadOnlyList<PartNumber> Numbers, Job Fallback);

/// <summary>
/// "Remember" at the desk. The wish stays on its line through all revisions, and takes effect when the quote is
/// released, with the line as it then stands. So a wrong pick that was corrected, or never released, teaches nothing.
/// </summary>
internal sealed class RememberedParts(
    PartNumberStore partNumbers,
    PriceSources sources,
    JobStore store,
    JobBlobs blobs,
    JobLifecycle lifecycle,
    TimeProvider clock
)
{
    /// <summary>What releasing the revision would remember.</summary>
    public async Task<List<PartToRemember>> PreviewAsync(
        SavedQuote earlier,
        ReadOrder revised,
        CancellationToken cancellation
    )
    {
        var numbers = await NotYetReleasedAsync(revised, earlier.Record.LatestOpened?.Id);
        return await WithWarningsAsync(earlier.Customer, numbers, cancellation);
    }

    /// <summary>Refuses a revision whose wishes could not be granted, or would replace a SKU unawares.</summary>
    public async Task CheckAsync(string? customer, RevisedOrder revised, bool mayReplaceSkus)
    {
        var wished = revised.Order.PartNumbersToRemember();
        var added = wished.Except(revised.Earlier.PartNumbersToRemember()).ToList();
        if (added.Count == 0)
        {
            return;
        }

        if (customer is null)
        {
            throw Problem.Invalid("The quote names no customer, so nothing can be remembered.");
        }

        await partNumbers.EnsureRoomAsync(customer, wished, CancellationToken.None);
        var parts = await WithWarningsAsync(customer, added, CancellationToken.None);
        if (!mayReplaceSkus && parts.Find(part => part.ReplacesSku) is { } replacing)
        {
            throw Problem.Conflict(
                "replacesSku",
                $"{Wording.Quoted(replacing.AsWritten)} is itself a SKU. If it is remembered, this customer gets "
                    + $"{Wording.Quoted(replacing.Sku)} whenever they order it. Send replaceSkus to do so all the same."
            );
        }
    }

    /// <summary>Before a release. It throws if the numbers would not fit, so that all of it happens or none.</summary>
    /// <returns>Null if there is nothing to remember.</returns>
    public async Task<Lesson?> PrepareAsync(SavedQuote quote)
    {
        if (quote.State != QuoteState.Held || quote.Input.Revises is null || quote.Customer is not { } customer)
        {
            return null;
        }

        var request = new RememberPartsRequest(customer, quote.Id, quote.Record.LatestOpened?.Id);
        var numbers = await NumbersOfAsync(request);
        if (numbers.Count == 0)
        {
            return null;
        }

        await partNumbers.EnsureRoomAsync(customer, numbers, CancellationToken.None);
        return new Lesson(customer, numbers, RememberPartsJob.For(request, quote.Job, clock.GetUtcNow()));
    }

    /// <summary>
    /// After the release, so that the buyer's very next request finds them. A crash or an outage here leaves the job,
    /// which was written with the release.
    /// </summary>
    public async Task StoreAsync(Lesson lesson)
    {
        try
        {
            await partNumbers.AddAsync(lesson.Customer, lesson.Numbers);
            if (await store.FindAsync(lesson.Fallback.Id) is { } fallback)
            {
                await lifecycle.CancelAsync(fallback);
            }
        }
        catch (Exception error) when (StorageAccount.IsOutage(error) || error is InputException)
        {
            // The quote is released all the same, and the job tries again.
        }
    }

    public async Task<List<PartNumber>> NumbersOfAsync(RememberPartsRequest request)
    {
        var order = await OrderOfAsync(request.QuoteId);
        return order is null ? [] : await NotYetReleasedAsync(order, request.EarlierQuoteId);
    }

    // What an earlier release taught may have been corrected since, and is not taught again.
    private async Task<List<PartNumber>> NotYetReleasedAsync(ReadOrder order, string? releasedId)
    {
        var wished = order.PartNumbersToRemember();
        if (wished.Count == 0 || releasedId is null)
        {
            return wished.ToList();
        }

        var released = await OrderOfAsync(releasedId);
        return wished.Except(released?.PartNumbersToRemember() ?? []).ToList();
    }

    private async Task<ReadOrder?> OrderOfAsync(string quoteId)
    {
        var job = await store.FindAsync(quoteId);
        return job is null ? null : await blobs.ReadJsonAsync<ReadOrder>(job.Files[ReadOrder.File]);
    }

    private async Task<List<PartToRemember>> WithWarningsAsync(
        string? customer,
        List<PartNumber> numbers,
        CancellationToken cancellation
    )
    {
        if (numbers.Count == 0)
        {
            return [];
        }

        var texts = numbers.ConvertAll(number => number.AsWritten);
        var listed = await sources.FindListedSkusAsync(customer, texts, cancellation);
        return numbers.ConvertAll(number =>
        {
            var isListed = listed.TryGetValue(number.AsWritten, out var listedSku);
            var replacesSku = isListed && SkuText.Key(listedSku!) != SkuText.Key(number.Sku);
            return new PartToRemember(number.AsWritten, number.Sku, replacesSku);
        });
    }
}
