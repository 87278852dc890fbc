using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>A quote's state as callers see it. Only staff see who on the seller's side did what, and what is not sent yet.</summary>
internal sealed record StateView(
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
    IReadOnlyList<QuoteEvent> History
)
{
    public static StateView Of(QuoteRecord record, string id, string? reference, FileLinks links, bool forStaff)
    {
        var revision = record.Find(id)!;
        var latest = forStaff ? record.Current() : record.LatestSent ?? record.Latest;
        var history = forStaff
            ? record.History
            : record
                .History.Where(entry => entry.QuoteId == id || record.Find(entry.QuoteId)?.OpenedAt is not null)
                .Select(entry =>
                    entry with
                    {
                        By = entry.What == QuoteState.Accepted.Name() ? entry.By : null,
                        Details = [],
                        MailId = null,
                    }
                );
        return new(
            id,
            revision.State,
            revision.Number,
            record.CountOf(id),
            latest.Id,
            revision.OpenedAt is null ? null : links.AcceptUrl(id, record.Id),
            revision.AcceptedBy,
            revision.PurchaseOrder,
            revision.DeclineReason,
            revision.Customer,
            reference,
            revision.Since,
            revision.ValidUntil,
            forStaff ? revision.HeldFor : [],
            forStaff && record.AnsweredAt is not null,
            [.. history]
        );
    }
}
