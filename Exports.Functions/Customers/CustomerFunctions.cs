using Exports.Functions.Access;
using Exports.Functions.Http;

namespace Exports.Functions.Customers;

internal sealed class CustomerFunctions(CustomerStore store, PartNumberStore partNumbers)
{
    [Function(nameof(ListCustomers)), Allow(Role.Sales)]
    public async Task<IResult> ListCustomers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/customers")] HttpRequest request
    )
    {
        var query = Fields.Of(request.Query).Only("limit", "cursor");
        return Reply.Ok(await store.ListAsync(query.Limit(), query.Text("cursor")));
    }

    [Function(nameof(ImportCustomers)), Allow(Role.Sales)]
    public async Task<IResult> ImportCustomers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/customers")] HttpRequest request
    )
    {
        var (file, fields) = await request.ReadUploadAsync(5 * 1024 * 1024);
        fields.Only();
        return Reply.Ok(await new CustomerImport(store).RunAsync(file.Content));
    }

    [Function(nameof(GetCustomer)), Allow(Role.Sales)]
    public async Task<IResult> GetCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/customers/{name}")] HttpRequest request,
        string name
    ) => Reply.Ok((await store.FindAsync(name))?.Record ?? throw Problem.NotFound("customer"));

    [Function(nameof(PutCustomer)), Allow(Role.Sales)]
    public async Task<IResult> PutCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "api/customers/{name}")] HttpRequest request,
        string name
    )
    {
        var customer = Customer.Read(name, await request.ReadJsonAsync());
        return Reply.Ok((await store.UpdateAsync(customer.Name, entry => entry with { Record = customer })).Record);
    }

    [Function(nameof(DeleteCustomer)), Allow(Role.Sales)]
    public async Task<IResult> DeleteCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/customers/{name}")] HttpRequest request,
        string name
    )
    {
        await partNumbers.DeleteAsync(name);
        await store.UpdateAsync(name, _ => new(null, false));
        return Results.NoContent();
    }
}
