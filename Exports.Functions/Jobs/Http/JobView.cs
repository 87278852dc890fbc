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

    /// <param name="forStaff">Shows the result and files of a job that is withheld.</param>
    internal static JobView Of(Job job, FileLinks links, bool withDetail, bool forStaff)
    {
        var showsResult = forStaff || !job.IsWithheld;
        var history = job.History.Select(entry => entry with { Error = ErrorOf(entry.Error, withDetail) });
        return new JobView(
            job.Id,
            job.Kind,
            job.Status,
            job.Step,
            job.Progress,
            job.Attempts,
            ErrorOf(job.Error, withDetail),
            Email: job.Email is null ? null : new Mail(job.Email.Status),
            Files: showsResult ? DownloadsOf(job, links) : [],
            Result: showsResult ? job.Result : null,
            job.Customer,
            job.Reference,
            StatusUrl: $"{links.BaseUrl}/api/jobs/{job.Id}",
            TraceId: job.TraceParent.Split('-')[1],
            job.CreatedAt,
            RunAt: job.IsWaiting ? job.NotBefore : null,
            job.EndedAt,
            history.ToList()
        );
    }

    private static JobError? ErrorOf(JobError? error, bool withDetail)
    {
        if (error is null || withDetail)
        {
            return error;
        }

        return error with
        {
            Detail = null,
        };
    }

    private static List<File> DownloadsOf(Job job, FileLinks links)
    {
        var downloads = new List<File>();
        foreach (var (name, file) in job.Files.OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            if (file.DownloadName is not null)
            {
                var link = links.Create(job.Id, name);
                downloads.Add(new File(file.DownloadName, link.Url, file.Length, link.ExpiresAt));
            }
        }

        return downloads;
    }

    public sealed record Mail(EmailStatus Status);

    public sealed record File(string Name, string Url, long Size, DateTimeOffset ExpiresAt);
}
