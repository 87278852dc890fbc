using Exports.Functions.Settings;

namespace Exports.Functions.LanguageModels;

internal sealed class ModelSettings : ISettings
{
    /// <summary>Of an API that OpenAI's client can speak to. Without one, no model is used.</summary>
    public Uri? Endpoint { get; init; }

    /// <summary>The model's name; in Azure, the deployment's.</summary>
    public string? Name { get; init; }

    /// <summary>Without one, the managed identity is used.</summary>
    public string? Key { get; init; }

    public int MaxPages { get; init; } = 5;

    /// <summary>For one answer, which is one page.</summary>
    public int MaxOutputTokens { get; init; } = 8000;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(2);

    public IEnumerable<Rule> Rules() =>
        [
            Rule.WebAddress(Endpoint, nameof(Endpoint)),
            new(Endpoint is not null || Name is null, nameof(Endpoint), "is needed with Model__Name"),
            new(Endpoint is null || Name is not null, nameof(Name), "is needed with Model__Endpoint"),
            new(
                Key is not null || Endpoint is not { IsAbsoluteUri: true, Scheme: "http", IsLoopback: false },
                nameof(Key),
                "is needed, since the managed identity's token goes only over https"
            ),
            Rule.Between(MaxPages, 1, 50, nameof(MaxPages)),
            Rule.Between(MaxOutputTokens, 100, 200_000, nameof(MaxOutputTokens)),
            Rule.Between(Timeout, TimeSpan.FromMilliseconds(100), TimeSpan.FromMinutes(10), nameof(Timeout)),
        ];
}
