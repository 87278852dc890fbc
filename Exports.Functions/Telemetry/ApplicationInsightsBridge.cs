using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.ApplicationInsights;
using Microsoft.ApplicationInsights.DataContracts;
using Microsoft.ApplicationInsights.Extensibility.Implementation;
using Microsoft.Extensions.Hosting;

namespace Exports.Functions.Telemetry;

/// <summary>Hands the app's spans and metrics to the Application Insights SDK, which by itself exports only the worker's.</summary>
internal sealed class ApplicationInsightsBridge(TelemetryClient client) : IHostedService, IDisposable
{
    private readonly ActivityListener spans = new() { ShouldListenTo = source => source.Name == Tracing.SourceName };
    private readonly MeterListener metrics = new();

    public Task StartAsync(CancellationToken cancellationToken)
    {
        spans.ActivityStopped = Track;
        ActivitySource.AddActivityListener(spans);
        metrics.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == Tracing.SourceName)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        metrics.SetMeasurementEventCallback<double>(
            (instrument, value, tags, _) =>
                client.TrackMetric(
                    instrument.Name,
                    value,
                    tags.ToArray().ToDictionary(tag => tag.Key, tag => $"{tag.Value}")
                )
        );
        metrics.Start();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => client.FlushAsync(cancellationToken);

    public void Dispose()
    {
        spans.Dispose();
        metrics.Dispose();
    }

    private void Track(Activity span)
    {
        OperationTelemetry item =
            span.Kind == ActivityKind.Consumer
                ? new RequestTelemetry { ResponseCode = "0" }
                : new DependencyTelemetry { Type = "InProc" };
        item.Name = span.DisplayName;
        item.Id = span.SpanId.ToString();
        item.Timestamp = span.StartTimeUtc;
        item.Duration = span.Duration;
        item.Success = span.Status != ActivityStatusCode.Error;
        item.Context.Operation.Id = span.TraceId.ToString();
        item.Context.Operation.ParentId = span.ParentSpanId.ToString();
        foreach (var (name, value) in span.Tags)
        {
            item.Properties[name] = value;
        }

        if (span.Links.Any())
        {
            item.Properties["_MS.links"] = Json.Write(
                span.Links.Select(link => new
                {
                    operation_Id = link.Context.TraceId.ToString(),
                    id = link.Context.SpanId.ToString(),
                })
            );
        }

        client.Track(item);
    }
}
