using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Quoting;
using Exports.Quoting.Reading.Mails;

namespace Exports.Functions.Intake;

/// <summary>Puts a mail that replies to one of our quotes on that quote.</summary>
internal sealed class ReplyFiler(ReplyMatcher matcher, QuoteLedger ledger, OwnDomains ownDomains, TimeProvider clock)
{
    // Further ones wait at the desk by themselves, and push nothing out of the quote's history.
    private const int MaxRepliesOnQuote = 30;
    private const int MaxExcerptLength = 600;

    private static readonly TimeSpan LongestWaitForQuote = TimeSpan.FromMinutes(20);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(10);

    /// <returns>The quote's id, or null if the mail was not put on any.</returns>
    public async Task<string?> TryFileAsync(ParseForm form, Job mailJob)
    {
        var mail = new InboundMail(form, ownDomains);
        if (!ReplyMatcher.MayBeReply(mail))
        {
            return null;
        }

        var text = ReadText(form);
        var quote = await matcher.FindQuoteAsync(mail, text);
        if (quote is null)
        {
            return null;
        }

        var record = await ledger.FindAsync(quote);
        if (record is null)
        {
            WaitIfStillPricing(quote, mailJob);
            return null;
        }

        var otherReplies = record.History.Count(entry => entry.MailId is not null && entry.MailId != mailJob.Id);
        if (otherReplies >= MaxRepliesOnQuote)
        {
            return null;
        }

        var reply = new BuyersReply(mailJob.Id, mail.Sender!, DetailsOf(mail, text), NeedsReading: !mail.IsAutomatic);
        await ledger.AddReplyAsync(quote, reply);
        return record.Current().Id;
    }

    // A buyer can follow up their own request before it has been priced.
    private void WaitIfStillPricing(Job quote, Job mailJob)
    {
        var now = clock.GetUtcNow();
        if (quote.EndedAt is null && now < mailJob.CreatedAt + LongestWaitForQuote)
        {
            throw new JobWaitException(now + BetweenLooks);
        }
    }

    private static List<string> DetailsOf(InboundMail mail, string text)
    {
        var details = new List<string>();
        if (!mail.IsProven)
        {
            details.Add("The sender is not proven.");
        }

        if (mail.PassedOnBy is not null)
        {
            details.Add($"It was passed on by {mail.PassedOnBy}.");
        }

        details.Add(Wording.Shorten(text.Trim(), MaxExcerptLength));
        return details;
    }

    private static string ReadText(ParseForm form)
    {
        try
        {
            return MailFile.Open(form.ToMime()).PlainText();
        }
        catch (InputException)
        {
            // An unreadable mail can still be matched by its headers.
            return "";
        }
    }
}
