using System.Text.Json;
using Exports.Local.Worker.Rpc;

namespace Exports.Local.Worker;

/// <summary>A function as the worker describes it. Routes, queues and schedules come from here and from no second list.</summary>
internal sealed record Function(string Id, string Name, JsonElement Trigger)
{
    public static Function From(FunctionMetadata metadata) =>
        new(
            metadata.FunctionId,
            metadata.Name,
            metadata
                .RawBindings.Select(binding => JsonElement.Parse(binding))
                .Single(binding =>
                    binding.GetProperty("type").GetString()!.EndsWith("Trigger", StringComparison.Ordinal)
                )
        );

    public string this[string property] => Trigger.GetProperty(property).GetString()!;

    public InvocationRequest Invocation(TypedData input, string? traceParent = null, string? traceState = null) =>
        new()
        {
            InvocationId = Guid.NewGuid().ToString(),
            FunctionId = Id,
            InputData =
            {
                new Parameter { Name = this["name"], Data = input },
            },
            TraceContext = new TraceContext
            {
                TraceParent = $"00-{TraceIdOf(traceParent)}-{System.Diagnostics.ActivitySpanId.CreateRandom()}-01",
                TraceState = traceState ?? "",
            },
        };

    private static System.Diagnostics.ActivityTraceId TraceIdOf(string? traceParent) =>
        System.Diagnostics.ActivityContext.TryParse(traceParent, null, out var caller)
            ? caller.TraceId
            : System.Diagnostics.ActivityTraceId.CreateRandom();
}
