using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

/// <summary>Mails sales about quotes that wait for them. Those that come within a quiet period are in the next mail.</summary>
public sealed class HeldAlerts(
    JobStore store,
    JobSubmitter submitter,
    StateTable state,
    ReviewSettings review,
    SendGridSettings mail,
    FileLinks links,
    TimeProvider clock
)
{
    private const int MaxCounted = 100;
    private const int MaxListed = 10;

    private static readonly LastAlert NoAlertYet = new(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch);

    internal async Task CheckAsync()
    {
        var sales = review.SalesAddresses(mail);
        if (review.Email is null || sales.Count == 0)
        {
            return;
        }

        var last = await state.FindAsync<LastAlert>("alerts", "held") ?? NoAlertYet;
        if (clock.GetUtcNow() - last.SentAt < review.Period)
        {
            return;
        }

        var waiting = await WaitingSinceAsync(last.Covers);
        if (waiting.Count == 0)
        {
            return;
        }

        // The notice comes first, under a key made from the last alert, so a crash or a second instance adds no other.
        var notice = NoticeJob.For(await WriteLetterAsync(waiting), sales);
        await submitter.SubmitOnceAsync(notice with { IdempotencyKey = $"held/{last.SentAt.UtcTicks}" });
        await state.PutAsync("alerts", "held", new LastAlert(clock.GetUtcNow(), waiting[0].Since));
    }

    /// <summary>Newest first.</summary>
    private async Task<List<IndexEntry>> WaitingSinceAsync(DateTimeOffset since)
    {
        // A revision is held too, but whoever made it knows.
        var isNew = TableClient.CreateQueryFilter($"Since gt {since} and Status ne {QuoteRows.RevisedStatus}");
        List<IndexEntry> entries = [];
        foreach (var list in new[] { QuoteRows.ListOf(QuoteState.Held), QuoteRows.WithUnreadReply })
        {
            entries.AddRange(await store.ReadIndexAsync(list, $"{list}~", MaxCounted, isNew));
        }

        return entries.OrderByDescending(entry => entry.Since).DistinctBy(entry => entry.JobId).ToList();
    }

    private async Task<Letter> WriteLetterAsync(List<IndexEntry> waiting)
    {
        var subject = $"{Wording.Count(waiting.Count, "new quote")} to check";
        if (waiting.Count >= MaxCounted)
        {
            subject = $"At least {subject}";
        }

        List<Letter.Fact> facts = [];
        foreach (var entry in waiting.Take(MaxListed))
        {
            if (await store.FindAsync(entry.JobId) is { } job)
            {
                var number = job.Result?.As<QuoteSummary>().Number ?? job.Id;
                var who = job.Customer ?? job.Email?.To.ElementAtOrDefault(0) ?? "–";
                facts.Add(new Letter.Fact(number, who));
            }
        }

        const string Why = "Each is held until someone releases it, or has an answer from its customer.";
        return new Letter(subject, subject, [Why], facts) { Action = new("Open the desk", links.DeskUrl()) };
    }

    /// <param name="Covers">When the newest quote in that mail began to wait.</param>
    private sealed record LastAlert(DateTimeOffset SentAt, DateTimeOffset Covers);
}
