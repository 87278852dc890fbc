using System.Text.Json.Serialization;
using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>A quote's state as callers see it.</summary>
internal sealed record QuoteStateView(
    string Id,
    QuoteState State,
    string Number,
    int Revision,
    string LatestId,
    string? AcceptUrl,
    string? AcceptedBy,
    string? PurchaseOrder,
    string? DeclineReason,
    string? Customer,
    string? Reference,
    DateTimeOffset Since,
    DateOnly ValidUntil,
    IReadOnlyList<HoldReason> HeldFor,
    bool HasUnreadAnswer,
    IReadOnlyList<HistoryEntry> History,
    QuoteMailView? Mail
)
{
    /// <summary>Without who on the seller's side did what, and without drafts that were never released.</summary>
    public static QuoteStateView ForBuyer(SavedQuote quote, FileLinks links) =>
        ForBuyer(quote.Record, quote.Revision, quote.Reference, links) with
        {
            Mail = QuoteMailView.ForBuyer(quote.Mail),
        };

    public static QuoteStateView ForBuyer(
        QuoteRecord record,
        QuoteRevision revision,
        string? reference,
        FileLinks links
    ) =>
        new(
            revision.Id,
            revision.State,
            revision.Number,
            Revision: record.OrdinalOf(revision.Id),
            LatestId: (record.LatestOpened ?? record.Latest).Id,
            AcceptUrl: revision.WasOpened ? links.AcceptUrl(revision.Id, record.Id) : null,
            revision.AcceptedBy,
            revision.PurchaseOrder,
            revision.DeclineReason,
            revision.Customer,
            reference,
            revision.Since,
            revision.ValidUntil,
            HeldFor: [],
            HasUnreadAnswer: false,
            History: BuyersHistory(record, revision.Id),
            Mail: QuoteMailView.ForBuyer(revision.Mail)
        );

    public static QuoteStateView ForStaff(SavedQuote quote, FileLinks links) =>
        ForBuyer(quote, links) with
        {
            LatestId = quote.Record.Current().Id,
            HeldFor = quote.Revision.HeldFor,
            HasUnreadAnswer = quote.Record.UnreadReplyAt is not null,
            History = quote.Record.History,
            Mail = QuoteMailView.ForStaff(quote),
        };

    private static List<HistoryEntry> BuyersHistory(QuoteRecord record, string id)
    {
        List<HistoryEntry> shown = [];
        foreach (var entry in record.History)
        {
            var isAboutAnotherDraft = entry.QuoteId != id && !record.Get(entry.QuoteId).WasOpened;
            if (isAboutAnotherDraft)
            {
                continue;
            }

            var isBuyersOwnName = entry.What == QuoteState.Accepted.EventName();
            var by = isBuyersOwnName ? entry.By : null;
            shown.Add(new HistoryEntry(entry.At, entry.What, entry.QuoteId, by, Details: []));
        }

        return shown;
    }
}

internal sealed record QuoteMailView(QuoteMailStatus Status)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? To { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Detail { get; init; }

    public static QuoteMailView? ForBuyer(QuoteMail? mail) => mail is null ? null : new QuoteMailView(mail.Status);

    public static QuoteMailView? ForStaff(SavedQuote quote)
    {
        if (quote.Mail is not { } mail)
        {
            return null;
        }

        return new QuoteMailView(mail.Status) { To = quote.Recipients, Detail = mail.Detail };
    }
}
