using Exports.Functions.Access;
using Exports.Functions.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace Exports.Functions.Jobs;

/// <summary>What every route that starts a job or serves its files has in common.</summary>
public sealed class JobApi(JobSubmitter submitter, JobBlobs blobs, RateLimiter rateLimiter, FileLinks links)
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <summary>Submits a job for the request's caller, and answers 202.</summary>
    public async Task<IResult> AcceptAsync(HttpRequest request, NewJob job)
    {
        // Not tied to the caller's connection: once begun, a submission is seen through.
        using var deadline = new CancellationTokenSource(
            TimeSpan.FromSeconds(8 + ((job.Upload?.Length ?? 0) / 1_000_000))
        );
        job = job with
        {
            Owner = request.Caller().Id,
            IdempotencyKey = IdempotencyKey(request),
            IsByStaff = request.Caller().IsStaff,
        };
        await rateLimiter.CountAsync(request.Caller(), deadline.Token);
        return Accepted(request, await submitter.SubmitAsync(job, deadline.Token));
    }

    public IResult Accepted(HttpRequest request, Job job)
    {
        var view = View(request, job);
        request.HttpContext.Response.Headers.Location = view.StatusUrl;
        request.HttpContext.Response.Headers.RetryAfter = "1";
        return Reply.Ok(view, StatusCodes.Status202Accepted);
    }

    public JobView View(HttpRequest request, Job job) =>
        JobView.Of(job, links, withDetail: request.Caller().Role == Role.Operator, forStaff: request.Caller().IsStaff);

    /// <summary>Serves a file as soon as it exists, whatever becomes of the rest of the job.</summary>
    public async Task<IResult> FileAsync(Job job, string name)
    {
        var file = job.Files.GetValueOrDefault(name)
            ?? throw Problem.Conflict(
                "notReady",
                job.EndedAt is null
                    ? "The job has not made this file yet."
                    : $"The job {(job.Status == JobStatus.Failed ? "failed" : "ended")} without making this file. {job.Error?.Message}".TrimEnd()
            );
        return Results.Stream(await blobs.OpenAsync(file), ContentTypeOf(name), file.DownloadName);
    }

    public static string ContentTypeOf(string name) =>
        ContentTypes.TryGetContentType(name, out var type) ? type : "application/octet-stream";

    // The draft asks for a quoted string, and most clients send a bare one.
    private static string? IdempotencyKey(HttpRequest request) =>
        request.Headers["Idempotency-Key"] switch
        {
            { Count: 0 } => null,
            [{ } given] when (given is ['"', .. var quoted, '"'] ? quoted : given) is { Length: > 0 and <= 255 } key =>
                key,
            _ => throw Problem.Invalid("Idempotency-Key must be one value of 1 to 255 characters."),
        };
}
