using System.Text.Json;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;

namespace Exports.Functions.Desk;

/// <summary>What sales do to a quote.</summary>
internal sealed class DeskFunctions(
    QuoteFinder quotes,
    Revisions revisions,
    Decisions decisions,
    Recipients recipients,
    JobApi jobs,
    FileLinks links
)
{
    [Function(nameof(ReviseQuote)), Allow(Role.Sales)]
    public async Task<IResult> ReviseQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/revisions")] HttpRequest request,
        string id
    )
    {
        var quote = await quotes.GetAsync(id, request.Caller());
        var changes = RevisionRequest.Read(await request.ReadJsonAsync());
        var job = await revisions.SubmitAsync(quote, changes, request.Caller().Name);
        return jobs.Accepted(request, job);
    }

    [Function(nameof(PreviewRevision)), Allow(Role.Sales)]
    public async Task<IResult> PreviewRevision(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/revisions/preview")]
            HttpRequest request,
        string id
    )
    {
        var quote = await quotes.GetAsync(id, request.Caller());
        var changes = RevisionRequest.Read(await request.ReadJsonAsync());
        var preview = await revisions.PreviewAsync(quote, changes, request.HttpContext.RequestAborted);

        // The answer is a quote, with two more fields.
        var json = JsonSerializer.SerializeToNode(preview.Quote, Json.Options)!;
        json["remembers"] = JsonSerializer.SerializeToNode(preview.Remembers, Json.Options);
        json["habits"] = JsonSerializer.SerializeToNode(preview.Habits, Json.Options);
        return Reply.Ok(json);
    }

    [Function(nameof(ReleaseQuote)), Allow(Role.Sales)]
    public async Task<IResult> ReleaseQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/release")] HttpRequest request,
        string id
    )
    {
        var quote = await quotes.GetAsync(id, request.Caller());
        return StateOf(await decisions.ReleaseAsync(quote, request.Caller().Name));
    }

    [Function(nameof(WithdrawQuote)), Allow(Role.Sales)]
    public async Task<IResult> WithdrawQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/withdraw")] HttpRequest request,
        string id
    )
    {
        var quote = await quotes.GetAsync(id, request.Caller());
        return StateOf(await decisions.WithdrawAsync(quote, request.Caller().Name));
    }

    [Function(nameof(ResendQuote)), Allow(Role.Sales)]
    public async Task<IResult> ResendQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/resend")] HttpRequest request,
        string id
    )
    {
        var quote = await quotes.GetAsync(id, request.Caller());
        var fields = await request.ReadJsonAsync();
        var given = fields.Only("email").Several("email", 6000);
        var to = recipients.Check(request.Caller(), given.Count > 0 ? given : quote.Recipients);
        return StateOf(await decisions.ResendAsync(quote, to, request.Caller().Name));
    }

    private IResult StateOf(SavedQuote quote) => Reply.Ok(QuoteStateView.ForStaff(quote, links));
}
