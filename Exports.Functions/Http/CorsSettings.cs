using Exports.Functions.Settings;

namespace Exports.Functions.Http;

public sealed class CorsSettings : ISettings
{
    /// <summary>Sites whose pages may call the API, such as https://shop.example.com.</summary>
    public string? Origins { get; init; }

    public IEnumerable<Rule> Rules() =>
        [
            new(
                SettingsReader
                    .Split(Origins)
                    .All(origin =>
                        Uri.TryCreate(origin, UriKind.Absolute, out var url)
                        && url.GetLeftPart(UriPartial.Authority) == origin
                    ),
                nameof(Origins),
                "must list origins such as https://shop.example.com, without a path"
            ),
        ];
}
