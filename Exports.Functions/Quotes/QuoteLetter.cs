using Exports.Functions.Mail;
using Exports.Quoting.Documents;
using Exports.Quoting.Language;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes;

/// <summary>The mail that carries a quote. Its size does not grow with the quote's.</summary>
internal sealed class QuoteLetter
{
    private const int WarningsShown = 5;
    private const int LinesShown = 3;

    private readonly Quote quote;
    private readonly string sellerName;
    private readonly Texts texts;
    private readonly Figures figures;
    private readonly QuoteWords words;
    private readonly UnreadNotes notes;

    public QuoteLetter(Quote quote, Branding branding)
    {
        this.quote = quote;
        sellerName = branding.SellerName;
        texts = branding.TextsFor(quote.Language);
        figures = new Figures(texts.Culture);
        words = new QuoteWords(quote, texts);
        notes = new UnreadNotes(quote, texts);
    }

    private string Total => figures.Money(quote.Total, quote.Currency);

    private string ValidUntil => figures.Date(quote.ValidUntil);

    public Letter Write()
    {
        var subject = texts["mail_subject", quote.Number, sellerName];
        if (quote.Reference is not null)
        {
            subject += $": {quote.Reference}";
        }

        return new Letter(subject, texts["mail_heading", quote.Number], Paragraphs(), Facts())
        {
            Language = texts.Language,
            Action = quote.AcceptUrl is null ? null : new Letter.Link(texts["acceptOnline"], quote.AcceptUrl),
            TemplateData = TemplateData(),
        };
    }

    private List<string> Paragraphs()
    {
        List<string> paragraphs = [$"{texts["mail_thanks"]} {words.Priced}"];
        if (words.Shipping is { } shipping)
        {
            paragraphs.Add(shipping);
        }

        if (quote.Note is not null)
        {
            paragraphs.Add(quote.Note);
        }

        if (!quote.Complete)
        {
            paragraphs.Add(texts.Count("mail_partial", words.UnpricedRows));
        }

        var remarks = quote.Warnings.Except(quote.Doubts.Select(doubt => doubt.Message));
        var warnings = quote.Doubts.Select(WithItsLines).Concat(remarks).Take(WarningsShown + 1).ToList();
        foreach (var warning in warnings.Take(WarningsShown))
        {
            paragraphs.Add($"{texts["pleaseCheck"]}: {warning}");
        }

        if (warnings.Count > WarningsShown)
        {
            paragraphs.Add(texts["mail_moreNotes"]);
        }

        return paragraphs;
    }

    private List<Letter.Fact> Facts()
    {
        List<Letter.Fact> facts = [new(words.TotalLabel, Total)];
        foreach (var build in quote.Builds ?? [])
        {
            var total = figures.Money(build.Total, quote.Currency);
            if (!build.Complete)
            {
                total += $" ({texts["partialTotal"]})";
            }

            facts.Add(new($"{texts["buildQuantity"]} {figures.Number(build.Multiplier)}", total));
        }

        facts.Add(new(texts["validUntil"], ValidUntil));
        facts.AddIfKnown(texts["reference"], quote.Reference);
        facts.Add(new(texts["job"], quote.Id!));
        return facts;
    }

    private Dictionary<string, object?> TemplateData() =>
        new()
        {
            ["jobId"] = quote.Id,
            ["number"] = quote.Number,
            ["sellerName"] = sellerName,
            ["customer"] = quote.Customer,
            ["reference"] = quote.Reference,
            ["fileName"] = quote.FileName,
            ["acceptUrl"] = quote.AcceptUrl,
            ["language"] = texts.Language,
            ["shipping"] = words.Shipping,
            ["note"] = quote.Note,
            ["total"] = Total,
            ["validUntil"] = ValidUntil,
            ["complete"] = quote.Complete,
            ["sure"] = quote.Sure,
            ["doubts"] = quote.Doubts.Take(WarningsShown).Select(doubt => doubt.Message).ToList(),
            ["lines"] = quote.Lines.Count,
            ["unpricedRows"] = QuoteSummary.Of(quote).UnpricedRows,
        };

    // The mail has no table, so a doubt brings its lines along.
    private string WithItsLines(Doubt doubt)
    {
        var rows = doubt.Rows.ToHashSet();
        var lines = quote.Lines.Where(line => line.Rows.Any(rows.Contains)).Take(LinesShown + 1).ToList();
        List<string> text = [doubt.Message];
        foreach (var line in lines.Take(LinesShown))
        {
            text.Add($"• {line.Sku} × {figures.Number(line.Quantity)} ({quote.Source.Name(line.Rows, texts)})");
            if (doubt.Passages is not null && notes.Under(line.Rows) is { } note)
            {
                text.Add($"  {note}");
            }
        }

        if (lines.Count > LinesShown)
        {
            text.Add("• …");
        }

        return string.Join('\n', text);
    }
}
