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
    /// <summary>The filter that every route which selects jobs takes, narrowed to what the caller may see.</summary>
    public static JobFilter ReadFilter(Fields fields, Caller caller)
    {
        var filter = new JobFilter
        {
            Status = fields.Choice<JobStatus>("status"),
            Kind = fields.Text("kind"),
            Customer = fields.Text("customer"),
            Search = fields.Text("search"),
            From = fields.Time("from"),
            Before = fields.EndOf("to"),
        };
        if (filter.Kind is not null && !KindName().IsMatch(filter.Kind))
        {
            throw Problem.Invalid("kind must be the name of a kind of job, as a job's own kind field gives it.");
        }

        return filter.VisibleTo(caller);
    }

    [Function(nameof(ListJobs)), Allow(Role.Customer)]
    public async Task<IResult> ListJobs(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/jobs")] HttpRequest request
    )
    {
        var query = Fields
            .Of(request.Query)
            .Only("status", "kind", "customer", "search", "from", "to", "limit", "cursor");
        var filter = ReadFilter(query, request.Caller());
        var page = await finder.ListAsync(filter, query.Limit(), query.Text("cursor"));
        return Reply.Ok(page.Select(job => api.View(request, job)));
    }

    [Function(nameof(GetJob)), Allow(Role.Customer)]
    public async Task<IResult> GetJob(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/jobs/{id}")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetAsync(id, request.Caller());
        return Reply.Ok(api.View(request, job));
    }

    [Function(nameof(CancelJob)), Allow(Role.Customer)]
    public async Task<IResult> CancelJob(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/jobs/{id}/cancel")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetAsync(id, request.Caller());
        if (job.Status == JobStatus.Cancelled)
        {
            return Reply.Ok(api.View(request, job));
        }

        var cancelled = await lifecycle.CancelAsync(job);
        if (cancelled is null)
        {
            throw Problem.Conflict("notCancellable", "The job has ended, or is too far along to be cancelled.");
        }

        return Reply.Ok(api.View(request, cancelled));
    }

    [Function(nameof(RetryJob)), Allow(Role.Customer)]
    public async Task<IResult> RetryJob(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/jobs/{id}/retry")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetAsync(id, request.Caller());
        await rateLimiter.CountAsync(request.Caller(), request.HttpContext.RequestAborted);
        var replayed = await lifecycle.ReplayAsync(job);
        if (replayed is null)
        {
            throw Problem.Conflict("notFailed", "Only a failed job can be retried.");
        }

        return api.Accepted(request, replayed);
    }

    [Function(nameof(GetLinkedFile)), AllowAnyone]
    public async Task<IResult> GetLinkedFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/files/{id}/{name}")] HttpRequest request,
        string id,
        string name
    )
    {
        links.Verify(id, name, request.Query["expires"].ToString(), request.Query["signature"].ToString());
        var job = await store.FindAsync(id);
        if (job is null)
        {
            throw Problem.NotFound("file any more");
        }

        return await api.FileAsync(job, name);
    }

    [GeneratedRegex(@"^[\w.-]{1,50}\z")]
    private static partial Regex KindName();
}
