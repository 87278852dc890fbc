using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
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
    private const int Counted = 100;
    private const int Listed = 10;

    internal async Task CheckAsync()
    {
        var sales = review.Email is null ? [] : review.Sales(mail);
        var last =
            sales.Count == 0
                ? null
                : await state.FindAsync<LastAlert>("alerts", "held")
                    ?? new(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch);
        if (last is null || clock.GetUtcNow() - last.SentAt < review.Period)
        {
            return;
        }

        // A revision is held too, but whoever made it knows.
        var isNew = TableClient.CreateQueryFilter($"Since gt {last.Covers} and Status ne {QuoteRows.RevisedStatus}");
        var lists = await Task.WhenAll(
            new[] { QuoteRows.ListOf(QuoteState.Held), QuoteRows.Answered }.Select(list =>
                store.ReadIndexAsync(list, $"{list}~", Counted, isNew)
            )
        );
        if (
            lists
                .SelectMany(entries => entries)
                .OrderByDescending(entry => entry.Since)
                .DistinctBy(entry => entry.JobId)
                .ToList()
            is not [_, ..] fresh
        )
        {
            return;
        }

        var jobs = (await Task.WhenAll(fresh.Take(Listed).Select(entry => store.FindAsync(entry.JobId)))).OfType<Job>();
        var subject =
            $"{(fresh.Count >= Counted ? "At least " : "")}{Wording.Count(fresh.Count, "new quote")} to check";
        var facts = jobs.Select(job => new Letter.Fact(
            job.Result?.GetProperty("number").GetString() ?? job.Id,
            job.Customer ?? job.Email?.To.ElementAtOrDefault(0) ?? "–"
        ));
        var letter = new Letter(
            subject,
            subject,
            ["Each is held until someone releases it, or has an answer from its customer."],
            [.. facts]
        )
        {
            Action = new("Open the desk", links.DeskUrl()),
        };

        // The notice comes first, under a key made from the last alert, so that a crash or a second instance adds no second one.
        await submitter.SubmitOnceAsync(
            NoticeJob.For(letter, sales) with
            {
                IdempotencyKey = $"held/{last.SentAt.UtcTicks}",
            }
        );
        await state.PutAsync("alerts", "held", new LastAlert(clock.GetUtcNow(), fresh.Max(entry => entry.Since)));
    }

    /// <param name="Covers">When the newest quote in that mail was held.</param>
    private sealed record LastAlert(DateTimeOffset SentAt, DateTimeOffset Covers);
}
