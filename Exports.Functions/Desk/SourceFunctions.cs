using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Models;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Reading;

namespace Exports.Functions.Desk;

/// <summary>The buyer's own file, which sales look at beside the quote.</summary>
internal sealed class SourceFunctions(JobFinder finder, JobStore store, JobBlobs blobs, PriceSources sources)
{
    private const int RowsInAPage = 500;
    private const int MaxCellsInARow = 40;
    private const int MaxCellLength = 500;

    [Function(nameof(GetQuoteUpload)), Allow(Role.Sales)]
    public async Task<IResult> GetQuoteUpload(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/upload")] HttpRequest request,
        string id
    )
    {
        var first = await FirstJobAsync(await finder.GetQuoteJobAsync(id, request.Caller()));
        var input = first.Input.As<QuoteInput>();
        var nameIfNone = input.Mail is null ? "lines.json" : "mail.eml";
        var content = await blobs.OpenAsync(first.Files[Job.Upload]);
        return Results.Stream(content, "application/octet-stream", input.FileName ?? nameIfNone);
    }

    [Function(nameof(GetQuoteRows)), Allow(Role.Sales)]
    public async Task<IResult> GetQuoteRows(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/quotes/{id}/rows")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetQuoteJobAsync(id, request.Caller());
        var first = await FirstJobAsync(job);
        var fromRow = Fields.Of(request.Query).Only("cursor").Between("cursor", 0, int.MaxValue) ?? 0;

        var all = await ReadRowsAsync(first, job);
        var rest = all.FindAll(row => row.Number >= fromRow);
        var shown = rest.Take(RowsInAPage).Select(Shortened).ToList();
        var next = rest.Count > RowsInAPage ? $"{rest[RowsInAPage].Number}" : null;
        return Reply.Ok(new Page<FileRow>(shown, next));
    }

    private static FileRow Shortened(FileRow row)
    {
        var cells = row.Cells.Take(MaxCellsInARow).Select(cell => Wording.Shorten(cell, MaxCellLength));
        return row with { Cells = [.. cells] };
    }

    /// <summary>The job of the request's first quote, which has the file.</summary>
    private async Task<Job> FirstJobAsync(Job job)
    {
        var first = await store.FindAsync(QuoteRecord.IdOf(job));
        if (first is null || first.IsExpired)
        {
            throw Problem.NotFound("file any more");
        }

        return first;
    }

    // Read again as the quote read it, with the same lists, so that the rows have the same numbers.
    private async Task<List<FileRow>> ReadRowsAsync(Job first, Job job)
    {
        if (first.Files.TryGetValue(Transcriber.File, out var transcript))
        {
            return FileRows.Of(await Transcriber.ReadAsync(blobs, transcript));
        }

        // A revision may have read another sheet.
        ReadOrder? read = null;
        var orderFile = job.Files.GetValueOrDefault(ReadOrder.File) ?? first.Files.GetValueOrDefault(ReadOrder.File);
        if (orderFile is not null)
        {
            read = await blobs.ReadJsonAsync<ReadOrder>(orderFile);
        }

        var pricing = await sources.ForCustomerAsync(first.Customer, CancellationToken.None);
        var hints = first.Input.As<QuoteInput>().Hints with { PartNumbers = pricing.PartNumbers };
        if (read?.Order.Layout is { } layout)
        {
            hints = layout.ApplyTo(hints) with { Corrections = null };
        }

        var book = await sources.BookAsync(read?.DefaultList, read?.CustomerList);
        var upload = await blobs.ReadAsync(first.Files[Job.Upload]);
        return FileRows.Of(upload, read?.Order.Source, book, hints);
    }
}
