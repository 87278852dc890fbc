using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;

namespace Exports.Functions.Quotes;

public sealed class QuoteFunctions(
    JobApi jobs,
    JobFinder finder,
    Quoter quoter,
    Recipients recipients,
    RateLimiter rateLimiter,
    ReviewSettings review
)
{
    [Function(nameof(SubmitQuote)), Allow(Role.Customer)]
    public async Task<IResult> SubmitQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes")] HttpRequest request
    ) => await jobs.AcceptAsync(request, await QuoteRequest.ReadAsync(request, ReadLimits.Order, recipients));

    [Function(nameof(PreviewQuote)), Allow(Role.Customer)]
    public async Task<IResult> PreviewQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/preview")] HttpRequest request
    )
    {
        await rateLimiter.CountPreviewAsync(request.Caller(), request.HttpContext.RequestAborted);
        var asked = await QuoteRequest.ReadAsync(request, ReadLimits.Preview, recipients);
        var (input, aborted) = ((QuoteInput)asked.Input, request.HttpContext.RequestAborted);
        var read = await quoter.ReadAsync(asked.Upload!, input, asked.Customer, ReadLimits.Preview, aborted);
        var quote = await quoter.PriceAsync(read, input, asked.Customer, asked.Reference, run: null, aborted);
        return review.When == ReviewWhen.Always && !request.Caller().IsStaff
            ? Reply.Ok(WithoutPrices(quote))
            : Reply.Ok(quote);
    }

    [Function(nameof(GetQuote)), Allow(Role.Customer)]
    public Task<IResult> GetQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}")] HttpRequest request,
        string id
    ) => FileAsync(request, id, QuoteJob.QuoteFile);

    [Function(nameof(GetQuotePdf)), Allow(Role.Customer)]
    public Task<IResult> GetQuotePdf(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/pdf")] HttpRequest request,
        string id
    ) => FileAsync(request, id, QuoteJob.PdfFile);

    [Function(nameof(GetQuoteWorkbook)), Allow(Role.Customer)]
    public Task<IResult> GetQuoteWorkbook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/xlsx")] HttpRequest request,
        string id
    ) => FileAsync(request, id, QuoteJob.WorkbookFile);

    // What is shown is listed, so that a field added to quotes later stays out.
    private static object WithoutPrices(Quote quote) =>
        new
        {
            PricesWithheld = true,
            quote.Complete,
            quote.Sure,
            quote.Doubts,
            quote.Warnings,
            quote.Source,
            Lines = quote.Lines.Select(line => new
            {
                line.Rows,
                line.Sku,
                line.AsWritten,
                line.Description,
                line.Unit,
                line.RequestedQuantity,
                line.Quantity,
            }),
            quote.Unpriced,
            quote.Skipped,
        };

    private async Task<IResult> FileAsync(HttpRequest request, string id, string file) =>
        await jobs.FileAsync((await finder.GetQuoteAsync(id, request.Caller())).ShownTo(request.Caller()), file);
}
