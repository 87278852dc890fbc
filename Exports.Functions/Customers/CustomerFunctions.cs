using System.Text.Json;
using Exports.Functions.Access;
using Exports.Functions.Http;

namespace Exports.Functions.Customers;

internal sealed class CustomerFunctions(CustomerStore store, PartNumberStore partNumbers, HabitStore habits)
{
    private const string AllCustomers = "api/customers";
    private const string OneCustomer = "api/customers/{name}";

    [Function(nameof(ListCustomers)), Allow(Role.Sales)]
    public async Task<IResult> ListCustomers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = AllCustomers)] HttpRequest request
    )
    {
        if (RouteName.IsInQuery(request))
        {
            return await GetAsync(request, RouteName.ReadFromQuery(request));
        }

        var query = Fields.Of(request.Query).Only("search", "limit", "cursor");
        var page = await store.ListAsync(query.Limit(), query.Text("cursor"), query.Text("search"));
        return Reply.Ok(page);
    }

    [Function(nameof(GetCustomer)), Allow(Role.Sales)]
    public async Task<IResult> GetCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = OneCustomer)] HttpRequest request,
        string name
    ) => await GetAsync(request, await CustomerRoute.ReadNameAsync(request, name, store));

    [Function(nameof(PutCustomer)), Allow(Role.Sales)]
    public async Task<IResult> PutCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = OneCustomer)] HttpRequest request,
        string name
    ) => await PutAsync(request, await CustomerRoute.ReadNameAsync(request, name, store));

    [Function(nameof(PutCustomerByQuery)), Allow(Role.Sales)]
    public Task<IResult> PutCustomerByQuery(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = AllCustomers)] HttpRequest request
    ) => PutAsync(request, RouteName.ReadFromQuery(request));

    [Function(nameof(DeleteCustomer)), Allow(Role.Sales)]
    public async Task<IResult> DeleteCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = OneCustomer)] HttpRequest request,
        string name
    ) => await DeleteAsync(await CustomerRoute.ReadNameAsync(request, name, store));

    [Function(nameof(DeleteCustomerByQuery)), Allow(Role.Sales)]
    public Task<IResult> DeleteCustomerByQuery(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = AllCustomers)] HttpRequest request
    ) => DeleteAsync(RouteName.ReadFromQuery(request));

    private async Task<IResult> GetAsync(HttpRequest request, string name)
    {
        var entry = await store.FindAsync(name);
        if (entry?.Record is null)
        {
            throw Problem.NotFound("customer");
        }

        return Answer(request, entry.Record, warnings: []);
    }

    private async Task<IResult> PutAsync(HttpRequest request, string name)
    {
        var customer = Customer.Read(name, await request.ReadJsonAsync());
        var warnings = await WarnOfNewNameAsync(customer.Name);
        await store.UpdateAsync(customer.Name, entry =>
        {
            SaveConditions.Check(request, entry.Record);
            return entry with { Record = customer };
        });
        return Answer(request, customer, warnings);
    }

    // The numbers and habits go first: a crash in between leaves the record, and the request can be repeated.
    private async Task<IResult> DeleteAsync(string name)
    {
        await partNumbers.DeleteAsync(name);
        await habits.DeleteAsync(name);
        await store.UpdateAsync(name, _ => CustomerEntry.Empty);
        return Results.NoContent();
    }

    private async Task<List<CustomerWarning>> WarnOfNewNameAsync(string name)
    {
        var entry = await store.FindAsync(name);
        if (entry?.Record is not null)
        {
            return [];
        }

        var others = await store.FindNamesByDisplayNameAsync(name);
        return others.ConvertAll(other => CustomerWarning.NameIsDisplayName(name, other));
    }

    private static IResult Answer(HttpRequest request, Customer customer, List<CustomerWarning> warnings)
    {
        request.HttpContext.Response.Headers.ETag = SaveConditions.ETagOf(customer);
        var body = JsonSerializer.SerializeToNode(customer, Json.Options)!;
        if (warnings.Count > 0)
        {
            body["warnings"] = JsonSerializer.SerializeToNode(warnings, Json.Options);
        }

        return Reply.Ok(body);
    }
}
