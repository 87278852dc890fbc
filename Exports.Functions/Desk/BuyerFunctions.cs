using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Desk;

/// <summary>What the buyer's page shows.</summary>
/// <param name="IsShortened">The quote has more lines than are given.</param>
internal sealed record BuyersOffer(
    string SellerName,
    IReadOnlyList<string> Terms,
    QuoteStateView State,
    BuyersQuote Quote,
    bool IsShortened,
    IReadOnlyList<JobView.File> Files
);

/// <summary>
/// The buyer's side. Each route takes a sign-in or the link's token, and checks that itself. Reading changes nothing.
/// </summary>
internal sealed class BuyerFunctions(
    QuoteVisitors visitors,
    QuoteFinder quotes,
    Decisions decisions,
    Revisions revisions,
    JobBlobs blobs,
    FileLinks links,
    Branding branding
)
{
    private const int LinesOnThePage = 500;
    private const int MaxBodyBytes = 16 * 1024;

    [Function(nameof(GetQuoteState)), AllowAnyone]
    public async Task<IResult> GetQuoteState(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/state")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        return StateFor(visit, visit.Quote);
    }

    [Function(nameof(GetQuoteOffer)), AllowAnyone]
    public async Task<IResult> GetQuoteOffer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/offer")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var record = visit.Quote.Record;
        var latest = await quotes.GetRevisionAsync(visit.Quote, (record.LatestOpened ?? record.Latest).Id);
        var job = latest.Job.ShownTo(caller: null);
        var quote = await blobs.ReadJsonAsync<Quote>(job.Files[QuoteJob.QuoteFile]);

        var whole = new BuyersQuote(quote.ForBuyer());
        var shown = whole with
        {
            Lines = whole.Lines.Take(LinesOnThePage),
            Unpriced = whole.Unpriced.Take(LinesOnThePage),
            Skipped = [],
        };
        var offer = new BuyersOffer(
            branding.SellerName,
            branding.TermsOf(quote),
            QuoteStateView.ForBuyer(latest, links),
            shown,
            IsShortened: quote.Lines.Count > LinesOnThePage || quote.Unpriced.Count > LinesOnThePage,
            JobView.Of(job, links).Files
        );
        return Reply.Ok(offer);
    }

    [Function(nameof(AcceptQuote)), AllowAnyone]
    public async Task<IResult> AcceptQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/accept")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var fields = await request.ReadJsonAsync(MaxBodyBytes);
        fields.Only("name", "purchaseOrder");
        var name = fields.Text("name") ?? throw Problem.Invalid("name must say who accepts the quote.");

        var accepted = await decisions.AcceptAsync(visit.Quote, name, fields.Text("purchaseOrder"), visit.Through);
        return StateFor(visit, accepted);
    }

    [Function(nameof(DeclineQuote)), AllowAnyone]
    public async Task<IResult> DeclineQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/decline")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var fields = await request.ReadJsonAsync(MaxBodyBytes);
        var reason = fields.Only("reason").Text("reason", 1000);

        var declined = await decisions.DeclineAsync(visit.Quote, reason, visit.Through);
        return StateFor(visit, declined);
    }

    [Function(nameof(AskForBuild)), AllowAnyone]
    public async Task<IResult> AskForBuild(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/build")] HttpRequest request,
        string id
    )
    {
        var visit = await visitors.AdmitAsync(request, id);
        var fields = await request.ReadJsonAsync(MaxBodyBytes);
        var wanted = fields.Only("multiplier").Between("multiplier", 0, decimal.MaxValue);
        visit.Quote.Job.ShownTo(caller: null);

        var input = visit.Quote.Input;
        var offered = (input.Multipliers ?? []).Where(build => build == wanted && build != input.Multiplier).ToList();
        if (offered.Count == 0)
        {
            throw Problem.Invalid("multiplier must be another of the quote's build quantities.");
        }

        var otherBuild = new RevisionRequest { Multiplier = offered[0] };
        var job = await revisions.SubmitAsync(visit.Quote, otherBuild, visit.Caller?.Name ?? "The customer");
        return Reply.Ok(new { job.Id }, StatusCodes.Status202Accepted);
    }

    private IResult StateFor(QuoteVisit visit, SavedQuote quote)
    {
        if (visit.IsStaff)
        {
            return Reply.Ok(QuoteStateView.ForStaff(quote, links));
        }

        return Reply.Ok(QuoteStateView.ForBuyer(quote, links));
    }
}
