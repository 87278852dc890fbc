using System.Diagnostics;

namespace Exports.Functions.Telemetry;

/// <summary>The app's own spans. The trace context travels in the job's row and messages, since no queue carries it.</summary>
public static class Tracing
{
    public const string SourceName = "Exports";
    public const string JobIdTag = "JobId";

    private static readonly ActivitySource Source = new(SourceName);

    // Spans exist even with nothing to export them, because a job's trace id is part of the API.
    static Tracing() =>
        ActivitySource.AddActivityListener(
            new ActivityListener
            {
                ShouldListenTo = source => source.Name == SourceName,
                Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            }
        );

    public static Activity? Start(string name, string jobId) => Source.StartActivity(name)?.SetTag(JobIdTag, jobId);

    /// <summary>Starts a span in the given trace, and links it to the invocation's own, which cannot be re-parented.</summary>
    public static Activity? Continue(
        string name,
        ActivityKind kind,
        string? traceParent,
        string? traceState,
        string? jobId = null
    )
    {
        ActivityContext.TryParse(traceParent, traceState, isRemote: true, out var parent);
        ActivityLink[] links =
            Activity.Current is { } invocation && invocation.TraceId != parent.TraceId ? [new(invocation.Context)] : [];
        return Source.StartActivity(name, kind, parent, links: links)?.SetTag(JobIdTag, jobId);
    }
}
