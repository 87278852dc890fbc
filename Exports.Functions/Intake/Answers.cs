using System.Text.RegularExpressions;
using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Reading.Mails;

namespace Exports.Functions.Intake;

/// <summary>Puts a mail that answers one of our quotes on that quote.</summary>
internal sealed partial class Answers(
    JobStore store,
    JobFinder finder,
    QuoteLedger ledger,
    CustomerStore customers,
    TimeProvider clock
)
{
    /// <summary>Of the jobs that mails start.</summary>
    public const string Owner = "mail";

    // Further ones wait at the desk by themselves, and push nothing out of the history.
    private const int MostOnAQuote = 30;

    private static readonly TimeSpan LongestWaitForTheQuote = TimeSpan.FromMinutes(20);

    public static string RequestKey(string mailKey) => $"quote/{mailKey}";

    /// <returns>The quote's id; null if the mail answers none.</returns>
    public async Task<string?> TryFileAsync(ParseForm form, Job mailJob)
    {
        var mail = new InboundMail(form);
        var text =
            mail.Sender is not null && (mail.Thread.References.Count > 0 || QuoteNumber().IsMatch(mail.Thread.Subject))
                ? TextOf(form)
                : null;
        if (text is null || await FindQuoteAsync(mail, text) is not { } quote)
        {
            return null;
        }

        var known = await ledger.FindAsync(quote);
        if (known is null && quote.EndedAt is null && clock.GetUtcNow() < mailJob.CreatedAt + LongestWaitForTheQuote)
        {
            throw new JobWaitException(clock.GetUtcNow().AddSeconds(10));
        }

        if (
            known is null
            || known.History.Count(entry => entry.MailId is not null && entry.MailId != mailJob.Id) >= MostOnAQuote
        )
        {
            return null;
        }

        string[] details =
        [
            .. mail.IsProven ? [] : new[] { "The sender is not proven." },
            Wording.Shorten(text.Trim(), 600),
        ];
        await ledger.ChangeAsync(quote, (record, job, now) =>
            new(record.Answered(mailJob.Id, mail.Sender!, details, needsReading: !mail.IsAutomatic, now), job)
        );
        return known.Current().Id;
    }

    private static string TextOf(ParseForm form)
    {
        try
        {
            return MailFile.Open(form.ToMime()).PlainText();
        }
        catch (InputException)
        {
            return "";
        }
    }

    // By the request that began the thread, or else by a number in the subject or in what a reply quotes.
    private async Task<Job?> FindQuoteAsync(InboundMail mail, string text)
    {
        foreach (
            var key in mail
                .Thread.References.Reverse()
                .SelectMany(id => new[] { mail.KeyOf(id, true), mail.KeyOf(id, false) })
        )
        {
            if (
                await store.FindByUniqueKeyAsync(JobIndex.IdempotencyKey + Rows.Hash(Owner, RequestKey(key)))
                    is { } request
                && key != mail.Key
            )
            {
                return request;
            }
        }

        var searched = mail.Thread.References.Count > 0 ? $"{mail.Thread.Subject}\n{text}" : mail.Thread.Subject;
        foreach (var number in QuoteNumber().Matches(searched).Select(match => match.Value).Distinct().Take(3))
        {
            if (
                (await finder.ListAsync(new JobFilter { Kind = QuoteJob.Kind, Search = number }, 1)).Items
                    is [var quote]
                && await IsTheirsAsync(quote, mail.Sender!)
            )
            {
                return quote;
            }
        }

        return null;
    }

    private async Task<bool> IsTheirsAsync(Job quote, string sender) =>
        quote.Email?.To.Contains(sender, StringComparer.OrdinalIgnoreCase) == true
        || (
            quote.Customer is { } customer
            && customer.Equals(await customers.OfContactAsync(sender), StringComparison.OrdinalIgnoreCase)
        );

    [GeneratedRegex(@"\bQ-[0-9A-Z]{4}-[0-9A-Z]{4}\b")]
    private static partial Regex QuoteNumber();
}
