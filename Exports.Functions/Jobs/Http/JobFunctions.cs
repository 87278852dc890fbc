using System.Text.RegularExpressions;
using Exports.Functions.Access;
using Exports.Functions.Http;

namespace Exports.Functions.Jobs;

public sealed partial class JobFunctions(
    JobApi api,
    JobFinder finder,
    JobStore store,
    JobLifecycle lifecycle,
    FileLinks links,
    RateLimiter rateLimiter
)
{
    /// <summary>The filter that job lists, dead letters and exports share, narrowed to what the caller may see.</summary>
    public static JobFilter ReadFilter(Fields fields, Caller caller) =>
        new JobFilter
        {
            Status = fields.Choice<JobStatus>("status"),
            Kind =
                fields.Text("kind") is var kind && (kind is null || KindName().IsMatch(kind))
                    ? kind
                    : throw Problem.Invalid("kind must be the name of a kind of job, such as quote."),
            Customer = fields.Text("customer"),
            Search = fields.Text("search"),
            From = fields.Time("from"),
            Before = fields.EndOf("to"),
        }.VisibleTo(caller);

    [Function(nameof(ListJobs)), Allow(Role.Customer)]
    public async Task<IResult> ListJobs(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/jobs")] HttpRequest request
    )
    {
        var query = Fields
            .Of(request.Query)
            .Only("status", "kind", "customer", "search", "from", "to", "limit", "cursor");
        var page = await finder.ListAsync(ReadFilter(query, request.Caller()), query.Limit(), query.Text("cursor"));
        return Reply.Ok(page.Select(job => api.View(request, job)));
    }

    [Function(nameof(GetJob)), Allow(Role.Customer)]
    public async Task<IResult> GetJob(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/jobs/{id}")] HttpRequest request,
        string id
    ) => Reply.Ok(api.View(request, await finder.GetAsync(id, request.Caller())));

    [Function(nameof(CancelJob)), Allow(Role.Customer)]
    public async Task<IResult> CancelJob(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/jobs/{id}/cancel")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetAsync(id, request.Caller());
        var cancelled = job.Status == JobStatus.Cancelled ? job : await lifecycle.CancelAsync(job);
        return Reply.Ok(
            api.View(
                request,
                cancelled
                    ?? throw Problem.Conflict(
                        "notCancellable",
                        "The job has ended, or is too far along to be cancelled."
                    )
            )
        );
    }

    [Function(nameof(RetryJob)), Allow(Role.Customer)]
    public async Task<IResult> RetryJob(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/jobs/{id}/retry")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetAsync(id, request.Caller());
        await rateLimiter.CountAsync(request.Caller(), request.HttpContext.RequestAborted);
        return api.Accepted(
            request,
            await lifecycle.ReplayAsync(job) ?? throw Problem.Conflict("notFailed", "Only a failed job can be retried.")
        );
    }

    [Function(nameof(GetLinkedFile)), AllowAnyone]
    public async Task<IResult> GetLinkedFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/files/{id}/{name}")] HttpRequest request,
        string id,
        string name
    )
    {
        links.Verify(id, name, request.Query["expires"].ToString(), request.Query["signature"].ToString());
        return await api.FileAsync(await store.FindAsync(id) ?? throw Problem.NotFound("file any more"), name);
    }

    [GeneratedRegex(@"^[\w.-]{1,50}\z")]
    private static partial Regex KindName();
}
