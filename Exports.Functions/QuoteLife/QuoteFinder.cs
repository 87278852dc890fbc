using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <param name="HasUnreadReply">Only quotes with a reply that nobody has read.</param>
/// <param name="IsUndelivered">Only open quotes whose mail did not arrive.</param>
internal sealed record QuoteFilter(QuoteState? State, string? Customer, bool HasUnreadReply, bool IsUndelivered);

/// <summary>Finds and lists the quotes that a caller may see.</summary>
internal sealed class QuoteFinder(JobFinder jobs, JobStore store, QuoteLedger ledger)
{
    public async Task<SavedQuote> GetAsync(string id, Caller caller) =>
        await ledger.QuoteOfAsync(await jobs.GetQuoteJobAsync(id, caller));

    /// <summary>Another quote of the same request.</summary>
    public async Task<SavedQuote> GetRevisionAsync(SavedQuote quote, string id)
    {
        if (id == quote.Id)
        {
            return quote;
        }

        var job = await store.FindAsync(id) ?? throw Problem.NotFound("quote any more");
        return await ledger.QuoteOfAsync(job);
    }

    public async Task<Page<SavedQuote>> ListAsync(QuoteFilter filter, Caller caller, int limit, string? cursor)
    {
        var visible = new JobFilter { Kind = QuoteLedger.Kind, Customer = filter.Customer }.VisibleTo(caller);
        Page<Job> page;
        if (IndexFor(filter) is { } index)
        {
            page = await jobs.ListAsync(index, visible, limit, cursor);
        }
        else
        {
            page = await jobs.ListAsync(visible, limit, cursor);
        }

        // A job may have no quote yet, and an index still lists an expired quote as open until that has been written.
        var found = await Task.WhenAll(page.Items.Select(FindAsync));
        var quotes = found.OfType<SavedQuote>().Where(quote => Matches(quote, filter));
        return new Page<SavedQuote>(quotes.ToList(), page.Next);
    }

    private async Task<SavedQuote?> FindAsync(Job job)
    {
        var record = await ledger.FindAsync(job);
        return record is null ? null : new SavedQuote(record, job);
    }

    private static string? IndexFor(QuoteFilter filter)
    {
        if (filter.HasUnreadReply)
        {
            return QuoteRows.WithUnreadReply;
        }

        if (filter.IsUndelivered)
        {
            return QuoteRows.Undelivered;
        }

        return filter.State is { } state ? QuoteRows.ListOf(state) : null;
    }

    private static bool Matches(SavedQuote quote, QuoteFilter filter)
    {
        if (filter.IsUndelivered && !quote.Revision.IsUndelivered)
        {
            return false;
        }

        return filter.State is null || quote.State == filter.State;
    }
}
