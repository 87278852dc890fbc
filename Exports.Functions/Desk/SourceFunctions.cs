using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Models;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Reading;

namespace Exports.Functions.Desk;

/// <summary>What sales look at beside a quote: the customer's file, and the catalogue.</summary>
internal sealed class SourceFunctions(
    JobFinder finder,
    JobStore store,
    JobBlobs blobs,
    PriceSources sources,
    QuoteLedger ledger
)
{
    private const int RowsInAPage = 500;

    [Function(nameof(GetQuoteUpload)), Allow(Role.Sales)]
    public async Task<IResult> GetQuoteUpload(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/upload")] HttpRequest request,
        string id
    )
    {
        var first = await FirstJobAsync(request, id);
        var input = first.Input.As<QuoteInput>();
        return Results.Stream(
            await blobs.OpenAsync(first.Files[Job.Upload]),
            "application/octet-stream",
            input.FileName ?? (input.Mail is null ? "lines.json" : "mail.eml")
        );
    }

    [Function(nameof(GetQuoteRows)), Allow(Role.Sales)]
    public async Task<IResult> GetQuoteRows(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/rows")] HttpRequest request,
        string id
    )
    {
        var (first, from) = (
            await FirstJobAsync(request, id),
            Fields.Of(request.Query).Only("cursor").Between("cursor", 0, int.MaxValue) ?? 0
        );
        var rows = (await RowsAsync(first)).Where(row => row.Number >= from).Take(RowsInAPage + 1).ToList();
        var shown = rows.Take(RowsInAPage)
            .Select(row => row with { Cells = [.. row.Cells.Take(40).Select(cell => Wording.Shorten(cell, 500))] });
        return Reply.Ok(new Page<FileRow>([.. shown], rows.Count > RowsInAPage ? $"{rows[^1].Number}" : null));
    }

    [Function(nameof(SearchCatalogue)), Allow(Role.Sales)]
    public async Task<IResult> SearchCatalogue(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/catalogue")] HttpRequest request
    )
    {
        var query = Fields.Of(request.Query).Only("search", "customer", "limit");
        var text = query.Text("search") ?? throw Problem.Invalid("search must be a SKU or some words.");
        var standing = await sources.OfAsync(query.Text("customer"), default);
        var book = await sources.BookAsync(standing.General, standing.Own);
        var items =
            from sku in book?.Search(text, query.Limit()) ?? []
            let offer = book!.Find(sku, ledger.Today)!
            let product = offer.Product
            select new
            {
                product.Sku,
                product.Description,
                product.Unit,
                offer.Currency,
                product.BreaksOn(ledger.Today).ElementAtOrDefault(0)?.UnitPrice,
            };
        return Reply.Ok(new Page<object>([.. items]));
    }

    private async Task<Job> FirstJobAsync(HttpRequest request, string id) =>
        await store.FindAsync(QuoteRecord.IdOf(await finder.GetQuoteAsync(id, request.Caller())))
            is { IsExpired: false } first
            ? first
            : throw Problem.NotFound("file any more");

    // Read again as the quote read it, with the same lists, so that the rows have the same numbers.
    private async Task<List<FileRow>> RowsAsync(Job first)
    {
        if (first.Files.TryGetValue(Transcriber.File, out var transcript))
        {
            return FileRows.Of(await Transcriber.ReadAsync(blobs, transcript));
        }

        var read = first.Files.TryGetValue(ReadOrder.File, out var order)
            ? await blobs.ReadJsonAsync<ReadOrder>(order)
            : null;
        var hints = first.Input.As<QuoteInput>().Hints with
        {
            PartNumbers = (await sources.OfAsync(first.Customer, default)).PartNumbers,
        };
        return FileRows.Of(
            await blobs.ReadAsync(first.Files[Job.Upload]),
            read?.Order.Source,
            await sources.BookAsync(read?.DefaultList, read?.CustomerList),
            hints
        );
    }
}
