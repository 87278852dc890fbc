using Exports.Functions.Storage;

namespace Exports.Functions.Intake;

/// <summary>The idempotency keys that make one job of a mail, however often it is delivered.</summary>
internal static class MailKeys
{
    /// <summary>The owner of the jobs that mails start.</summary>
    public const string Owner = "mail";

    /// <summary>The sender and their proof are part of it, so a forgery cannot displace the mail whose id it borrows.</summary>
    public static string OfMail(string messageId, string? sender, bool isProven) =>
        Rows.Hash(messageId, sender, isProven.ToString());

    /// <summary>Some programs give all their mails one Message-ID, so what a mail says tells them apart.</summary>
    public static string OfContent(string mailKey, string contentHash) => Rows.Hash(mailKey, contentHash);

    /// <summary>The key of the quote that a mail asks for.</summary>
    public static string OfQuote(string mailKey) => $"quote/{mailKey}";
}
