using Exports.Functions.Access;
using Exports.Functions.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace Exports.Functions.Jobs;

/// <summary>What every route that starts a job or serves its files has in common.</summary>
public sealed class JobApi(JobSubmitter submitter, JobBlobs blobs, RateLimiter rateLimiter, FileLinks links)
{
    private const int MaxIdempotencyKeyLength = 255;

    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <summary>Submits a job for the request's caller, and answers 202.</summary>
    public async Task<IResult> AcceptAsync(HttpRequest request, NewJob job)
    {
        var caller = request.Caller();
        var owned = job with
        {
            Owner = caller.Id,
            IdempotencyKey = IdempotencyKeyOf(request),
            IsByStaff = caller.IsStaff,
        };

        // Not tied to the caller's connection: once begun, a submission is seen through.
        using var deadline = new CancellationTokenSource(TimeToStore(job));
        await rateLimiter.CountAsync(caller, deadline.Token);
        var submitted = await submitter.SubmitAsync(owned, deadline.Token);
        return Accepted(request, submitted);
    }

    public IResult Accepted(HttpRequest request, Job job)
    {
        var view = View(request, job);
        request.HttpContext.Response.Headers.Location = view.StatusUrl;
        request.HttpContext.Response.Headers.RetryAfter = "1";
        return Reply.Ok(view, StatusCodes.Status202Accepted);
    }

    public JobView View(HttpRequest request, Job job)
    {
        var caller = request.Caller();
        return JobView.Of(job, links, withDetail: caller.Role == Role.Operator, forStaff: caller.IsStaff);
    }

    /// <summary>Serves a file as soon as it exists, whatever becomes of the rest of the job.</summary>
    public async Task<IResult> FileAsync(Job job, string name)
    {
        if (!job.Files.TryGetValue(name, out var file))
        {
            throw Problem.Conflict("notReady", WhyFileIsMissing(job));
        }

        return Results.Stream(await blobs.OpenAsync(file), ContentTypeOf(name), file.DownloadName);
    }

    public static string ContentTypeOf(string name) =>
        ContentTypes.TryGetContentType(name, out var type) ? type : "application/octet-stream";

    // Eight seconds, and one more for each megabyte.
    private static TimeSpan TimeToStore(NewJob job)
    {
        var megabytes = (job.Upload?.Length ?? 0) / 1_000_000;
        return TimeSpan.FromSeconds(8 + megabytes);
    }

    private static string WhyFileIsMissing(Job job)
    {
        if (job.EndedAt is null)
        {
            return "The job has not made this file yet.";
        }

        var outcome = job.Status == JobStatus.Failed ? "failed" : "ended";
        return $"The job {outcome} without making this file. {job.Error?.Message}".TrimEnd();
    }

    private static string? IdempotencyKeyOf(HttpRequest request)
    {
        var values = request.Headers["Idempotency-Key"];
        if (values.Count == 0)
        {
            return null;
        }

        // The header's specification asks for a string in quotation marks, and most clients send a bare one.
        var key = values[0] ?? "";
        if (key.Length >= 2 && key.StartsWith('"') && key.EndsWith('"'))
        {
            key = key[1..^1];
        }

        if (values.Count > 1 || key.Length is 0 or > MaxIdempotencyKeyLength)
        {
            throw Problem.Invalid($"Idempotency-Key must be one value of 1 to {MaxIdempotencyKeyLength} characters.");
        }

        return key;
    }
}
