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
        var (input, content) = await PriceListRequest.ReadAsync(request, ListName(request, name), "runAt");

        // Uploading A, B and A again must end on A, so a repeat is a job of its own.
        return await jobs.AcceptAsync(
            request,
            new NewJob(PriceListJob.Kind, input)
            {
                Upload = content,
                RunAt = input.RunAt,
                IsHeavy = content.Length > 512 * 1024,
                JoinsDuplicate = false,
            }
        );
    }

    [Function(nameof(PutPriceListByQuery)), Allow(Role.Operator)]
    public Task<IResult> PutPriceListByQuery(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "api/price-lists")] HttpRequest request
    ) => PutPriceList(request, RouteName.ReadFromQuery(request));

    [Function(nameof(PreviewPriceList)), Allow(Role.Operator)]
    public async Task<IResult> PreviewPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/price-lists/{name}/preview")]
            HttpRequest request,
        string name
    )
    {
        var (input, content) = await PriceListRequest.ReadAsync(request, ListName(request, name));
        return Reply.Ok(await importer.PreviewAsync(input, content, request.HttpContext.RequestAborted));
    }

    [Function(nameof(DownloadPriceListFaults)), Allow(Role.Operator)]
    public async Task<IResult> DownloadPriceListFaults(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/price-lists/{name}/faults")]
            HttpRequest request,
        string name
    )
    {
        var (input, content) = await PriceListRequest.ReadAsync(request, ListName(request, name));
        var workbook = await importer.FaultyRowsAsync(input, content, request.HttpContext.RequestAborted);
        return Results.File(workbook, JobApi.ContentTypeOf(PriceListImporter.FaultsFile), PriceListImporter.FaultsFile);
    }

    [Function(nameof(FindPriceListSku)), Allow(Role.Operator)]
    public async Task<IResult> FindPriceListSku(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists/{name}/skus")] HttpRequest request,
        string name
    )
    {
        var sku = Fields.Of(request.Query).Only("sku", "name").Text("sku")
            ?? throw Problem.Invalid("Name the SKU as sku.");
        var list = await cache.GetAsync(
            (await store.CurrentAsync(ListName(request, name)) ?? throw Problem.NotFound("price list")).Version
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
    )
    {
        if (RouteName.IsInQuery(request))
        {
            return await GetPriceList(request, RouteName.ReadFromQuery(request));
        }

        return Reply.Ok(new Page<PriceListInfo>(await store.AllCurrentAsync()));
    }

    [Function(nameof(GetPriceList)), Allow(Role.Operator)]
    public async Task<IResult> GetPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists/{name}")] HttpRequest request,
        string name
    )
    {
        var versions = await store.VersionsAsync(ListName(request, name)).Take(100).ToListAsync();
        return versions.Count == 0
            ? throw Problem.NotFound("price list")
            : Reply.Ok(new { Current = await store.CurrentAsync(ListName(request, name)), Versions = versions });
    }

    [Function(nameof(DownloadPriceList)), Allow(Role.Operator)]
    public async Task<IResult> DownloadPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists/{name}/file")] HttpRequest request,
        string name
    )
    {
        var list = await store.VersionAsync(
            ListName(request, name),
            Fields.Of(request.Query).Only("version", "name").Text("version")
        );
        return Results.Stream(await store.OpenSourceAsync(list), "application/octet-stream", list.FileName);
    }

    [Function(nameof(RollBackPriceList)), Allow(Role.Operator)]
    public async Task<IResult> RollBackPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/price-lists/{name}/rollback")]
            HttpRequest request,
        string name
    ) =>
        Reply.Ok(
            await store.RollBackAsync(
                ListName(request, name),
                (await request.ReadJsonAsync()).Only("version").Text("version")
            )
        );

    [Function(nameof(WithdrawPriceList)), Allow(Role.Operator)]
    public async Task<IResult> WithdrawPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/price-lists/{name}")] HttpRequest request,
        string name
    )
    {
        await store.WithdrawAsync(ListName(request, name));
        return Results.NoContent();
    }

    [Function(nameof(WithdrawPriceListByQuery)), Allow(Role.Operator)]
    public Task<IResult> WithdrawPriceListByQuery(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/price-lists")] HttpRequest request
    ) => WithdrawPriceList(request, RouteName.ReadFromQuery(request));

    private static string ListName(HttpRequest request, string segment)
    {
        var name = new Fields([("name", RouteName.Read(request, segment))]).Text("name");
        if (name is null)
        {
            throw Problem.Invalid("The list needs a name: default, or a customer's.");
        }

        return name;
    }
}
