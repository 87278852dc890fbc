using Exports.Functions.Mail;
using Exports.Quoting.Documents;
using Exports.Quoting.Language;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes;

/// <summary>The mail that carries a quote. Its size does not grow with the quote's.</summary>
internal static class QuoteLetter
{
    private const int WarningsShown = 5;
    private const int LinesShown = 3;

    public static Letter Write(Quote quote, Branding branding)
    {
        var texts = branding.TextsFor(quote.Language);
        var (figures, words) = (new Figures(texts.Culture), new QuoteWords(quote, texts));
        var (total, validUntil, missing) = (
            figures.Money(quote.Total, quote.Currency),
            figures.Date(quote.ValidUntil),
            QuoteSummary.Of(quote).UnpricedRows
        );
        List<string> notes =
        [
            .. quote.Doubts.Select(doubt => WithLines(doubt, quote, texts)),
            .. quote.Warnings.Except(quote.Doubts.Select(doubt => doubt.Message)),
        ];
        string?[] paragraphs =
        [
            $"{texts["mail_thanks"]} {words.Priced}",
            words.Shipping,
            quote.Note,
            quote.Complete ? null : texts.Count("mail_partial", words.UnpricedRows),
            .. notes.Take(WarningsShown).Select(note => $"{texts["pleaseCheck"]}: {note}"),
            notes.Count > WarningsShown ? texts["mail_moreNotes"] : null,
        ];
        Letter.Fact?[] facts =
        [
            new(words.TotalLabel, total),
            .. (quote.Builds ?? []).Select(build => new Letter.Fact(
                $"{texts["buildQuantity"]} {figures.Number(build.Multiplier)}",
                figures.Money(build.Total, quote.Currency) + (build.Complete ? "" : $" ({texts["partialTotal"]})")
            )),
            new(texts["validUntil"], validUntil),
            quote.Reference is null ? null : new(texts["reference"], quote.Reference),
            new(texts["job"], quote.Id!),
        ];
        var subject =
            texts["mail_subject", quote.Number, branding.SellerName]
            + (quote.Reference is null ? "" : $": {quote.Reference}");
        return new Letter(
            subject,
            texts["mail_heading", quote.Number],
            [.. paragraphs.OfType<string>()],
            [.. facts.OfType<Letter.Fact>()]
        )
        {
            Language = texts.Language,
            Action = quote.AcceptUrl is { } url ? new(texts["acceptOnline"], url) : null,
            TemplateData = new Dictionary<string, object?>
            {
                ["jobId"] = quote.Id,
                ["number"] = quote.Number,
                ["sellerName"] = branding.SellerName,
                ["customer"] = quote.Customer,
                ["reference"] = quote.Reference,
                ["fileName"] = quote.FileName,
                ["acceptUrl"] = quote.AcceptUrl,
                ["language"] = texts.Language,
                ["shipping"] = words.Shipping,
                ["note"] = quote.Note,
                ["total"] = total,
                ["validUntil"] = validUntil,
                ["complete"] = quote.Complete,
                ["sure"] = quote.Sure,
                ["doubts"] = quote.Doubts.Take(WarningsShown).Select(doubt => doubt.Message).ToList(),
                ["lines"] = quote.Lines.Count,
                ["unpricedRows"] = missing,
            },
        };
    }

    // The mail has no table, so a doubt brings its lines along.
    private static string WithLines(Doubt doubt, Quote quote, Texts texts)
    {
        var rows = doubt.Rows.ToHashSet();
        var lines = quote.Lines.Where(line => line.Rows.Any(rows.Contains)).Take(LinesShown + 1).ToList();
        var shown = lines
            .Take(LinesShown)
            .Select(line =>
                $"\n• {line.Sku} × {new Figures(texts.Culture).Number(line.Quantity)} ({quote.Source.Name(line.Rows, texts)})"
            );
        return doubt.Message + string.Concat(shown) + (lines.Count > LinesShown ? "\n• …" : "");
    }
}
