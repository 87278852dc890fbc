using Exports.Quoting.Documents.Fonts;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents.Pdf;

public sealed class PdfQuoteRenderer(Branding branding) : IQuoteRenderer
{
    private readonly (double, double)? logoSize = branding.Logo is { } logo ? PdfAssembler.SizeOf(logo) : null;

    public IReadOnlyList<string> Warnings(Quote quote)
    {
        List<int> rows =
        [
            .. quote
                .Lines.Where(line => !CanDraw(line.Sku, line.Description, line.Unit))
                .SelectMany(line => line.Rows.Take(1))
                .Concat(quote.Unpriced.Where(entry => !CanDraw([entry.Sku, entry.Detail, .. entry.Suggestions])).SelectMany(entry => entry.Rows.Take(1)))
                .Order(),
        ];
        string?[] places =
        [
            rows.Count > 0 ? quote.Source.Name(rows) : null,
            CanDraw([quote.Customer, quote.Reference, quote.FileName, quote.Addressee?.Name, .. quote.Addressee?.Address ?? []]) ? null : "the customer, reference or file name",
            CanDraw([branding.SellerName, .. branding.Address, .. branding.Terms]) ? null : "the seller's details",
            CanDraw([.. quote.Warnings, quote.Note, .. (quote.Charges ?? []).Select(charge => charge.Description)]) ? null : "these notes",
        ];
        return places.Any(place => place is not null)
            ?
            [
                $"The PDF cannot draw some characters in {string.Join(" and ", places.OfType<string>())}, and shows a question mark in their place. The Excel copy has the full text.",
            ]
            : [];
    }

    public void Render(Quote quote, Stream output, Action<int>? progress = null)
    {
        var layout = new QuoteLayout(quote, branding, logoSize);
        var pages = layout.Draw(progress);
        PdfAssembler.Write(output, pages, layout.Flow, branding.Logo, ($"Quote {quote.Number}", branding.SellerName, quote.PricedOn));
    }

    private static bool CanDraw(params ReadOnlySpan<string?> texts)
    {
        foreach (var text in texts)
        {
            if (text is not null && !Typeface.CanDraw(text))
            {
                return false;
            }
        }

        return true;
    }
}
