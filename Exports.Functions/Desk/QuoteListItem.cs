using Exports.Functions.QuoteLife;

namespace Exports.Functions.Desk;

internal sealed record QuoteListItem(
    string Id,
    QuoteState State,
    string Number,
    int Revision,
    string? Customer,
    string? Reference,
    DateTimeOffset RequestedAt,
    DateTimeOffset Since,
    DateOnly ValidUntil,
    QuoteMailView? Mail
)
{
    public string? Recipient { get; init; }

    public IReadOnlyList<HoldReason> HeldFor { get; init; } = [];

    public string? FileName { get; init; }

    public string? Currency { get; init; }

    public decimal? Total { get; init; }

    public int? UnpricedRows { get; init; }

    /// <summary>A quote that has not been released has no figures.</summary>
    public static QuoteListItem ForBuyer(SavedQuote quote)
    {
        var item = WithoutFigures(quote);
        return quote.Revision.WasOpened ? item.WithFigures(quote) : item;
    }

    public static QuoteListItem ForStaff(SavedQuote quote) =>
        WithoutFigures(quote).WithFigures(quote) with
        {
            Recipient = quote.Recipients.ElementAtOrDefault(0),
            HeldFor = quote.Revision.HeldFor,
            Mail = QuoteMailView.ForStaff(quote),
        };

    private static QuoteListItem WithoutFigures(SavedQuote quote) =>
        new(
            quote.Id,
            quote.State,
            quote.Revision.Number,
            Revision: quote.Record.OrdinalOf(quote.Id),
            quote.Customer,
            quote.Reference,
            quote.Record.RequestedAt,
            quote.Revision.Since,
            quote.Revision.ValidUntil,
            QuoteMailView.ForBuyer(quote.Mail)
        );

    private QuoteListItem WithFigures(SavedQuote quote)
    {
        var summary = quote.Summary;
        return this with
        {
            FileName = summary.FileName,
            Currency = summary.Currency,
            Total = summary.Total,
            UnpricedRows = summary.UnpricedRows,
        };
    }
}
