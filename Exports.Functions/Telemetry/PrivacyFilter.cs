using System.Text.RegularExpressions;
using Microsoft.ApplicationInsights.Channel;
using Microsoft.ApplicationInsights.DataContracts;
using Microsoft.ApplicationInsights.Extensibility;

namespace Exports.Functions.Telemetry;

/// <summary>
/// The app logs no address, key, link or file content. This is for what libraries add: addresses that were called,
/// and the messages of exceptions.
/// </summary>
internal sealed partial class PrivacyFilter(ITelemetryProcessor next) : ITelemetryProcessor
{
    public void Process(ITelemetry item)
    {
        switch (item)
        {
            // Some twenty a job, and they say nothing that the steps' spans do not. A 404 or 409 is an expected answer.
            case DependencyTelemetry { ResultCode: ['2', _, _] or "404" or "409" or "412" } call when IsStorage(call):
                return;

            // A webhook's secret may be in its path as well as its query.
            case DependencyTelemetry call when Uri.TryCreate(call.Data, UriKind.Absolute, out var address):
                call.Data = $"{address.Scheme}://{address.Authority}";
                call.Name = $"{call.Name.Split(' ')[0]} {address.Authority}";
                break;
            case ExceptionTelemetry failure:
                foreach (var detail in failure.ExceptionDetailsInfoList)
                {
                    detail.Message = Scrub(detail.Message);
                }

                failure.Message = Scrub(failure.Message);
                break;
            case TraceTelemetry log:
                log.Message = Scrub(log.Message);
                break;
        }

        if (item is ISupportProperties { Properties: var properties })
        {
            foreach (var name in properties.Keys.ToList())
            {
                properties[name] = Scrub(properties[name]);
            }
        }

        next.Process(item);
    }

    private static bool IsStorage(DependencyTelemetry call) =>
        call.Type is "Azure blob" or "Azure table" or "Azure queue"
        || call.Data?.Contains("/devstoreaccount1/", StringComparison.Ordinal) == true;

    private static string Scrub(string? text) => Private().Replace(text ?? "", "[removed]");

    // Addresses, queries, and whatever a message quotes.
    [GeneratedRegex("""[\w.+-]+@[\w-]+(\.[\w-]+)+|(?<=https?://[^\s?]+\?)\S+|(?<=\s)'[^']*'""")]
    private static partial Regex Private();
}
