using Exports.Functions.Settings;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes;

public enum PriceSource
{
    List,
    Http,
    Soap,
}

public sealed class PricingSettings : ISettings
{
    public PriceSource Source { get; init; }

    /// <summary>For prices that name no currency.</summary>
    public string Currency
    {
        get => ChosenCurrency ?? "USD";
        init => ChosenCurrency = value;
    }

    /// <summary>Null unless the seller has set <see cref="Currency"/>.</summary>
    internal string? ChosenCurrency { get; private init; }

    /// <summary>In percent, for prices that name no rate.</summary>
    public decimal TaxRate { get; init; }

    public Uri? Url { get; init; }

    public int BatchSize { get; init; } = 100;

    /// <summary>Calls at once from one worker, all jobs together.</summary>
    public int Concurrency { get; init; } = 8;

    /// <summary>For one call.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>How long a job's later attempts may use the answers that an earlier one got.</summary>
    public TimeSpan MaxAge { get; init; } = TimeSpan.FromHours(1);

    /// <summary>A whole header, such as "Authorization: Bearer abc".</summary>
    public string? AuthHeader { get; init; }

    public (string Name, string Value)? ParsedAuthHeader() =>
        AuthHeader?.Split(':', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
        && !name.Contains(' ')
        && !value.Any(char.IsControl)
            ? (name, value)
            : null;

    public IEnumerable<Rule> Rules() =>
        [
            new(Currencies.IsCode(Currency), nameof(Currency), "must be an ISO 4217 code such as EUR"),
            Rule.Between(TaxRate, 0m, 100m, nameof(TaxRate)),
            new(Source == PriceSource.List || Url is not null, nameof(Url), "is needed for remote prices"),
            Rule.WebAddress(Url, nameof(Url)),
            Rule.Between(BatchSize, 1, 10_000, nameof(BatchSize)),
            Rule.Between(Concurrency, 1, 256, nameof(Concurrency)),
            Rule.Between(Timeout, TimeSpan.FromMilliseconds(100), TimeSpan.FromMinutes(2), nameof(Timeout)),
            Rule.Between(MaxAge, TimeSpan.Zero, TimeSpan.FromDays(1), nameof(MaxAge)),
            new(
                AuthHeader is null || ParsedAuthHeader() is not null,
                nameof(AuthHeader),
                "must be a header such as \"Authorization: Bearer abc\""
            ),
        ];
}
