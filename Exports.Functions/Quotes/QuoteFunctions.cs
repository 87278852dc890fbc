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
    JobBlobs blobs,
    Quoter quoter,
    Recipients recipients,
    RateLimiter rateLimiter,
    ReviewSettings review
)
{
    [Function(nameof(SubmitQuote)), Allow(Role.Customer)]
    public async Task<IResult> SubmitQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes")] HttpRequest request
    )
    {
        var job = await QuoteRequest.ReadAsync(request, ReadLimits.Order, recipients);
        return await jobs.AcceptAsync(request, job);
    }

    [Function(nameof(PreviewQuote)), Allow(Role.Customer)]
    public async Task<IResult> PreviewQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/preview")] HttpRequest request
    )
    {
        var aborted = request.HttpContext.RequestAborted;
        await rateLimiter.CountPreviewAsync(request.Caller(), aborted);

        var asked = await QuoteRequest.ReadAsync(request, ReadLimits.Preview, recipients);
        var input = (QuoteInput)asked.Input;
        var read = await quoter.ReadAsync(asked.Upload!, input, asked.Customer, ReadLimits.Preview, aborted);
        var quote = await quoter.PriceAsync(read, input, asked.Customer, asked.Reference, run: null, aborted);
        if (request.Caller().IsStaff)
        {
            return Reply.Ok(quote);
        }

        if (review.When == ReviewWhen.Always)
        {
            return Reply.Ok(QuoteWithoutPrices.Of(new BuyersQuote(quote)));
        }

        return Reply.Ok(new BuyersQuote(quote));
    }

    [Function(nameof(GetQuote)), Allow(Role.Customer)]
    public async Task<IResult> GetQuote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}")] HttpRequest request,
        string id
    )
    {
        var job = await VisibleJobAsync(request, id);
        if (!request.Caller().IsStaff && job.Files.TryGetValue(QuoteJob.QuoteFile, out var file))
        {
            var quote = await blobs.ReadJsonAsync<Quote>(file, request.HttpContext.RequestAborted);
            return Reply.Ok(new BuyersQuote(quote));
        }

        // This also tells a buyer why there is no quote yet.
        return await jobs.FileAsync(job, QuoteJob.QuoteFile);
    }

    [Function(nameof(GetQuotePdf)), Allow(Role.Customer)]
    public async Task<IResult> GetQuotePdf(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/pdf")] HttpRequest request,
        string id
    ) => await jobs.FileAsync(await VisibleJobAsync(request, id), QuoteJob.PdfFile);

    [Function(nameof(GetQuoteWorkbook)), Allow(Role.Customer)]
    public async Task<IResult> GetQuoteWorkbook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/xlsx")] HttpRequest request,
        string id
    ) => await jobs.FileAsync(await VisibleJobAsync(request, id), QuoteJob.WorkbookFile);

    private async Task<Job> VisibleJobAsync(HttpRequest request, string id)
    {
        var job = await finder.GetQuoteJobAsync(id, request.Caller());
        return job.ShownTo(request.Caller());
    }
}
