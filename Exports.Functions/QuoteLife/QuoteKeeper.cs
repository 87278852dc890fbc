using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>
/// Tells retention to keep a request's quotes together: while one is held or open, and for long after an acceptance.
/// </summary>
internal sealed class QuoteKeeper(
    QuoteLedger ledger,
    ReviewSettings review,
    RetentionSettings retention,
    TimeProvider clock
) : IJobKeeper
{
    private static readonly TimeSpan TimeBetweenLooks = TimeSpan.FromDays(1);

    public async Task<DateTimeOffset?> KeepUntilAsync(Job job)
    {
        if (job.Kind != QuoteLedger.Kind)
        {
            return null;
        }

        var record = await ledger.FindAsync(job);
        return record?.Revisions.Max(KeepUntil);
    }

    public async Task ForgetAsync(Job job)
    {
        if (job.Kind == QuoteLedger.Kind)
        {
            await ledger.DeleteAsync(job);
        }
    }

    private DateTimeOffset KeepUntil(QuoteRevision revision) =>
        revision.State switch
        {
            QuoteState.Held or QuoteState.Open => clock.GetUtcNow() + TimeBetweenLooks,
            QuoteState.Accepted => revision.Since.AddDays(review.AcceptedDays),
            _ => JobId.TimeOf(revision.Id).AddDays(retention.Days),
        };
}
