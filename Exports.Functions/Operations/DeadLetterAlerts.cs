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
    private const string Partition = "alerts";
    private const string Key = "dead-letters";
    private const int MaxCounted = 100;
    private const int MaxListed = 10;

    public async Task CheckAsync()
    {
        if (settings.Email is null)
        {
            return;
        }

        var last = await state.FindAsync<LastAlert>(Partition, Key) ?? new LastAlert(default, default);
        if (clock.GetUtcNow() - last.SentAt < settings.Period)
        {
            return;
        }

        var latest = await store.ReadIndexAsync(JobIndex.Dead, MaxCounted);
        var fresh = latest.FindAll(entry => entry.Since > last.Covers);
        var found = await Task.WhenAll(fresh.Take(MaxListed).Select(entry => store.FindAsync(entry.JobId)));
        var listed = found.OfType<Job>().ToList();

        // An alert that could not be sent is a dead letter too, and must not cause the next one.
        if (listed.All(IsAlert))
        {
            return;
        }

        // The notice comes first, under a key made from the last alert, so that a crash or a second instance adds no second one.
        var recipients = SettingsReader.Split(settings.Email).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var notice = NoticeJob.For(LetterAbout(listed, fresh.Count), recipients);
        await submitter.SubmitOnceAsync(notice with { IdempotencyKey = $"alert/{last.SentAt.UtcTicks}" });
        await state.PutAsync(Partition, Key, new LastAlert(clock.GetUtcNow(), fresh[0].Since));
    }

    private static bool IsAlert(Job job) => job.Kind == NoticeJob.Kind && job.UniqueKey is not null;

    private Letter LetterAbout(List<Job> listed, int count)
    {
        var atLeast = count >= MaxCounted ? "at least " : "";
        var subject = $"Exports has {atLeast}{Wording.Count(count, "new dead letter")}";
        var facts = listed.ConvertAll(job => new Letter.Fact(job.Id, $"{job.Kind}: {job.Error?.Code}"));
        var advice = "These jobs failed after all their attempts. Mend the cause, then replay them.";
        return new Letter(subject, subject, [advice], facts)
        {
            Button = new("Open the dead letters", $"{links.BaseUrl}/#/dead-letters"),
        };
    }

    /// <param name="Covers">When the newest dead letter in that mail failed.</param>
    private sealed record LastAlert(DateTimeOffset SentAt, DateTimeOffset Covers);
}
