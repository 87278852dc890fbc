using Exports.Functions.Mail;

namespace Exports.Functions.Intake;

/// <summary>The seller's own domains, with their subdomains. Mail from there was passed on by a group or a colleague.</summary>
internal sealed class OwnDomains
{
    private readonly List<string> appsAddresses;
    private readonly List<string> domains;

    public OwnDomains(MailSettings mail, SendGridSettings sendGrid)
    {
        string?[] addresses = [sendGrid.From, sendGrid.ReplyTo];
        appsAddresses = addresses.OfType<string>().ToList();
        domains = mail.ParsedOwnDomains();
        if (domains.Count == 0)
        {
            domains = appsAddresses.ConvertAll(DomainOf);
        }
    }

    /// <summary>For what does not depend on who the seller is.</summary>
    public static OwnDomains None { get; } = new(new MailSettings(), new SendGridSettings());

    /// <summary>It is one that the app itself writes from.</summary>
    public bool IsAppsAddress(string? address) => appsAddresses.Contains(address, StringComparer.OrdinalIgnoreCase);

    public bool HasAddress(string? address) =>
        address is not null && (IsAppsAddress(address) || HasDomain(DomainOf(address)));

    /// <param name="listId">A List-ID header, such as "Sales &lt;sales.example.com&gt;".</param>
    public bool HasList(string? listId) => listId is not null && HasDomain(listId.Split('<')[^1].Trim().TrimEnd('>'));

    private static string DomainOf(string address) => address[(address.LastIndexOf('@') + 1)..];

    private bool HasDomain(string name) =>
        domains.Exists(own => $".{name}".EndsWith($".{own}", StringComparison.OrdinalIgnoreCase));
}
