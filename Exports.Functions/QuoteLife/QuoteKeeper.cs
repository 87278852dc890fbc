using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>A request's quotes are kept together: while one is held or open, and for long after one was accepted.</summary>
internal sealed class QuoteKeeper(
    QuoteLedger ledger,
    ReviewSettings review,
    RetentionSettings retention,
    TimeProvider clock
) : IJobKeeper
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromDays(1);

    public async Task<DateTimeOffset?> KeepUntilAsync(Job job) =>
        job.Kind != QuoteLedger.Kind || await ledger.FindAsync(job) is not { } record
            ? null
            : record.Revisions.Max(revision =>
                revision switch
                {
                    { State: QuoteState.Held or QuoteState.Open } => clock.GetUtcNow() + BetweenLooks,
                    { State: QuoteState.Accepted } => revision.Since.AddDays(review.AcceptedDays),
                    _ => JobId.TimeOf(revision.Id).AddDays(retention.Days),
                }
            );

    public Task ForgetAsync(Job job) => job.Kind == QuoteLedger.Kind ? ledger.DeleteAsync(job) : Task.CompletedTask;
}
