using System.Text.RegularExpressions;
using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.Quotes;

namespace Exports.Functions.Intake;

/// <summary>Finds the quote that a mail replies to: by its thread, or else by a quote number in it.</summary>
internal sealed partial class ReplyMatcher(JobStore store, JobFinder finder, CustomerStore customers)
{
    private const int MaxNumbersTried = 3;

    public static bool MayBeReply(InboundMail mail)
    {
        if (mail.Sender is null)
        {
            return false;
        }

        return mail.Thread.References.Count > 0 || QuoteNumber().IsMatch(mail.Thread.Subject);
    }

    public async Task<Job?> FindQuoteAsync(InboundMail mail, string text) =>
        await FindByThreadAsync(mail) ?? await FindByNumberAsync(mail, text);

    // The latest mail in the thread that asked for a quote. The keys hold the sender, so only their own can be found.
    private async Task<Job?> FindByThreadAsync(InboundMail mail)
    {
        foreach (var messageId in mail.Thread.References.Reverse())
        {
            var quote = await FindRequestAsync(mail, messageId, wasProven: true);
            quote ??= await FindRequestAsync(mail, messageId, wasProven: false);
            if (quote is not null)
            {
                return quote;
            }
        }

        return null;
    }

    private async Task<Job?> FindRequestAsync(InboundMail mail, string messageId, bool wasProven)
    {
        // A mail that names itself among its references is no reply to itself.
        var mailKey = MailKeys.OfMail(messageId, mail.Sender, wasProven);
        if (mailKey == mail.Key)
        {
            return null;
        }

        var uniqueKey = JobIndex.OfIdempotencyKey(MailKeys.Owner, MailKeys.OfQuote(mailKey));
        return await store.FindByUniqueKeyAsync(uniqueKey);
    }

    private async Task<Job?> FindByNumberAsync(InboundMail mail, string text)
    {
        // A new request may well mention an old quote, so the text counts only in a mail that is part of a thread.
        var searched = mail.Thread.Subject;
        if (mail.Thread.References.Count > 0)
        {
            searched += $"\n{text}";
        }

        var numbers = QuoteNumber().Matches(searched).Select(match => match.Value).Distinct();
        foreach (var number in numbers.Take(MaxNumbersTried))
        {
            var found = await finder.ListAsync(new JobFilter { Kind = QuoteJob.Kind, Search = number }, 1);
            if (found.Items.Count == 1 && await BelongsToSenderAsync(found.Items[0], mail.Sender!))
            {
                return found.Items[0];
            }
        }

        return null;
    }

    private async Task<bool> BelongsToSenderAsync(Job quote, string sender)
    {
        var recipients = quote.Email?.To ?? [];
        if (recipients.Contains(sender, StringComparer.OrdinalIgnoreCase))
        {
            return true;
        }

        if (quote.Customer is null)
        {
            return false;
        }

        var sendersCustomer = await customers.OfContactAsync(sender);
        return quote.Customer.Equals(sendersCustomer, StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(@"\bQ-[0-9A-Z]{4}-[0-9A-Z]{4}\b")]
    private static partial Regex QuoteNumber();
}
