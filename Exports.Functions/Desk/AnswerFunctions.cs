using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Desk;

/// <summary>The customer's side. Each route takes a sign-in or the link's token, and checks that itself. Reading changes nothing.</summary>
internal sealed class AnswerFunctions(
    QuoteVisitors visitors,
    QuoteLedger ledger,
    Decisions decisions,
    Revisions revisions,
    JobStore store,
    JobBlobs blobs,
    FileLinks links,
    Branding branding
)
{
    private const int LinesOnThePage = 500;

    [Function(nameof(GetQuoteState)), AllowAnyone]
    public async Task<IResult> GetQuoteState(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/state")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        return State(await ledger.GetAsync(visit.Job), visit);
    }

    [Function(nameof(GetQuoteOffer)), AllowAnyone]
    public async Task<IResult> GetQuoteOffer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/offer")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var record = await ledger.GetAsync(visit.Job);
        var job = (
            await store.FindAsync((record.LatestSent ?? record.Latest).Id) ?? throw Problem.NotFound("quote any more")
        ).ShownTo(null);
        var quote = await blobs.ReadJsonAsync<Quote>(job.Files[QuoteJob.QuoteFile]);
        return Reply.Ok(
            new
            {
                branding.SellerName,
                Terms = branding.TermsOf(quote),
                State = StateView.Of(await ledger.GetAsync(job), job.Id, job.Reference, links, forStaff: false),
                Quote = quote with
                {
                    Lines = [.. quote.Lines.Take(LinesOnThePage)],
                    Unpriced = [.. quote.Unpriced.Take(LinesOnThePage)],
                    Skipped = [],
                },
                IsShortened = Math.Max(quote.Lines.Count, quote.Unpriced.Count) > LinesOnThePage,
                JobView.Of(job, links).Files,
            }
        );
    }

    [Function(nameof(AcceptQuote)), AllowAnyone]
    public async Task<IResult> AcceptQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/accept")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var fields = (await request.ReadJsonAsync(16 * 1024)).Only("name", "purchaseOrder");
        var name = fields.Text("name") ?? throw Problem.Invalid("name must say who accepts the quote.");
        return State(await decisions.AcceptAsync(visit.Job, name, fields.Text("purchaseOrder"), visit.Through), visit);
    }

    [Function(nameof(DeclineQuote)), AllowAnyone]
    public async Task<IResult> DeclineQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/decline")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var reason = (await request.ReadJsonAsync(16 * 1024)).Only("reason").Text("reason", 1000);
        return State(await decisions.DeclineAsync(visit.Job, reason, visit.Through), visit);
    }

    [Function(nameof(AskForBuild)), AllowAnyone]
    public async Task<IResult> AskForBuild(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/build")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var wanted = (await request.ReadJsonAsync(1024)).Only("multiplier").Between("multiplier", 0, decimal.MaxValue);
        if (
            visit.Job.ShownTo(null).Input.As<QuoteInput>() is not { Multipliers: { } offered } input
            || !offered.Contains(wanted ?? 0)
            || wanted == input.Multiplier
        )
        {
            throw Problem.Invalid("multiplier must be another of the quote's build quantities.");
        }

        var asked = new RevisionRequest([], null, null, Reprice: false, [])
        {
            Multiplier = offered.First(known => known == wanted),
        };
        return Reply.Ok(
            new { (await revisions.SubmitAsync(visit.Job, asked, visit.Caller?.Name ?? "The customer")).Id },
            StatusCodes.Status202Accepted
        );
    }

    private IResult State(QuoteRecord record, QuoteVisit visit) =>
        Reply.Ok(StateView.Of(record, visit.Job.Id, visit.Job.Reference, links, visit.IsStaff));
}
