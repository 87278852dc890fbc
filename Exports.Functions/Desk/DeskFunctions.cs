using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;

namespace Exports.Functions.Desk;

/// <summary>What sales do to a quote.</summary>
internal sealed class DeskFunctions(
    JobFinder finder,
    JobApi jobs,
    Revisions revisions,
    Decisions decisions,
    FileLinks links
)
{
    [Function(nameof(ReviseQuote)), Allow(Role.Sales)]
    public async Task<IResult> ReviseQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/revisions")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetQuoteAsync(id, request.Caller());
        return jobs.Accepted(
            request,
            await revisions.SubmitAsync(job, RevisionRequest.Read(await request.ReadJsonAsync()), request.Caller().Name)
        );
    }

    [Function(nameof(PreviewRevision)), Allow(Role.Sales)]
    public async Task<IResult> PreviewRevision(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/revisions/preview")]
            HttpRequest request,
        string id
    )
    {
        var job = await finder.GetQuoteAsync(id, request.Caller());
        return Reply.Ok(
            await revisions.PreviewAsync(
                job,
                RevisionRequest.Read(await request.ReadJsonAsync()),
                request.HttpContext.RequestAborted
            )
        );
    }

    [Function(nameof(ReleaseQuote)), Allow(Role.Sales)]
    public async Task<IResult> ReleaseQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/release")] HttpRequest request,
        string id
    ) => await DecideAsync(request, id, decisions.ReleaseAsync);

    [Function(nameof(WithdrawQuote)), Allow(Role.Sales)]
    public async Task<IResult> WithdrawQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/withdraw")] HttpRequest request,
        string id
    ) => await DecideAsync(request, id, decisions.WithdrawAsync);

    private async Task<IResult> DecideAsync(HttpRequest request, string id, Func<Job, string, Task<QuoteRecord>> decide)
    {
        var job = await finder.GetQuoteAsync(id, request.Caller());
        return Reply.Ok(
            StateView.Of(await decide(job, request.Caller().Name), job.Id, job.Reference, links, forStaff: true)
        );
    }
}
