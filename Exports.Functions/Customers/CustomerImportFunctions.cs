using Exports.Functions.Access;
using Exports.Functions.Http;

namespace Exports.Functions.Customers;

internal sealed class CustomerImportFunctions(CustomerStore store)
{
    private const int MaxBytes = 5 * 1024 * 1024;

    private readonly CustomerImport import = new(store);

    [Function(nameof(ImportCustomers)), Allow(Role.Sales)]
    public async Task<IResult> ImportCustomers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/customers")] HttpRequest request
    )
    {
        var file = await ReadFileAsync(request);
        return Reply.Ok(await import.RunAsync(file));
    }

    [Function(nameof(PreviewCustomerImport)), Allow(Role.Sales)]
    public async Task<IResult> PreviewCustomerImport(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/customers/preview")] HttpRequest request
    )
    {
        var file = await ReadFileAsync(request);
        return Reply.Ok(await import.PreviewAsync(file));
    }

    private static async Task<CustomerFile> ReadFileAsync(HttpRequest request)
    {
        var upload = await request.ReadUploadAsync(MaxBytes);
        upload.Fields.Only();
        return CustomerFile.Read(upload.File.Content);
    }
}
