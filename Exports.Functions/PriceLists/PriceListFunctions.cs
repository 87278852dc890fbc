using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Quoting.Pricing;

namespace Exports.Functions.PriceLists;

public sealed class PriceListFunctions(
    PriceListStore store,
    PriceListCache cache,
    PriceListImporter importer,
    JobApi jobs
)
{
    [Function(nameof(PutPriceList)), Allow(Role.Operator)]
    public async Task<IResult> PutPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "api/price-lists/{name}")] HttpRequest request,
        string name
    )
    {
        var (input, content) = await PriceListRequest.ReadAsync(request, Checked(name), "runAt");

        // Uploading A, B and A again must end on A, so a repeat is a job of its own.
        return await jobs.AcceptAsync(
            request,
            new NewJob(PriceListJob.Kind, input)
            {
                Upload = content,
                RunAt = input.RunAt,
                IsHeavy = content.Length > 512 * 1024,
                JoinsTwin = false,
            }
        );
    }

    [Function(nameof(PreviewPriceList)), Allow(Role.Operator)]
    public async Task<IResult> PreviewPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/price-lists/{name}/preview")]
            HttpRequest request,
        string name
    )
    {
        var (input, content) = await PriceListRequest.ReadAsync(request, Checked(name));
        return Reply.Ok(await importer.PreviewAsync(input, content, request.HttpContext.RequestAborted));
    }

    [Function(nameof(DownloadPriceListFaults)), Allow(Role.Operator)]
    public async Task<IResult> DownloadPriceListFaults(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/price-lists/{name}/faults")]
            HttpRequest request,
        string name
    )
    {
        var (input, content) = await PriceListRequest.ReadAsync(request, Checked(name));
        var workbook = await importer.FaultyRowsAsync(input, content, request.HttpContext.RequestAborted);
        return Results.File(workbook, JobApi.ContentTypeOf(PriceListImporter.FaultsFile), PriceListImporter.FaultsFile);
    }

    [Function(nameof(FindPriceListSku)), Allow(Role.Operator)]
    public async Task<IResult> FindPriceListSku(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists/{name}/skus")] HttpRequest request,
        string name
    )
    {
        var sku = Fields.Of(request.Query).Only("sku").Text("sku") ?? throw Problem.Invalid("Name the SKU as sku.");
        var list = await cache.GetAsync(
            (await store.CurrentAsync(Checked(name)) ?? throw Problem.NotFound("price list")).Version
        );
        var product = list.Find(sku);
        return Reply.Ok(
            new
            {
                list.Currency,
                Product = product,
                Suggestions = product is null ? new PriceBook(list).Suggest(sku) : [],
            }
        );
    }

    [Function(nameof(ListPriceLists)), Allow(Role.Operator)]
    public async Task<IResult> ListPriceLists(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists")] HttpRequest request
    ) => Reply.Ok(new Page<PriceListInfo>(await store.AllCurrentAsync()));

    [Function(nameof(GetPriceList)), Allow(Role.Operator)]
    public async Task<IResult> GetPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists/{name}")] HttpRequest request,
        string name
    )
    {
        var versions = await store.VersionsAsync(Checked(name)).Take(100).ToListAsync();
        return versions.Count == 0
            ? throw Problem.NotFound("price list")
            : Reply.Ok(new { Current = await store.CurrentAsync(Checked(name)), Versions = versions });
    }

    [Function(nameof(DownloadPriceList)), Allow(Role.Operator)]
    public async Task<IResult> DownloadPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists/{name}/file")] HttpRequest request,
        string name
    )
    {
        var list = await store.VersionAsync(Checked(name), Fields.Of(request.Query).Only("version").Text("version"));
        return Results.Stream(await store.OpenSourceAsync(list), "application/octet-stream", list.FileName);
    }

    [Function(nameof(RollBackPriceList)), Allow(Role.Operator)]
    public async Task<IResult> RollBackPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/price-lists/{name}/rollback")]
            HttpRequest request,
        string name
    ) =>
        Reply.Ok(
            await store.RollBackAsync(Checked(name), (await request.ReadJsonAsync()).Only("version").Text("version"))
        );

    [Function(nameof(WithdrawPriceList)), Allow(Role.Operator)]
    public async Task<IResult> WithdrawPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/price-lists/{name}")] HttpRequest request,
        string name
    )
    {
        await store.WithdrawAsync(Checked(name));
        return Results.NoContent();
    }

    // Routing decodes everything but a slash, which a customer's name may hold.
    private static string Checked(string name) =>
        new Fields([("name", name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase))]).Text("name")
        ?? throw Problem.Invalid("The list needs a name: default, or a customer's.");
}
