using Exports.Functions.Settings;

namespace Exports.Functions.Mail;

internal sealed class MailSettings : ISettings
{
    /// <summary>The seller's domains, with commas between them. Left out, those of SendGrid's From and ReplyTo.</summary>
    public string? OwnDomains { get; init; }

    public List<string> ParsedOwnDomains() =>
        SettingsReader.Split(OwnDomains).Select(domain => domain.TrimStart('@')).ToList();

    public IEnumerable<Rule> Rules() =>
        [
            new(
                ParsedOwnDomains().TrueForAll(IsDomain),
                nameof(OwnDomains),
                "must be domains such as example.com, with commas between them"
            ),
        ];

    private static bool IsDomain(string text) => text.Contains('.') && Uri.CheckHostName(text) == UriHostNameType.Dns;
}
