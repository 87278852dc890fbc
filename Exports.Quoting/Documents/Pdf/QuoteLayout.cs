using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>A quote's pages from top to bottom, a method for each region.</summary>
internal sealed class QuoteLayout(Quote quote, Branding branding, (double Width, double Height)? logoSize)
{
    private const double Left = PageFlow.Margin;
    private const double RowHeight = 17;

    private readonly Figures figures = new(branding.Culture);
    private readonly int accent = Theme.Readable(branding.AccentColor);

    public PageFlow Flow { get; } = new(branding.Paper);

    private PageContent Page => Flow.Page;

    private string TotalLabel => quote.Complete ? "Total" : "Partial total";

    private double TotalsHeight => (Math.Min(1 + quote.Taxes.Count + (quote.Charges?.Count ?? 0), 10) * RowHeight) + 50;

    public List<byte[][]> Draw(Action<int>? progress)
    {
        var tables = new QuoteTables(Flow, quote, figures, branding.AccentColor);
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

        if (!quote.Complete)
        {
            Heading("Not priced", "These rows of your list are not in the total.");
            tables.Unpriced(progress);
        }

        Notes("Note", quote.Note?.Split('\n') ?? [], Theme.Body);
        Notes("Please check", DoubtMarks.Notes(quote), Theme.Body);
        Notes("Left out", [.. quote.Skipped.Select(skipped => $"{skipped.Detail}: {quote.Source.Name(skipped.Rows)}.")], Theme.Body);
        Notes("Terms", [.. new[] { quote.Addressee?.Terms }.OfType<string>(), .. branding.Terms], Theme.Muted);
        return Flow.Finish(Footer);
    }

    private void Letterhead()
    {
        Page.Box(0, 0, Flow.Size.Width, 6, branding.AccentColor);
        Page.TextEndingAt("Quote", Flow.Right, Flow.Y + 20, Theme.Strong with { Size = 24, Color = accent });
        Page.TextEndingAt(quote.Number ?? "Preview", Flow.Right, Flow.Y + 39, Theme.Muted with { Size = 11 });
        if (logoSize is var (width, height))
        {
            var scale = Math.Min(160 / width, 44 / height);
            Page.Image(PdfAssembler.LogoName, Left, Flow.Y, width * scale, height * scale);
            Flow.Y += (height * scale) + 8;
        }

        Flow.Paragraph(branding.SellerName, Theme.Strong with { Size = logoSize is null ? 16 : 11 }, width: Flow.Width * 0.6);
        foreach (var line in branding.Address)
        {
            Flow.Paragraph(line, Theme.Muted, width: Flow.Width * 0.6);
        }

        Flow.Y = Math.Max(Flow.Y, PageFlow.Margin + 44) + 22;
    }

    private void Addressee()
    {
        if (quote.Addressee is not { } customer)
        {
            return;
        }

        Flow.Paragraph("Customer", Theme.Small);
        Flow.Paragraph(customer.Name ?? quote.Customer ?? "", Theme.Strong with { Size = 9.5 });
        string?[] lines = [.. customer.Address, customer.TaxId is null ? null : $"Tax ID {customer.TaxId}", customer.TaxExempt ? "Exempt from tax" : null];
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
            ("Customer", quote.Addressee is null ? quote.Customer : null),
            ("Your reference", quote.Reference),
            ("Date", figures.Date(quote.PricedOn)),
            ("Valid until", figures.Date(quote.ValidUntil)),
        ];
        var (top, bottom, width) = (Flow.Y, Flow.Y, Flow.Width / all.Length);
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
        Flow.Paragraph(quote.Lines.Count == 0 && quote.Charges is null ? "Nothing could be priced" : $"{TotalLabel} {amount}", headline);
        var from = quote.FileName is null ? "" : $" from {quote.FileName}";
        var times = quote.Multiplier == 1 ? "" : $", with every quantity multiplied by {figures.Number(quote.Multiplier)}";
        Flow.Paragraph($"{Wording.Count(quote.Lines.Count, "line")} priced{from}{times}.", Theme.Muted);
        if (!quote.Complete && quote.Lines.Count > 0)
        {
            Flow.Paragraph($"{MissingRows()} could not be priced: see \"Not priced\" below.", Theme.Body with { Color = Theme.Amber });
        }

        if (quote.Doubts.Count > 0)
        {
            Flow.Paragraph($"We are unsure of {Wording.Count(quote.Doubts.Count, "point")}: see \"Please check\" below.", Theme.Body with { Color = Theme.Amber });
        }

        if (quote.AcceptUrl is { } url)
        {
            Flow.Y += 4;
            Flow.Link("Accept or decline this quote online", url, Theme.Strong with { Color = accent });
        }

        Flow.Y += 14;
    }

    private void Totals()
    {
        List<(string Label, decimal Amount)> rows =
        [
            .. (quote.Charges ?? []).Select(charge => (charge.Description, charge.Amount)),
            ("Subtotal", quote.Subtotal),
            .. quote.Taxes.Select(tax => ($"Tax {figures.Percent(tax.Rate)} on {figures.Number(tax.Base)}", tax.Amount)),
        ];
        var totalStyle = Theme.Strong with { Size = 11 };
        var total = figures.Money(quote.Total, quote.Currency);
        var width = rows.Max(row => Theme.Body.Width(row.Label + figures.Number(row.Amount))) + 40;
        width = Math.Clamp(Math.Max(width, totalStyle.Width(TotalLabel + total) + 40), 220, Flow.Width);
        var (left, right) = (Flow.Right - width + Table.Gap, Flow.Right - (Table.Gap / 2));

        Flow.Y += 8;
        Flow.Reserve(TotalsHeight);
        foreach (var (label, amount) in rows)
        {
            Flow.Reserve(RowHeight + 45);
            Page.TextEndingAt(figures.Number(amount), right, Flow.Y + 11, Theme.Body);
            foreach (var line in Theme.Muted.Wrap(label, Math.Max(100, right - left - Theme.Body.Width(figures.Number(amount)) - Table.Gap)))
            {
                Page.Text(line, left, Flow.Y + 11, Theme.Muted);
                Flow.Y += RowHeight;
            }
        }

        Page.Box(Flow.Right - width, Flow.Y + 3, width, 26, Theme.Tint(branding.AccentColor));
        Page.Text(TotalLabel, left, Flow.Y + 20, totalStyle);
        Page.TextEndingAt(total, right, Flow.Y + 20, totalStyle);
        Flow.Y += 29;
        if (!quote.Complete)
        {
            Page.TextEndingAt($"Without {MissingRows()} that could not be priced", right, Flow.Y + 11, Theme.Caution);
            Flow.Y += 14;
        }
    }

    private void Heading(string title, string? explanation = null)
    {
        Flow.Y += 16;
        Flow.Reserve(explanation is null ? 45 : 110);
        Flow.Paragraph(title, Theme.Heading);
        Flow.Paragraph(explanation ?? "", Theme.Muted);
        Flow.Y += explanation is null ? 2 : 6;
    }

    private void Notes(string title, IReadOnlyList<string> notes, TextStyle style)
    {
        if (notes.Count > 0)
        {
            Heading(title);
        }

        foreach (var note in notes)
        {
            Flow.Paragraph(note, style);
            Flow.Y += 3;
        }
    }

    private void Footer(int page, int pages)
    {
        var top = Flow.Size.Height - 44;
        Page.Box(Left, top, Flow.Width, 0.5, Theme.Hairline);
        Page.Text(quote.Id is null ? "Preview" : $"{quote.Number}  ·  Job {quote.Id}", Left, top + 14, Theme.Small);
        Page.TextEndingAt($"Page {page} of {pages}", Flow.Right, top + 14, Theme.Small);
    }

    private string MissingRows() => Wording.Count(quote.Unpriced.Sum(entry => entry.Rows.Count), "row");
}
