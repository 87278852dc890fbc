using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Customers;

internal sealed class PartNumberFunctions(PartNumberStore store)
{
    private const int MaxBytes = 10 * 1024 * 1024;

    private static readonly Dictionary<string, string> Headers = new()
    {
        ["asWritten"] =
            "aswritten|customerpartnumber|customerpartno|customerpart|customersku|customeritem|theirpartnumber|theirnumber|buyerpartnumber|partnumber|partno|kundenartikelnummer",
        ["sku"] = "sku|oursku|ourpartnumber|ourpartno|ournumber|sellersku|supplierpartnumber|artikelnummer",
    };

    [Function(nameof(GetPartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> GetPartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/customers/{name}/part-numbers")]
            HttpRequest request,
        string name
    ) => Reply.Ok(new Page<PartNumber>(await store.ReadAsync(name)));

    [Function(nameof(PutPartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> PutPartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "api/customers/{name}/part-numbers")]
            HttpRequest request,
        string name
    )
    {
        var given = await ReadAsync(request);
        return Reply.Ok(new Page<PartNumber>(await store.UpdateAsync(Customer.CheckedName(name), _ => given)));
    }

    [Function(nameof(AddPartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> AddPartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/customers/{name}/part-numbers")]
            HttpRequest request,
        string name
    ) => Reply.Ok(new Page<PartNumber>(await store.AddAsync(Customer.CheckedName(name), await ReadAsync(request))));

    [Function(nameof(DeletePartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> DeletePartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/customers/{name}/part-numbers")]
            HttpRequest request,
        string name
    )
    {
        await (
            Fields.Of(request.Query).Only("asWritten").Text("asWritten") is { } text
                ? store.UpdateAsync(name, known =>
                    known.Where(item => SkuText.Key(item.AsWritten) != SkuText.Key(text))
                )
                : store.DeleteAsync(name)
        );
        return Results.NoContent();
    }

    private static async Task<List<PartNumber>> ReadAsync(HttpRequest request)
    {
        const string Expected = "a list such as [{\"asWritten\": \"X-77\", \"sku\": \"A-1\"}]";
        var meanings = new Dictionary<string, string>();
        PartNumber Checked(string? asWritten, string? sku)
        {
            if (
                asWritten?.Trim() is not { Length: > 0 and <= SkuText.MaxLength } text
                || sku?.Trim() is not { Length: > 0 and <= SkuText.MaxLength } meant
            )
            {
                throw Problem.Invalid(
                    $"A part number needs the customer's text and a SKU, each of at most {SkuText.MaxLength} characters."
                );
            }

            var isFirstMeaning =
                meanings.TryAdd(SkuText.Key(text), SkuText.Key(meant))
                || meanings[SkuText.Key(text)] == SkuText.Key(meant);
            return isFirstMeaning
                ? new(text, meant)
                : throw Problem.Invalid($"{Wording.Quoted(text)} is given two SKUs.");
        }

        if (!request.IsMultipart())
        {
            var items = (await request.ReadJsonAsync(MaxBytes))
                .Only("items")
                .Nested<List<PartNumber?>>("items", Expected);
            return items?.ConvertAll(item => Checked(item?.AsWritten, item?.Sku))
                ?? throw Problem.Invalid($"items must be {Expected}.");
        }

        var table = new ImportTable((await request.ReadUploadAsync(MaxBytes)).File.Content, Headers);
        return Headers.Keys.All(field => table.ColumnsFor(field) == 1)
            ? table.Read(cells => Checked(cells("asWritten").FirstOrDefault(), cells("sku").FirstOrDefault()))
            : throw ImportTable.Refusal("The file needs one column headed Customer part number, and one headed SKU.");
    }
}
