using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Revising;

namespace Exports.Functions.Desk;

/// <summary>The part numbers and habits that a release gives a customer.</summary>
internal sealed record Lesson(List<PartNumber> Numbers, List<Habit> Habits)
{
    public bool IsEmpty => Numbers.Count == 0 && Habits.Count == 0;
}

/// <param name="Fallback">The job that stores it if the releasing request does not get that far.</param>
internal sealed record PreparedLesson(string Customer, Lesson Lesson, Job Fallback);

/// <summary>
/// "Remember" at the desk. A wish stays with the order through all revisions, and takes effect when the quote is
/// released, as the order then stands. So a wrong pick that was corrected, or never released, teaches nothing.
/// </summary>
internal sealed class Lessons(
    PartNumberStore partNumbers,
    HabitStore habits,
    JobStore store,
    JobBlobs blobs,
    JobLifecycle lifecycle,
    TimeProvider clock
)
{
    /// <summary>What releasing the order would teach.</summary>
    /// <param name="releasedId">The quote that was released before, if any.</param>
    public async Task<Lesson> OfAsync(ReadOrder order, string? releasedId)
    {
        var wished = new Lesson(order.PartNumbersToRemember().ToList(), order.HabitsToRemember());
        if (wished.IsEmpty || releasedId is null || await OrderOfAsync(releasedId) is not { } released)
        {
            return wished;
        }

        // What an earlier release taught may have been corrected or forgotten since, and is not taught again.
        return new Lesson(
            wished.Numbers.Except(released.PartNumbersToRemember()).ToList(),
            wished.Habits.Except(released.HabitsToRemember()).ToList()
        );
    }

    public async Task<Lesson> OfAsync(RememberPartsRequest request)
    {
        var order = await OrderOfAsync(request.QuoteId);
        if (order is null)
        {
            return new Lesson([], []);
        }

        return await OfAsync(order, request.EarlierQuoteId);
    }

    /// <summary>Before a release. It throws if the numbers would not fit, so that all of it happens or none.</summary>
    /// <returns>Null if there is nothing to remember.</returns>
    public async Task<PreparedLesson?> PrepareAsync(SavedQuote quote)
    {
        if (quote.State != QuoteState.Held || quote.Input.Revises is null || quote.Customer is not { } customer)
        {
            return null;
        }

        var request = new RememberPartsRequest(customer, quote.Id, quote.Record.LatestOpened?.Id);
        var lesson = await OfAsync(request);
        if (lesson.IsEmpty)
        {
            return null;
        }

        if (lesson.Numbers.Count > 0)
        {
            await partNumbers.EnsureRoomAsync(customer, lesson.Numbers, CancellationToken.None);
        }

        return new PreparedLesson(customer, lesson, RememberPartsJob.For(request, quote.Job, clock.GetUtcNow()));
    }

    /// <summary>
    /// After the release, so that the buyer's very next request finds it. A crash or an outage here leaves the job,
    /// which was written with the release.
    /// </summary>
    public async Task FinishAsync(PreparedLesson prepared)
    {
        try
        {
            await StoreAsync(prepared.Customer, prepared.Lesson);
            if (await store.FindAsync(prepared.Fallback.Id) is { } fallback)
            {
                await lifecycle.CancelAsync(fallback);
            }
        }
        catch (Exception error) when (StorageAccount.IsOutage(error) || error is InputException)
        {
            // The quote is released all the same, and the job tries again.
        }
    }

    /// <exception cref="InputException">The customer would have too many part numbers.</exception>
    public async Task StoreAsync(string customer, Lesson lesson)
    {
        if (lesson.Numbers.Count > 0)
        {
            await partNumbers.AddAsync(customer, lesson.Numbers);
        }

        if (lesson.Habits.Count > 0)
        {
            await habits.AddAsync(customer, lesson.Habits);
        }
    }

    private async Task<ReadOrder?> OrderOfAsync(string quoteId)
    {
        var job = await store.FindAsync(quoteId);
        return job is null ? null : await blobs.ReadJsonAsync<ReadOrder>(job.Files[ReadOrder.File]);
    }
}
