using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading;

namespace Exports.Functions.Quotes;

/// <summary>Reads a quote's file again, by the sheet and columns that staff choose.</summary>
public sealed class Rereader(JobStore store, JobBlobs blobs, PriceSources sources, Branding branding)
{
    /// <summary>The lists stay the same. Earlier changes to lines do not carry over, since the lines are new.</summary>
    /// <param name="earlier">The job that priced the quote.</param>
    /// <param name="stored">Its order.</param>
    /// <exception cref="InputException">The file is gone, or has no such sheet or column.</exception>
    internal async Task<ReadOrder> ReadAsync(
        Job earlier,
        ReadOrder stored,
        LayoutChoice asked,
        CancellationToken cancellation
    )
    {
        var upload = await UploadOfAsync(earlier, cancellation);
        var customer = await sources.ForCustomerAsync(earlier.Customer, cancellation);
        var book = await sources.BookAsync(stored.DefaultList, stored.CustomerList);
        var hints = customer.HintsFor(earlier.Input.As<QuoteInput>(), branding.TextsFor(stored.Language));

        var before = stored.Order;
        var layout = asked.After(before.Layout ?? LayoutChoice.Of(hints));

        // The buyer confirmed another reading, and their corrections name the rows of the sheet that they saw.
        hints = hints with { Confirmed = null };
        var isOtherSheet = layout.Sheet is not null && layout.Sheet != (hints.Sheet ?? before.Source.Sheet);
        if (isOtherSheet || before.Settlement is null)
        {
            hints = hints with { Corrections = null };
        }

        var reader = new LayoutReader(upload, book, hints, ReadLimits.Order);
        var order = reader.Read(layout);

        // A habit holds only what staff have chosen, now or for an earlier order, and nothing that the buyer named.
        var pending = before.PendingHabits ?? new PendingHabits();
        var isAllByStaff = LayoutChoice.Of(hints).IsEmpty;
        var chosenByStaff = isAllByStaff ? layout : asked.After(pending.ChosenLayout?.Layout);
        order = order with
        {
            Reference = order.Reference ?? before.Reference,
            PendingHabits = pending.WithLayout(reader.HabitOf(chosenByStaff, order.Source)),
        };

        // This doubt is about the lists, and no reading settles it.
        return stored.WithOrder(order.Doubting(before.Doubts.Where(doubt => doubt.Code == DoubtCode.MissingPriceList)));
    }

    private async Task<byte[]> UploadOfAsync(Job job, CancellationToken cancellation)
    {
        var first = await store.FindAsync(QuoteRecord.IdOf(job), cancellation);
        if (first is null || first.IsExpired)
        {
            throw new InputException("quoteGone", "The customer's file is no longer kept.");
        }

        return await blobs.ReadAsync(first.Files[Job.Upload], cancellation);
    }
}
