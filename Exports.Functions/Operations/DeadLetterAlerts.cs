using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Settings;
using Exports.Functions.Storage;
using Exports.Quoting;

namespace Exports.Functions.Operations;

public sealed class AlertSettings : ISettings
{
    /// <summary>The operators' addresses.</summary>
    public string? Email { get; init; }

    /// <summary>At most one mail in this time.</summary>
    public TimeSpan Period { get; init; } = TimeSpan.FromHours(1);

    public IEnumerable<Rule> Rules() =>
        [
            new(SettingsReader.Split(Email).All(EmailAddress.IsValid), nameof(Email), "must list email addresses"),
            Rule.Between(Period, TimeSpan.FromMinutes(1), TimeSpan.FromDays(30), nameof(Period)),
        ];
}

/// <summary>Mails operators about new dead letters. Those that arrive within a quiet period are in the next mail.</summary>
public sealed class DeadLetterAlerts(
    JobStore store,
    JobSubmitter submitter,
    StateTable state,
    AlertSettings settings,
    FileLinks links,
    TimeProvider clock
)
{
    private const int Listed = 10;

    public async Task CheckAsync()
    {
        var last = settings.Email is null
            ? null
            : await state.FindAsync<LastAlert>("alerts", "dead-letters") ?? new LastAlert(default, default);
        if (last is null || clock.GetUtcNow() - last.SentAt < settings.Period)
        {
            return;
        }

        var fresh = (await store.ReadIndexAsync(JobIndex.Dead, 100)).Where(entry => entry.Since > last.Covers).ToList();
        var jobs = (await Task.WhenAll(fresh.Take(Listed).Select(entry => store.FindAsync(entry.JobId))))
            .OfType<Job>()
            .ToList();

        // An alert that could not be sent is a dead letter too, and must not cause the next one.
        if (jobs.All(job => job is { Kind: NoticeJob.Kind, UniqueKey: not null }))
        {
            return;
        }

        var subject =
            $"Exports has {(fresh.Count >= 100 ? "at least " : "")}{Wording.Count(fresh.Count, "new dead letter")}";
        var letter = new Letter(
            subject,
            subject,
            ["These jobs failed after all their attempts. Mend the cause, then replay them."],
            [.. jobs.Select(job => new Letter.Fact(job.Id, $"{job.Kind}: {job.Error?.Code}"))]
        )
        {
            Button = new("Open the dead letters", $"{links.BaseUrl}/#/dead-letters"),
        };

        // The notice comes first, under a key made from the last alert, so that a crash or a second instance adds no second one.
        var recipients = SettingsReader.Split(settings.Email).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        await submitter.SubmitOnceAsync(
            NoticeJob.For(letter, recipients) with
            {
                IdempotencyKey = $"alert/{last.SentAt.UtcTicks}",
            }
        );
        await state.PutAsync("alerts", "dead-letters", new LastAlert(clock.GetUtcNow(), fresh[0].Since));
    }

    /// <param name="Covers">When the newest dead letter in that mail failed.</param>
    private sealed record LastAlert(DateTimeOffset SentAt, DateTimeOffset Covers);
}
