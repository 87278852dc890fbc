using Microsoft.Azure.Functions.Worker.Middleware;

namespace Exports.Functions.Storage;

/// <summary>Makes an empty storage account ready on first use. Pages and other anonymous routes work without it.</summary>
public sealed class ProvisioningMiddleware(StorageAccount storage) : IFunctionsWorkerMiddleware
{
    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        if (context.GetHttpContext() is not { } http || http.Features.Get<Access.Caller>() is not null)
        {
            await storage.EnsureProvisionedAsync().WaitAsync(TimeSpan.FromSeconds(15));
        }

        await next(context);
    }
}
