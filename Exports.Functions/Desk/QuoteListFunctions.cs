using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Desk;

/// <summary>Quotes for lists, for the overview and for other systems.</summary>
internal sealed class QuoteListFunctions(
    QuoteFinder quotes,
    JobFinder jobs,
    JobBlobs blobs,
    SalesFigures figures,
    Branding branding
)
{
    private const int DefaultDays = 30;
    private const int MaxDays = 3650;

    [Function(nameof(ListQuotes)), Allow(Role.Customer)]
    public async Task<IResult> ListQuotes(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes")] HttpRequest request
    )
    {
        var caller = request.Caller();
        var query = Fields.Of(request.Query).Only("state", "answered", "undelivered", "customer", "limit", "cursor");
        var filter = new QuoteFilter(
            query.Choice<QuoteState>("state"),
            query.Text("customer"),
            HasUnreadReply: query.Flag("answered") ?? false,
            IsUndelivered: query.Flag("undelivered") ?? false
        );

        var page = await quotes.ListAsync(filter, caller, query.Limit(), query.Text("cursor"));
        if (caller.IsStaff)
        {
            return Reply.Ok(page.Select(QuoteListItem.ForStaff));
        }

        return Reply.Ok(page.Select(QuoteListItem.ForBuyer));
    }

    [Function(nameof(GetQuoteUbl)), Allow(Role.Customer)]
    public async Task<IResult> GetQuoteUbl(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/ubl")] HttpRequest request,
        string id
    )
    {
        var job = await jobs.GetQuoteJobAsync(id, request.Caller());
        if (!job.ShownTo(request.Caller()).Files.TryGetValue(QuoteJob.QuoteFile, out var file))
        {
            throw Problem.Conflict("notReady", "The job has no quote.");
        }

        var quote = await blobs.ReadJsonAsync<Quote>(file);
        if (!UblQuotation.Exists(quote))
        {
            throw Problem.Conflict("emptyQuote", "UBL needs a priced line, and the quote has none.");
        }

        return Results.File(new UblQuotation(quote, branding).ToBytes(), "application/xml", $"{quote.Number}.xml");
    }

    [Function(nameof(GetSalesOverview)), Allow(Role.Sales)]
    public async Task<IResult> GetSalesOverview(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/sales/overview")] HttpRequest request
    )
    {
        var query = Fields.Of(request.Query).Only("days");
        var days = query.Between("days", 1, MaxDays) ?? DefaultDays;
        return Reply.Ok(await figures.OfLastAsync((int)days));
    }
}
