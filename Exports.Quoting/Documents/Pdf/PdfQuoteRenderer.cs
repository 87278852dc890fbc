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
                .Lines.Where(line => !CanDraw(line.Sku, line.Description, line.Unit, line.AsWritten))
                .SelectMany(line => line.Rows.Take(1))
                .Concat(
                    quote
                        .Unpriced.Where(entry => !CanDraw([entry.Sku, entry.Detail, .. entry.Suggestions]))
                        .SelectMany(entry => entry.Rows.Take(1))
                )
                .Order(),
        ];
        string?[] details =
        [
            quote.Customer,
            quote.Reference,
            quote.FileName,
            quote.Note,
            quote.Addressee?.Name,
            .. quote.Addressee?.Address ?? [],
            branding.SellerName,
            .. branding.Address,
            .. branding.TermsOf(quote),
            .. quote.Warnings,
            .. quote.Doubts.SelectMany(UnreadNotes.NotesOf).Select(passage => passage.Text),
            .. (quote.Charges ?? []).Select(charge => charge.Description),
        ];
        var texts = branding.TextsFor(quote.Language);
        string?[] places =
        [
            rows.Count > 0 ? quote.Source.Name(rows, texts) : null,
            CanDraw(details) ? null : texts["undrawnDetails"],
        ];
        return places is [null, null] ? [] : [texts["undrawn", string.Join("; ", places.OfType<string>())]];
    }

    public void Render(Quote quote, Stream output, Action<int>? progress = null)
    {
        var texts = branding.TextsFor(quote.Language);
        var layout = new QuoteLayout(quote, branding, texts, logoSize);
        var pages = layout.Draw(progress);
        PdfAssembler.Write(
            output,
            pages,
            layout.Flow,
            branding.Logo,
            (texts["quoteTitle", quote.Number], branding.SellerName, quote.PricedOn, texts.Language)
        );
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
