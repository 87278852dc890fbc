using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Quoting.Revising;

namespace Exports.Functions.Customers;

internal sealed class PartNumberFunctions(PartNumberStore store, CustomerStore customers)
{
    private const string PartNumbers = "api/customers/{name}/part-numbers";

    [Function(nameof(GetPartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> GetPartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = PartNumbers)] HttpRequest request,
        string name
    )
    {
        var customer = await CustomerRoute.ReadNameAsync(request, name, customers);
        return Answer(await store.ReadAsync(customer));
    }

    [Function(nameof(PutPartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> PutPartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = PartNumbers)] HttpRequest request,
        string name
    )
    {
        var customer = Customer.CheckedName(await CustomerRoute.ReadNameAsync(request, name, customers));
        var numbers = await PartNumberUpload.ReadAsync(request);
        return Answer(await store.ReplaceAsync(customer, numbers));
    }

    [Function(nameof(AddPartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> AddPartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = PartNumbers)] HttpRequest request,
        string name
    )
    {
        var customer = Customer.CheckedName(await CustomerRoute.ReadNameAsync(request, name, customers));
        var numbers = await PartNumberUpload.ReadAsync(request);
        return Answer(await store.AddAsync(customer, numbers));
    }

    [Function(nameof(DeletePartNumbers)), Allow(Role.Sales)]
    public async Task<IResult> DeletePartNumbers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = PartNumbers)] HttpRequest request,
        string name
    )
    {
        var customer = await CustomerRoute.ReadNameAsync(request, name, customers);
        var asWritten = Fields.Of(request.Query).Only("asWritten", "name").Text("asWritten");
        if (asWritten is null)
        {
            await store.DeleteAsync(customer);
        }
        else
        {
            await store.RemoveAsync(customer, asWritten);
        }

        return Results.NoContent();
    }

    private static IResult Answer(List<PartNumber> numbers) => Reply.Ok(new Page<PartNumber>(numbers));
}
