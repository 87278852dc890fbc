using Exports.Functions.Settings;

namespace Exports.Functions.Bus;

public sealed class BusSettings : ISettings
{
    /// <summary>Its host name, for the managed identity.</summary>
    public string? Namespace { get; init; }

    public string? Connection { get; init; }

    /// <summary>The queue or topic that gets events.</summary>
    public string? Events { get; init; }

    /// <summary>The types of event wanted, each whole or ending in *.</summary>
    public string Types { get; init; } = "exports.job.*";

    /// <summary>The queue that requests are taken from.</summary>
    public string? Requests { get; init; }

    public IEnumerable<Rule> Rules() =>
        [
            new(
                (Events ?? Requests) is null || (Namespace is null) != (Connection is null),
                nameof(Namespace),
                "is needed, or else ServiceBus__Connection"
            ),
            new(
                Namespace is null || Uri.CheckHostName(Namespace) == UriHostNameType.Dns,
                nameof(Namespace),
                "must be a host name such as example.servicebus.windows.net"
            ),
            new(
                Connection is null || ServiceBus.IsConnectionString(Connection),
                nameof(Connection),
                "is not a Service Bus connection string"
            ),
        ];
}
