using Exports.Functions.Mail;
using Exports.Quoting;
using Exports.Quoting.Documents;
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
        var figures = new Figures(branding.Culture);
        var (total, validUntil, missing) = (
            figures.Money(quote.Total, quote.Currency),
            figures.Date(quote.ValidUntil),
            QuoteSummary.Of(quote).UnpricedRows
        );
        List<string> notes = [.. quote.Doubts.Select(doubt => WithLines(doubt, quote)), .. quote.Warnings.Except(quote.Doubts.Select(doubt => doubt.Message))];
        string?[] paragraphs =
        [
            $"Thank you for your request. We priced {Wording.Count(quote.Lines.Count, "line")}{(quote.FileName is null ? "" : $" from {quote.FileName}")}.",
            quote.Note,
            quote.Complete ? null : $"{Wording.Count(missing, "row")} could not be priced, so the total is partial. The quote says which, and why.",
            .. notes.Take(WarningsShown).Select(note => $"Please check: {note}"),
            notes.Count > WarningsShown ? "The quote has more notes to check." : null,
        ];
        Letter.Fact?[] facts =
        [
            new(quote.Complete ? "Total" : "Partial total", total),
            new("Valid until", validUntil),
            quote.Reference is null ? null : new("Your reference", quote.Reference),
            new("Job", quote.Id!),
        ];
        var subject = $"Quote {quote.Number} from {branding.SellerName}{(quote.Reference is null ? "" : $": {quote.Reference}")}";
        return new Letter(subject, $"Your quote {quote.Number}", [.. paragraphs.OfType<string>()], [.. facts.OfType<Letter.Fact>()])
        {
            Action = quote.AcceptUrl is { } url ? new("Accept or decline online", url) : null,
            TemplateData = new Dictionary<string, object?>
            {
                ["jobId"] = quote.Id,
                ["number"] = quote.Number,
                ["sellerName"] = branding.SellerName,
                ["customer"] = quote.Customer,
                ["reference"] = quote.Reference,
                ["fileName"] = quote.FileName,
                ["acceptUrl"] = quote.AcceptUrl,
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
    private static string WithLines(Doubt doubt, Quote quote)
    {
        var rows = doubt.Rows.ToHashSet();
        var lines = quote.Lines.Where(line => line.Rows.Any(rows.Contains)).Take(LinesShown + 1).ToList();
        var shown = lines.Take(LinesShown).Select(line => FormattableString.Invariant($"\n• {line.Sku} × {line.Quantity} ({quote.Source.Name(line.Rows)})"));
        return doubt.Message + string.Concat(shown) + (lines.Count > LinesShown ? "\n• and more" : "");
    }
}
