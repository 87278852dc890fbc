using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.Operations;

public sealed record DeadLetter(
    string JobId,
    string Kind,
    string? Step,
    JobError Error,
    int Attempts,
    DateTimeOffset FailedAt,
    string? Customer,
    string? Reference,
    string? ParentJobId
)
{
    public static DeadLetter Of(Job job) =>
        new(
            job.Id,
            job.Kind,
            job.Step,
            job.Error!,
            job.Attempts,
            job.EndedAt!.Value,
            job.Customer,
            job.Reference,
            job.ParentId
        );
}

public sealed class DeadLetterFunctions(JobFinder finder, JobLifecycle lifecycle, JobApi jobs, TimeProvider clock)
{
    private const int ReplaysAtOnce = 32;

    // Well inside the 230 seconds that Azure gives a request.
    private static readonly TimeSpan ReplayBudget = TimeSpan.FromSeconds(120);

    [Function(nameof(ListDeadLetters)), Allow(Role.Operator)]
    public async Task<IResult> ListDeadLetters(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/operations/dead-letters")] HttpRequest request
    )
    {
        var query = Fields.Of(request.Query).Only("kind", "customer", "from", "to", "limit", "cursor");
        var page = await finder.ListDeadLettersAsync(
            JobFunctions.ReadFilter(query, request.Caller()),
            query.Limit(),
            query.Text("cursor")
        );
        return Reply.Ok(page.Select(DeadLetter.Of));
    }

    [Function(nameof(ReplayDeadLetter)), Allow(Role.Operator)]
    public async Task<IResult> ReplayDeadLetter(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/operations/dead-letters/{id}/replay")]
            HttpRequest request,
        string id
    )
    {
        var replayed = await lifecycle.ReplayAsync(await GetAsync(request, id));
        if (replayed is null)
        {
            throw Problem.NotFound("dead letter");
        }

        return jobs.Accepted(request, replayed);
    }

    [Function(nameof(DiscardDeadLetter)), Allow(Role.Operator)]
    public async Task<IResult> DiscardDeadLetter(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/operations/dead-letters/{id}")]
            HttpRequest request,
        string id
    )
    {
        var discarded = await lifecycle.DiscardAsync(await GetAsync(request, id));
        if (discarded is null)
        {
            throw Problem.NotFound("dead letter");
        }

        return Results.NoContent();
    }

    /// <summary>Walks from the newest to the oldest, so a job that fails again meanwhile is not met twice.</summary>
    [Function(nameof(ReplayDeadLetters)), Allow(Role.Operator)]
    public async Task<IResult> ReplayDeadLetters(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/operations/dead-letters/replay")]
            HttpRequest request
    )
    {
        var fields = (await request.ReadJsonAsync()).Only("kind", "customer", "from", "to", "code");
        var filter = JobFunctions.ReadFilter(fields, request.Caller());
        var code = fields.Text("code");
        var started = clock.GetTimestamp();
        var replayed = 0;
        string? cursor = null;
        do
        {
            var page = await finder.ListDeadLettersAsync(filter, ReplaysAtOnce, cursor);
            var chosen = page.Items.Where(job => code is null || job.Error?.Code == code);
            var results = await Task.WhenAll(chosen.Select(lifecycle.ReplayAsync));
            replayed += results.Count(job => job is not null);
            cursor = page.Next;
        } while (cursor is not null && clock.GetElapsedTime(started) < ReplayBudget);

        return Reply.Ok(new { Replayed = replayed, More = cursor is not null });
    }

    private async Task<Job> GetAsync(HttpRequest request, string id)
    {
        var job = await finder.GetAsync(id, request.Caller());
        if (!job.IsDeadLetter)
        {
            throw Problem.NotFound("dead letter");
        }

        return job;
    }
}
