using System.Diagnostics.Metrics;

namespace Exports.Functions.Telemetry;

/// <summary>The app's metrics. The alerts and the workbook in infra/ query these names.</summary>
public static class Metrics
{
    private static readonly Meter Meter = new(Tracing.SourceName);
    private static readonly Counter<double> Ended = Meter.CreateCounter<double>("exports.jobs.ended");
    private static readonly Counter<double> RefusedMail = Meter.CreateCounter<double>("exports.mail.refused");
    private static readonly Histogram<double> StepTime = Meter.CreateHistogram<double>("exports.step.seconds");
    private static readonly Histogram<double> WaitTime = Meter.CreateHistogram<double>("exports.wait.seconds");
    private static readonly Gauge<double> QueueDepth = Meter.CreateGauge<double>("exports.queue.depth");
    private static readonly Gauge<double> DeadLetters = Meter.CreateGauge<double>("exports.dead_letters");
    private static readonly Gauge<double> BacklogAge = Meter.CreateGauge<double>("exports.backlog.age_seconds");

    public static void JobEnded(string kind, string outcome) =>
        Ended.Add(1, new("kind", kind), new("outcome", outcome));

    public static void MailRefused() => RefusedMail.Add(1);

    public static void StepTook(string kind, string step, TimeSpan time) =>
        StepTime.Record(time.TotalSeconds, new("kind", kind), new("step", step));

    public static void JobWaited(string kind, TimeSpan time) =>
        WaitTime.Record(Math.Max(0, time.TotalSeconds), new KeyValuePair<string, object?>("kind", kind));

    public static void Backlog(IEnumerable<(string Queue, long Depth)> queues, int deadLetters, long oldestSeconds)
    {
        foreach (var (queue, depth) in queues)
        {
            QueueDepth.Record(depth, new KeyValuePair<string, object?>("queue", queue));
        }

        DeadLetters.Record(deadLetters);
        BacklogAge.Record(oldestSeconds);
    }
}
