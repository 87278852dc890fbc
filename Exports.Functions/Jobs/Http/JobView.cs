using System.Text.Json;

namespace Exports.Functions.Jobs;

/// <summary>A job as callers see it.</summary>
public sealed record JobView(
    string Id,
    string Kind,
    JobStatus Status,
    string? Step,
    JobProgress Progress,
    int Attempts,
    JobError? Error,
    JobView.Mail? Email,
    IReadOnlyList<JobView.File> Files,
    JsonElement? Result,
    string? Customer,
    string? Reference,
    string StatusUrl,
    string TraceId,
    DateTimeOffset CreatedAt,
    DateTimeOffset? RunAt,
    DateTimeOffset? EndedAt,
    IReadOnlyList<JobEvent> History
)
{
    /// <param name="withDetail">Shows what went wrong inside, which only operators may see.</param>
    public static JobView Of(Job job, FileLinks links, bool withDetail = false) =>
        Of(job, links, withDetail, forStaff: withDetail);

    internal static JobView Of(Job job, FileLinks links, bool withDetail, bool forStaff)
    {
        job = job.IsWithheld && !forStaff ? job with { Files = [], Result = null } : job;
        JobError? Shown(JobError? error) => withDetail || error is null ? error : error with { Detail = null };
        var files = job
            .Files.Where(file => file.Value.DownloadName is not null)
            .OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file =>
            {
                var (url, expiresAt) = links.Create(job.Id, file.Key);
                return new File(file.Value.DownloadName!, url, file.Value.Length, expiresAt);
            });
        return new JobView(
            job.Id,
            job.Kind,
            job.Status,
            job.Step,
            job.Progress,
            job.Attempts,
            Shown(job.Error),
            job.Email is null ? null : new Mail(job.Email.Status),
            [.. files],
            job.Result,
            job.Customer,
            job.Reference,
            $"{links.BaseUrl}/api/jobs/{job.Id}",
            job.TraceParent.Split('-')[1],
            job.CreatedAt,
            job.IsWaiting ? job.NotBefore : null,
            job.EndedAt,
            [.. job.History.Select(entry => entry with { Error = Shown(entry.Error) })]
        );
    }

    public sealed record Mail(EmailStatus Status);

    public sealed record File(string Name, string Url, long Size, DateTimeOffset ExpiresAt);
}
