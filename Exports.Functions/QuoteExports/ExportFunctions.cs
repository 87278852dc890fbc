using System.Text.Json;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;

namespace Exports.Functions.Reports;

public sealed class ExportFunctions(JobApi jobs, JobStore store, Recipients recipients)
{
    private const int MaxIds = 2000;

    [Function(nameof(SubmitExport)), Allow(Role.Customer)]
    public async Task<IResult> SubmitExport(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/exports")] HttpRequest request
    )
    {
        var fields = (await request.ReadJsonAsync()).Only("ids", "filter", "format", "email", "runAt", "priority");
        var caller = request.Caller();
        var ids = fields.Nested<List<string?>>("ids", "a list of quote ids");
        var filter = fields.Nested<JsonElement?>("filter", "an object");
        if ((ids is null) == (filter is null))
        {
            throw Problem.Invalid(
                "Give either ids or filter. An empty filter, {}, exports every quote that you may see."
            );
        }

        var export = new ExportRequest(
            fields.Choice<ExportFormat>("format") ?? ExportFormat.Xlsx,
            filter is null
                ? null
                : JobFunctions.ReadFilter(
                    Fields.Of(filter.Value).Only("customer", "from", "to", "status", "search"),
                    caller
                )
        );
        return await jobs.AcceptAsync(
            request,
            new NewJob(ExportJob.Kind, export)
            {
                Upload = ids is null ? null : JsonSerializer.SerializeToUtf8Bytes(await CheckAsync(ids, caller)),
                Customer = caller.Customer,
                MailTo = recipients.Check(caller, fields.Several("email", 6000)),
                RunAt = fields.Time("runAt"),
                Priority = fields.Choice<JobPriority>("priority") ?? JobPriority.Normal,
                IsHeavy = true,
            }
        );
    }

    // A chosen quote that cannot be exported is an error now, never a gap in the file later.
    private async Task<List<string>> CheckAsync(List<string?> given, Caller caller)
    {
        List<string> ids = given.Count is 0 or > MaxIds
            ? throw Problem.Invalid($"ids must hold 1 to {MaxIds} quote ids. For more, use a filter.")
            : [.. given.Select(id => id?.ToLowerInvariant() ?? "").Distinct()];
        var visible = new JobFilter { Kind = QuoteJob.Kind }.VisibleTo(caller);
        await Parallel.ForEachAsync(
            ids,
            new ParallelOptions { MaxDegreeOfParallelism = 16 },
            async (id, cancellation) =>
            {
                var job =
                    await store.FindAsync(id, cancellation) is { } found && visible.Matches(found)
                        ? found
                        : throw Problem.NotFound($"quote as {Wording.Quoted(id)}");
                _ = job.ShownTo(caller).Result ?? throw Problem.Conflict("notReady", $"Job {id} has not been priced.");
            }
        );
        return ids;
    }
}
