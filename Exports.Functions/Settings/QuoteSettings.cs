using System.Globalization;
using System.Text.RegularExpressions;
using Exports.Functions.Settings;
using Exports.Quoting.Documents;
using Exports.Quoting.Documents.Pdf;
using Exports.Quoting.Language;

namespace Exports.Functions.Quotes;

public sealed partial class QuoteSettings : ISettings
{
    public string SellerName { get; init; } = "Exports";

    /// <summary>Lines, with | between them.</summary>
    public string? SellerAddress { get; init; }

    /// <summary>A PNG or JPEG: the path of a file in the app, or a base64 data: URL.</summary>
    public string? Logo { get; init; }

    public string AccentColor { get; init; } = "#1F4FD8";

    /// <summary>Paragraphs, with | between them.</summary>
    public string? Terms { get; init; }

    /// <summary>Paragraphs, with | between them. A customer's own payment terms take their place.</summary>
    public string? PaymentTerms { get; init; }

    public int ValidityDays { get; init; } = 30;

    public PaperSize Paper { get; init; }

    public string Language { get; init; } = "en";

    /// <summary>For quotes in the seller's own language. Left out, that language's.</summary>
    public string Culture
    {
        get => field ?? Phrasebook.Shipped.For(Language).Culture.Name;
        init;
    }

    /// <summary>Decides which day it is, for dated prices and the date on a quote.</summary>
    public string TimeZone { get; init; } = "UTC";

    public DateOnly DayAt(DateTimeOffset time) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeBySystemTimeZoneId(time, TimeZone).DateTime);

    public Branding ToBranding() =>
        new()
        {
            SellerName = SellerName,
            Address = Lines(SellerAddress),
            Logo = LoadLogo(),
            AccentColor = Convert.ToInt32(AccentColor.TrimStart('#'), 16),
            Terms = Lines(Terms),
            PaymentTerms = Lines(PaymentTerms),
            Paper = Paper,
            Language = Phrasebook.Find(Language)!,
            Culture = CultureInfo.GetCultureInfo(Culture),
        };

    public IEnumerable<Rule> Rules() =>
        [
            new(
                SellerName.Length <= 100 && !SellerName.Any(char.IsControl),
                nameof(SellerName),
                "must be one line of at most 100 characters"
            ),
            new(Lines(SellerAddress).Length <= 10, nameof(SellerAddress), "may have at most 10 lines"),
            new(HexColor().IsMatch(AccentColor), nameof(AccentColor), "must be a colour such as #1F4FD8"),
            new(
                Phrasebook.Find(Language) is not null,
                nameof(Language),
                $"must be one of {string.Join(", ", Phrasebook.Languages)}"
            ),
            Rule.Between(ValidityDays, 0, 3650, nameof(ValidityDays)),
            new(
                Rule.Succeeds(() => CultureInfo.GetCultureInfo(Culture, predefinedOnly: true)),
                nameof(Culture),
                "must be a culture such as en-GB or de-DE"
            ),
            new(
                TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out _),
                nameof(TimeZone),
                "must be a time zone such as Europe/Berlin"
            ),
            new(
                Logo is null || Rule.Succeeds(() => new PdfQuoteRenderer(new Branding { Logo = LoadLogo() })),
                nameof(Logo),
                "must be a PNG or JPEG, given as a path or a base64 data: URL"
            ),
        ];

    private byte[]? LoadLogo() =>
        Logo switch
        {
            null => null,
            _ when Logo.StartsWith("data:", StringComparison.Ordinal) => Convert.FromBase64String(
                Logo[(Logo.IndexOf(',') + 1)..]
            ),
            _ => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, Logo)),
        };

    private static string[] Lines(string? text) =>
        text?.Split(['|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    [GeneratedRegex(@"^#?[0-9a-fA-F]{6}\z")]
    private static partial Regex HexColor();
}
