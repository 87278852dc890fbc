using Exports.Functions.Customers;
using Exports.Functions.Http;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Desk;

/// <param name="ReplacesSku">The text is another product's SKU, which this customer could then no longer order.</param>
internal sealed record PartToRemember(string AsWritten, string Sku, bool ReplacesSku);

/// <summary>Checks the part numbers that staff ask to remember. <see cref="Lessons"/> stores them at the release.</summary>
internal sealed class RememberedParts(PartNumberStore partNumbers, PriceSources sources)
{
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

    public async Task<List<PartToRemember>> WithWarningsAsync(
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
