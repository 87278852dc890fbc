using System.Text.RegularExpressions;
using Exports.Quoting;
using Exports.Quoting.Reading.Mails;
using MimeKit;

namespace Exports.Functions.Intake;

/// <summary>Who wrote a mail that the seller's group or a colleague passed on. Anyone could have typed it, so it is only a proposal.</summary>
internal static partial class FirstAuthor
{
    private const int MaxLineLength = 500;

    // A group that puts itself in From keeps the author in one of these.
    private static readonly string[] AuthorHeaders = ["X-Original-Sender", "X-Original-From", "Reply-To"];

    /// <returns>The first address that is not the seller's, in lower case. Null if there is none.</returns>
    public static string? Find(HeaderList headers, ParseForm form, OwnDomains ownDomains)
    {
        var inHeaders = AuthorHeaders.Select(name => headers[name]).OfType<string>();
        return FirstOutsideAddress(inHeaders, ownDomains) ?? FirstOutsideAddress(EarlierSendersIn(form), ownDomains);
    }

    private static string? FirstOutsideAddress(IEnumerable<string> lines, OwnDomains ownDomains) =>
        lines.Select(AddressIn).FirstOrDefault(address => address is not null && !ownDomains.HasAddress(address));

    // The address follows the name, which may look like one too. Outlook writes "Ann [mailto:ann@example.com]".
    private static string? AddressIn(string line)
    {
        var addresses = Address().Matches(Wording.Shorten(line, MaxLineLength));
        return SenderProof.SingleAddressIn(addresses.LastOrDefault()?.Value);
    }

    private static IEnumerable<string> EarlierSendersIn(ParseForm form)
    {
        try
        {
            return MailFile.Open(form.ToMime()).EarlierSenders();
        }
        catch (InputException)
        {
            return [];
        }
    }

    [GeneratedRegex(@"[\w.+'-]+@[\w-]+(\.[\w-]+)+")]
    private static partial Regex Address();
}
