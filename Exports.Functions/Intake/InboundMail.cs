using System.Text;
using System.Text.RegularExpressions;
using Exports.Functions.Mail;
using Exports.Quoting;
using MimeKit;
using MimeKit.Utils;

namespace Exports.Functions.Intake;

/// <summary>A mail as Inbound Parse posted it: who sent it, and where it stands in a thread.</summary>
internal sealed partial class InboundMail
{
    private const int MaxLaterReferences = 20;
    private const int MaxSubjectLength = 200;
    private const int MaxMessageIdLength = 250;

    private readonly ParseForm form;
    private readonly OwnDomains ownDomains;
    private readonly HeaderList headers;
    private readonly string? from;

    public InboundMail(ParseForm form, OwnDomains ownDomains)
    {
        this.form = form;
        this.ownDomains = ownDomains;
        headers = form.ReadHeaders();
        from = ReadFrom();
        Sender = from;
        if (ownDomains.HasAddress(from))
        {
            PassedOnBy = from;
            Sender = FirstAuthor.Find(headers, form, ownDomains);
        }

        var messageId = MessageIdsIn(HeaderId.MessageId).FirstOrDefault();
        Thread = new MailThread(ReadSubject(), messageId, ReadReferences());
    }

    /// <summary>
    /// In lower case, and never one of the seller's own addresses. Of a mail that was passed on, its first author. Null
    /// unless there is one valid address.
    /// </summary>
    public string? Sender { get; }

    /// <summary>The seller's own group or colleague in From.</summary>
    public string? PassedOnBy { get; }

    public MailThread Thread { get; }

    public bool IsProven => PassedOnBy is null && Sender is not null && SenderProof.IsProven(Sender, form);

    public bool IsAutomatic => AutomaticMail.IsFromRobot(headers, from, form.ReadEnvelopeSender()) || IsFromOthersList;

    /// <summary>What a reply finds the mail by. Different mails may share it.</summary>
    public string Key => MailKeys.OfMail(Thread.MessageId ?? form.ContentHash(), Sender, IsProven);

    /// <summary>The same for every delivery of one mail, and for no other mail.</summary>
    public string ContentKey => MailKeys.OfContent(Key, form.BodyHash(Thread.Subject));

    // The seller's own group marks what it passes on as list mail too.
    private bool IsFromOthersList =>
        AutomaticMail.CameThroughList(headers) && PassedOnBy is null && !ownDomains.HasList(headers["List-Id"]);

    private string? ReadFrom()
    {
        var fromHeaders = headers.Where(header => header.Id == HeaderId.From).ToList();
        if (fromHeaders.Count == 0)
        {
            return SenderProof.SingleAddressIn(form["from"]);
        }

        if (fromHeaders.Count > 1)
        {
            return null;
        }

        return SenderProof.SingleAddressIn(fromHeaders[0].Value);
    }

    private string ReadSubject()
    {
        var subject = headers[HeaderId.Subject] ?? form["subject"] ?? "";
        var oneLine = ControlCharacters().Replace(subject, " ").Trim();
        return Wording.Shorten(oneLine, MaxSubjectLength);
    }

    /// <summary>Of a long thread, the mail that began it and the latest ones.</summary>
    private List<string> ReadReferences()
    {
        var all = MessageIdsIn(HeaderId.References).Union(MessageIdsIn(HeaderId.InReplyTo)).ToList();
        var first = all.Take(1);
        var latest = all.Skip(1).TakeLast(MaxLaterReferences);
        return first.Concat(latest).ToList();
    }

    private IEnumerable<string> MessageIdsIn(HeaderId header) =>
        MimeUtils.EnumerateReferences(headers[header] ?? "").Where(IsSafeInHeader);

    // The ids go into the headers of our reply.
    private static bool IsSafeInHeader(string messageId)
    {
        if (messageId.Length > MaxMessageIdLength || !Ascii.IsValid(messageId))
        {
            return false;
        }

        return !messageId.Any(character => char.IsControl(character) || character is ' ' or '<' or '>');
    }

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029\uFFFE\uFFFF]+")]
    private static partial Regex ControlCharacters();
}
