using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Quoting.Reading;

namespace Exports.Functions.PriceLists;

public sealed class PriceListFunctions(PriceListStore store, JobApi jobs)
{
    [Function(nameof(PutPriceList)), Allow(Role.Operator)]
    public async Task<IResult> PutPriceList(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "api/price-lists/{name}")] HttpRequest request,
        string name
    )
    {
        var (file, fields) = await request.ReadUploadAsync(ReadLimits.PriceList.MaxBytes);
        var input = new PriceListRequest(Checked(name), file.Name, fields.Only("sheet", "runAt").Text("sheet"), fields.Time("runAt"));

        // Uploading A, B and A again must end on A, so a repeat is a job of its own.
        return await jobs.AcceptAsync(
            request,
            new NewJob(PriceListJob.Kind, input)
            {
                Upload = file.Content,
                RunAt = input.RunAt,
                IsHeavy = file.Content.Length > 512 * 1024,
                JoinsTwin = false,
            }
        );
    }

    [Function(nameof(ListPriceLists)), Allow(Role.Operator)]
    public async Task<IResult> ListPriceLists([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/price-lists")] HttpRequest request) =>
        Reply.Ok(new Page<PriceListInfo>(await store.AllCurrentAsync()));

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
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/price-lists/{name}/rollback")] HttpRequest request,
        string name
    ) => Reply.Ok(await store.RollBackAsync(Checked(name), (await request.ReadJsonAsync()).Only("version").Text("version")));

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
