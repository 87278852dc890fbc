using Exports.Functions.Settings;

namespace Exports.Functions.Events;

internal static class EventTypes
{
    public const string Default = "exports.job.*";

    private static readonly string[] All =
    [
        .. "succeeded failed cancelled".Split(' ').Select(end => $"exports.job.{end}"),
        .. "held opened accepted declined expired".Split(' ').Select(change => $"exports.quote.{change}"),
    ];

    public static bool Include(string patterns, string type) =>
        SettingsReader
            .Split(patterns)
            .Any(pattern =>
                pattern is [.. var start, '*'] ? type.StartsWith(start, StringComparison.Ordinal) : pattern == type
            );

    public static Rule Rule(string patterns) =>
        new(
            SettingsReader.Split(patterns).All(pattern => All.Any(type => Include(pattern, type))),
            "Types",
            "must list types such as exports.job.*,exports.quote.accepted"
        );
}
