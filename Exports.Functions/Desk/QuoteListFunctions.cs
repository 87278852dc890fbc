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
    JobFinder finder,
    JobBlobs blobs,
    QuoteLedger ledger,
    SalesFigures figures,
    Branding branding
)
{
    [Function(nameof(ListQuotes)), Allow(Role.Customer)]
    public async Task<IResult> ListQuotes(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes")] HttpRequest request
    )
    {
        var (query, caller) = (
            Fields.Of(request.Query).Only("state", "answered", "customer", "limit", "cursor"),
            request.Caller()
        );
        var (state, filter) = (
            query.Choice<QuoteState>("state"),
            new JobFilter { Kind = QuoteJob.Kind, Customer = query.Text("customer") }.VisibleTo(caller)
        );
        var list =
            query.Flag("answered") == true ? QuoteRows.Answered
            : state is { } wanted ? QuoteRows.ListOf(wanted)
            : null;
        var page = list is not null
            ? await finder.ListAsync(list, filter, query.Limit(), query.Text("cursor"))
            : await finder.ListAsync(filter, query.Limit(), query.Text("cursor"));
        var records = await Task.WhenAll(page.Items.Select(ledger.FindAsync));
        var listed = page
            .Items.Zip(records)
            .Where(quote => quote.Second?.Find(quote.First.Id) is { } found && found.State == (state ?? found.State));
        return Reply.Ok(
            new Page<object>([.. listed.Select(quote => Item(quote.First, quote.Second!, caller))], page.Next)
        );
    }

    [Function(nameof(GetQuoteUbl)), Allow(Role.Customer)]
    public async Task<IResult> GetQuoteUbl(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/ubl")] HttpRequest request,
        string id
    )
    {
        var job = (await finder.GetQuoteAsync(id, request.Caller())).ShownTo(request.Caller());
        var quote = await blobs.ReadJsonAsync<Quote>(
            job.Files.GetValueOrDefault(QuoteJob.QuoteFile)
                ?? throw Problem.Conflict("notReady", "The job has no quote.")
        );
        return UblQuotation.Exists(quote)
            ? Results.File(new UblQuotation(quote, branding).ToBytes(), "application/xml", $"{quote.Number}.xml")
            : throw Problem.Conflict("emptyQuote", "UBL needs a priced line, and the quote has none.");
    }

    [Function(nameof(GetSalesOverview)), Allow(Role.Sales)]
    public async Task<IResult> GetSalesOverview(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/sales/overview")] HttpRequest request
    ) =>
        Reply.Ok(
            await figures.OfLastAsync((int)(Fields.Of(request.Query).Only("days").Between("days", 1, 3650) ?? 30))
        );

    private static object Item(Job job, QuoteRecord record, Caller caller)
    {
        var (revision, summary) = (
            record.Find(job.Id)!,
            job.IsWithheld && !caller.IsStaff ? null : job.Result?.As<QuoteSummary>()
        );
        return new
        {
            job.Id,
            revision.State,
            revision.Number,
            Revision = record.CountOf(job.Id),
            job.Customer,
            job.Reference,
            Recipient = caller.IsStaff ? job.Email?.To.ElementAtOrDefault(0) : null,
            record.RequestedAt,
            revision.Since,
            revision.ValidUntil,
            HeldFor = caller.IsStaff ? revision.HeldFor : [],
            summary?.FileName,
            summary?.Currency,
            summary?.Total,
            summary?.UnpricedRows,
        };
    }
}
