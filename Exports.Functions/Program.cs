using Exports.Functions;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Settings;
using Exports.Functions.Storage;
using Exports.Functions.Telemetry;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;

var builder = FunctionsApplication.CreateBuilder(args).ConfigureFunctionsWebApplication();
builder.UseMiddleware<HttpMiddleware>().UseMiddleware<AccessMiddleware>().UseMiddleware<ProvisioningMiddleware>();
try
{
    builder
        .Services.AddExports(builder.Configuration)
        .AddTelemetryExport(builder.Configuration)
        .AddHostedService<WarmUp>();
}
catch (SettingException wrong)
{
    // The host passes on only those of a worker's last words that speak of an error.
    await Console.Error.WriteLineAsync($"Error: {wrong.Message}");
    return 1;
}

await builder.Build().RunAsync();
return 0;
