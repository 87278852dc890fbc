using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>A quote's pages from top to bottom, a method for each region.</summary>
internal sealed class QuoteLayout(Quote quote, Branding branding, Texts texts, (double Width, double Height)? logoSize)
{
    private const double Left = PageFlow.Margin;
    private const double RowHeight = 17;

    private readonly Figures figures = new(texts.Culture);
    private readonly QuoteWords words = new(quote, texts);
    private readonly int accent = Theme.Readable(branding.AccentColor);

    public PageFlow Flow { get; } = new(branding.Paper, isJapanese: texts.Language == "ja");

    private PageContent Page => Flow.Page;

    private double TotalsHeight => (Math.Min(1 + quote.Taxes.Count + (quote.Charges?.Count ?? 0), 10) * RowHeight) + 50;

    public List<byte[][]> Draw(Action<int>? progress)
    {
        var tables = new QuoteTables(Flow, quote, texts, branding.AccentColor);
        Letterhead();
        Addressee();
        Facts();
        Headline();
        if (quote.Lines.Count > 0)
        {
            tables.Priced(TotalsHeight, progress);
        }

        if (quote.Lines.Count > 0 || quote.Charges is not null)
        {
            Totals();
        }

        if (quote.Builds is { } builds)
        {
            Heading(texts["builds"], room: 110);
            tables.Builds(builds);
        }

        if (!quote.Complete)
        {
            Heading(texts["notPriced"], texts["notInTotal"], room: 110);
            tables.Unpriced(progress);
        }

        Notes(texts["note"], quote.Note?.Split('\n') ?? [], Theme.Body);
        Notes(texts["pleaseCheck"], new DoubtMarks(quote, texts).Notes(), Theme.Body);
        Notes(
            texts["leftOut"],
            [.. quote.Skipped.Select(skipped => $"{skipped.Detail}: {quote.Source.Name(skipped.Rows, texts)}.")],
            Theme.Body
        );
        Notes(texts["terms"], branding.TermsOf(quote), Theme.Muted, isSellers: true);
        return Flow.Finish(Footer);
    }

    private void Letterhead()
    {
        Page.Box(0, 0, Flow.Size.Width, 6, branding.AccentColor);
        Page.TextEndingAt(texts["quote"], Flow.Right, Flow.Y + 20, Theme.Strong with { Size = 24, Color = accent });
        Page.TextEndingAt(quote.Number ?? texts["preview"], Flow.Right, Flow.Y + 39, Theme.Muted with { Size = 11 });
        if (logoSize is var (width, height))
        {
            var scale = Math.Min(160 / width, 44 / height);
            Page.Image(PdfAssembler.LogoName, Left, Flow.Y, width * scale, height * scale);
            Flow.Y += (height * scale) + 8;
        }

        Flow.Paragraph(
            branding.SellerName,
            Theme.Strong with
            {
                Size = logoSize is null ? 16 : 11,
            },
            width: Flow.Width * 0.6
        );
        foreach (var line in branding.Address)
        {
            Flow.Paragraph(line, Theme.Muted, width: Flow.Width * 0.6, withLinks: true);
        }

        Flow.Y = Math.Max(Flow.Y, PageFlow.Margin + 44) + 22;
    }

    private void Addressee()
    {
        if (quote.Addressee is not { } customer)
        {
            return;
        }

        Flow.Paragraph(texts["customer"], Theme.Small);
        Flow.Paragraph(customer.Name ?? quote.Customer ?? "", Theme.Strong with { Size = 9.5 });
        string?[] lines =
        [
            .. customer.Address,
            customer.TaxId is null ? null : texts["taxId", customer.TaxId],
            customer.TaxExempt ? texts["taxExempt"] : null,
        ];
        foreach (var line in lines.OfType<string>())
        {
            Flow.Paragraph(line, Theme.Body, width: Flow.Width * 0.6);
        }

        Flow.Y += 14;
    }

    private void Facts()
    {
        (string Label, string? Value)[] all =
        [
            (texts["customer"], quote.Addressee is null ? quote.Customer : null),
            (texts["reference"], quote.Reference),
            (texts["date"], figures.Date(quote.PricedOn)),
            (texts["validUntil"], figures.Date(quote.ValidUntil)),
        ];
        var top = Flow.Y;
        var bottom = Flow.Y;
        var width = Flow.Width / all.Length;
        foreach (var (place, (label, value)) in all.Where(fact => fact.Value is not null).Index())
        {
            Flow.Y = top;
            Flow.Paragraph(label, Theme.Small, place * width, width - 12);
            Flow.Paragraph(value!, Theme.Strong with { Size = 9.5 }, place * width, width - 12);
            bottom = Math.Max(bottom, Flow.Y);
        }

        Flow.Y = bottom + 20;
    }

    private void Headline()
    {
        var headline = Theme.Strong with { Size = 15 };
        var amount = figures.Money(quote.Total, quote.Currency);
        Flow.Paragraph(
            quote.Lines.Count == 0 && quote.Charges is null ? texts["nothingPriced"] : $"{words.TotalLabel} {amount}",
            headline
        );
        Flow.Paragraph(
            quote.Multiplier == 1
                ? words.Priced
                : $"{words.Priced} {texts["multiplied", figures.Number(quote.Multiplier)]}",
            Theme.Muted
        );
        Flow.Paragraph(words.Shipping ?? "", Theme.Body);
        if (!quote.Complete && quote.Lines.Count > 0)
        {
            Flow.Paragraph(texts.Count("notPricedBelow", words.UnpricedRows), Theme.Body with { Color = Theme.Amber });
        }

        if (quote.Doubts.Count > 0)
        {
            Flow.Paragraph(texts.Count("unsureBelow", quote.Doubts.Count), Theme.Body with { Color = Theme.Amber });
        }

        if (quote.AcceptUrl is { } url)
        {
            Flow.Y += 4;
            Flow.Link(texts["acceptOnline"], url, Theme.Strong with { Color = accent });
        }

        Flow.Y += 14;
    }

    private void Totals()
    {
        List<(string Label, decimal Amount)> rows =
        [
            .. (quote.Charges ?? []).Select(charge => (charge.Description, charge.Amount)),
            (texts["subtotal"], quote.Subtotal),
            .. quote.Taxes.Select(tax =>
                (texts["taxOn", figures.Percent(tax.Rate), figures.Number(tax.Base)], tax.Amount)
            ),
        ];
        var totalStyle = Theme.Strong with { Size = 11 };
        var total = figures.Money(quote.Total, quote.Currency);
        var width = rows.Max(row => Theme.Body.Width(row.Label + figures.Number(row.Amount))) + 40;
        width = Math.Clamp(Math.Max(width, totalStyle.Width(words.TotalLabel + total) + 40), 220, Flow.Width);
        var left = Flow.Right - width + Table.Gap;
        var right = Flow.Right - (Table.Gap / 2);

        Flow.Y += 8;
        Flow.Reserve(TotalsHeight);
        foreach (var (label, amount) in rows)
        {
            Flow.Reserve(RowHeight + 45);
            Page.TextEndingAt(figures.Number(amount), right, Flow.Y + 11, Theme.Body);
            foreach (
                var line in Theme.Muted.Wrap(
                    label,
                    Math.Max(100, right - left - Theme.Body.Width(figures.Number(amount)) - Table.Gap)
                )
            )
            {
                Page.Text(line, left, Flow.Y + 11, Theme.Muted);
                Flow.Y += RowHeight;
            }
        }

        Page.Box(Flow.Right - width, Flow.Y + 3, width, 26, Theme.Tint(branding.AccentColor));
        Page.Text(words.TotalLabel, left, Flow.Y + 20, totalStyle);
        Page.TextEndingAt(total, right, Flow.Y + 20, totalStyle);
        Flow.Y += 29;
        if (!quote.Complete)
        {
            Page.TextEndingAt(texts.Count("without", words.UnpricedRows), right, Flow.Y + 11, Theme.Caution);
            Flow.Y += 14;
        }
    }

    private void Heading(string title, string? explanation = null, double room = 45)
    {
        Flow.Y += 16;
        Flow.Reserve(room);
        Flow.Paragraph(title, Theme.Heading);
        Flow.Paragraph(explanation ?? "", Theme.Muted);
        Flow.Y += explanation is null ? 2 : 6;
    }

    private void Notes(string title, IReadOnlyList<string> notes, TextStyle style, bool isSellers = false)
    {
        if (notes.Count > 0)
        {
            Heading(title);
        }

        foreach (var note in notes)
        {
            Flow.Paragraph(note, style, withLinks: isSellers);
            Flow.Y += 3;
        }
    }

    private void Footer(int page, int pages)
    {
        var top = Flow.Size.Height - 44;
        Page.Box(Left, top, Flow.Width, 0.5, Theme.Hairline);
        Page.Text(
            quote.Id is null ? texts["preview"] : $"{quote.Number}  ·  {texts["job"]} {quote.Id}",
            Left,
            top + 14,
            Theme.Small
        );
        Page.TextEndingAt(texts["pageOf", page, pages], Flow.Right, top + 14, Theme.Small);
    }
}
