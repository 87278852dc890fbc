using System.Text.RegularExpressions;
using Exports.Functions.Mail;
using MimeKit;

namespace Exports.Functions.Intake;

/// <summary>
/// Whether a mail really comes from its sender's domain. Only SendGrid's own fields count, since anyone can write a
/// header that says "pass".
/// </summary>
internal static partial class SenderProof
{
    /// <summary>By DKIM, or by SPF on the envelope, for exactly the sender's domain.</summary>
    public static bool IsProven(string sender, ParseForm form)
    {
        var senderSeenBySendGrid = form["from"];
        if (senderSeenBySendGrid is not null && SingleAddressIn(senderSeenBySendGrid) != sender)
        {
            return false;
        }

        var domain = sender[sender.LastIndexOf('@')..];
        return PassesDkim(domain, form) || PassesSpf(domain, form);
    }

    /// <summary>The address in a From header, in lower case. Null unless it has just one, and that one is valid.</summary>
    public static string? SingleAddressIn(string? from)
    {
        if (from is null || !InternetAddressList.TryParse(from, out var addresses) || addresses.Count != 1)
        {
            return null;
        }

        if (addresses[0] is not MailboxAddress mailbox || !EmailAddress.IsValid(mailbox.Address))
        {
            return null;
        }

        return mailbox.Address.ToLowerInvariant();
    }

    private static bool PassesDkim(string domain, ParseForm form)
    {
        var passedDomains = PassedDkimEntry().Matches(form["dkim"] ?? "").Select(entry => entry.Groups[1].Value);
        return passedDomains.Contains(domain, StringComparer.OrdinalIgnoreCase);
    }

    private static bool PassesSpf(string domain, ParseForm form)
    {
        var passed = form["SPF"]?.Trim().ToUpperInvariant() == "PASS";
        var envelopeSender = form.ReadEnvelopeSender() ?? "";
        return passed && envelopeSender.EndsWith(domain, StringComparison.OrdinalIgnoreCase);
    }

    // The field reads {@one.example : pass, @other.example : fail}.
    [GeneratedRegex(@"(?:^|[{,])\s*[\w.+-]*(@[\w.-]+)\s*:\s*pass\s*(?=[,}]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex PassedDkimEntry();
}
