using Exports.Functions.Mail;
using Exports.Functions.Quotes;
using Exports.Functions.Settings;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;

namespace Exports.Functions.QuoteLife;

public enum ReviewWhen
{
    Never,
    Unsure,
    Always,
}

public sealed class ReviewSettings : ISettings
{
    public ReviewWhen When { get; init; }

    /// <summary>A larger total is held too, in whichever currency it is.</summary>
    public decimal? Above { get; init; }

    /// <summary>The sales team's addresses.</summary>
    public string? Email { get; init; }

    /// <summary>At most one mail about held quotes in this time.</summary>
    public TimeSpan Period { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>How long retention keeps a quote after its acceptance.</summary>
    public int AcceptedDays { get; init; } = 3650;

    /// <summary>Whether mails and PDFs link to the page that accepts them. Left out, they do once the desk is in use.</summary>
    public bool? AcceptOnline { get; init; }

    internal bool LinksToAcceptance =>
        AcceptOnline ?? (When != ReviewWhen.Never || Above is not null || Email is not null);

    public IEnumerable<Rule> Rules() =>
        [
            new(Above is null or >= 0, nameof(Above), "must be an amount"),
            new(SettingsReader.Split(Email).All(EmailAddress.IsValid), nameof(Email), "must list email addresses"),
            Rule.Between(Period, TimeSpan.FromSeconds(1), TimeSpan.FromDays(30), nameof(Period)),
            Rule.Between(AcceptedDays, 1, 18_000, nameof(AcceptedDays)),
        ];

    /// <summary>Empty for a quote that may go straight out.</summary>
    /// <param name="isByMail">Nobody has seen a preview of it, so it is held if unsure whatever the settings.</param>
    internal List<HoldReason> ReasonsToHold(Quote quote, bool isByMail)
    {
        var mustBeSure = isByMail || When != ReviewWhen.Never;
        var isUnread = quote.Doubts.Any(doubt => doubt.Code == DoubtCode.UnreadFile);
        var largestTotal = (quote.Builds ?? []).Select(build => build.Total).Append(quote.Total).Max();

        List<HoldReason> reasons = [];
        if (isUnread)
        {
            reasons.Add(HoldReason.Unread);
        }

        if (mustBeSure && !quote.Complete)
        {
            reasons.Add(HoldReason.Unpriced);
        }

        if (mustBeSure && !isUnread && quote.Doubts.Count > 0)
        {
            reasons.Add(HoldReason.Doubts);
        }

        if (largestTotal > Above)
        {
            reasons.Add(HoldReason.Amount);
        }

        if (QuoteSummary.Of(quote).IsNegative)
        {
            reasons.Add(HoldReason.NegativeTotal);
        }

        if (When == ReviewWhen.Always && quote.Sure)
        {
            reasons.Add(HoldReason.Always);
        }

        return reasons;
    }

    /// <summary>An acceptance must reach someone, so sales without addresses of their own are where replies go.</summary>
    internal List<string> SalesAddresses(SendGridSettings mail)
    {
        if (mail.ApiKey is null)
        {
            return [];
        }

        var addresses = SettingsReader.Split(Email ?? mail.ReplyTo ?? mail.From);
        return addresses.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
    }
}
