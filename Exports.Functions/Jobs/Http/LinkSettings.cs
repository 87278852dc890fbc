using Exports.Functions.Settings;

namespace Exports.Functions.Jobs;

public sealed class LinkSettings : ISettings
{
    /// <summary>The app's address as its users reach it. Taken from the host, unless a custom domain or gateway is in front.</summary>
    public Uri? BaseUrl { get; init; }

    public string? SigningKey { get; init; }

    public TimeSpan Lifetime { get; init; } = TimeSpan.FromDays(7);

    public IEnumerable<Rule> Rules() =>
        [
            Rule.WebAddress(BaseUrl, nameof(BaseUrl)),
            new(SigningKey is null || SigningKey.Length >= 32, nameof(SigningKey), "must have at least 32 characters"),
            Rule.Between(Lifetime, TimeSpan.FromSeconds(1), TimeSpan.FromDays(365), nameof(Lifetime)),
        ];
}
