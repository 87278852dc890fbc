using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>A quote's two tables, with columns as wide as their contents need.</summary>
internal sealed class QuoteTables(PageFlow flow, Quote quote, Texts texts, int accent)
{
    private const double WidestFigure = 92;

    private readonly DoubtMarks doubts = new(quote, texts);
    private readonly UnreadNotes notes = new(quote, texts);
    private readonly Figures figures = new(texts.Culture);

    // "Site 2, row 4" needs more room than "4".
    private double RowsWidth => quote.Source.Parts.Count == 0 ? 36 : 64;

    /// <param name="roomAfter">Kept free below the last line, so that the totals never stand alone on a page.</param>
    public void Priced(double roomAfter, Action<int>? progress)
    {
        var lines = quote.Lines;
        var showsTax = lines.Any(line => line.TaxRate != lines[0].TaxRate);
        var decimals = lines.Max(line => line.UnitPrice.Scale);
        var digitWidth = Theme.Body.Width("0");
        double Inset(QuoteLine line) =>
            ((decimals - line.UnitPrice.Scale) * digitWidth)
            + (line.UnitPrice.Scale == 0 && decimals > 0 ? Theme.Body.Width(".") : 0);
        var dearest = lines.MaxBy(line => line.UnitPrice)!;
        var unitPrice = Figure(
            texts["unitPrice"],
            lines
                .Where(line => line.Discount is not null)
                .Select(line => Theme.Small.Width(Discount(line)!) + Inset(line))
                .Append(Theme.Body.Width(figures.Number(dearest.UnitPrice)) + Inset(dearest))
        );
        List<TableColumn> numbers =
        [
            Figure(
                texts["quantity"],
                lines.Select(line =>
                    Math.Max(
                        Theme.Body.Width(figures.Quantity(line.Quantity, line.Unit)),
                        Theme.Small.Width(Asked(line))
                    )
                )
            ),
            unitPrice,
            .. showsTax
                ? [Figure(texts["tax"], quote.Taxes.Select(tax => Theme.Body.Width(figures.Percent(tax.Rate))))]
                : Array.Empty<TableColumn>(),
            Figure(
                texts["amountIn", quote.Currency],
                [Theme.Body.Width(figures.Number(lines.Max(line => line.Total)))]
            ),
        ];
        var room = Table.TextWidth(flow, 3 + numbers.Count) - RowsWidth - numbers.Sum(column => column.Width);
        var skuWidth = SkuWidth(
            lines.Select(line => Math.Max(Theme.Strong.Width(line.Sku), Theme.Small.Width(OwnNumber(line)))),
            room * (lines.Any(line => line.Description.Length > 0) ? 0.45 : 0.65)
        );
        var table = new Table(
            flow,
            [
                new(texts["row"], RowsWidth),
                new(texts["sku"], skuWidth),
                new(texts["description"], room - skuWidth),
                .. numbers,
            ],
            accent
        );
        var noteStyle = Theme.Small with { Color = Theme.Readable(accent) };

        table.Begin();
        var cells = new TableCell[3 + numbers.Count];
        foreach (var (place, line) in lines.Index())
        {
            cells[0] = new(quote.Source.List(line.Rows, maxRuns: 6, texts), Theme.Small);
            cells[1] = new(line.Sku, Theme.Strong, OwnNumber(line));
            cells[2] = new(
                line.Description,
                Theme.Body,
                line.Note is null
                    ? Supply(line)
                    : string.Join(" · ", new[] { Supply(line), line.Note }.OfType<string>()),
                line.Note is null ? Theme.Small : noteStyle
            );
            cells[3] = new(figures.Quantity(line.Quantity, line.Unit), Theme.Body, Asked(line));
            cells[4] = new(
                figures.Number(line.UnitPrice),
                Theme.Body,
                Discount(line),
                Inset: unitPrice.Width < WidestFigure ? Inset(line) : 0
            );
            cells[5] = new(showsTax ? figures.Percent(line.TaxRate) : "", Theme.Muted);
            cells[^1] = new(figures.Number(line.Total), Theme.Body);
            flow.Reserve(place > 0 && place == lines.Count - 1 ? roomAfter + 45 : 0);
            table.Row(notes.Under(line.Rows), doubts.Beside(line.Rows), cells);
            progress?.Invoke(place + 1);
        }

        table.End();
    }

    public void Unpriced(Action<int>? progress)
    {
        string QuantityOf(UnpricedRows entry) => entry.Quantity is { } asked ? figures.Number(asked) : "–";
        var quantity = Figure(texts["quantity"], quote.Unpriced.Select(entry => Theme.Body.Width(QuantityOf(entry))));
        var room = Table.TextWidth(flow, 4) - RowsWidth - quantity.Width;
        var skuWidth = SkuWidth(quote.Unpriced.Select(entry => Theme.Strong.Width(entry.Sku)), room * 0.4);
        var table = new Table(
            flow,
            [
                new(texts["row"], RowsWidth),
                new(texts["asWritten"], skuWidth),
                new(texts["why"], room - skuWidth),
                quantity,
            ],
            Theme.Amber
        );

        table.Begin();
        foreach (var (place, entry) in quote.Unpriced.Index())
        {
            table.Row(
                notes.Under(entry.Rows),
                doubts.Beside(entry.Rows),
                new(quote.Source.List(entry.Rows, maxRuns: 6, texts), Theme.Small),
                new(entry.Sku.Length > 0 ? entry.Sku : "–", Theme.Strong),
                new(
                    entry.Detail,
                    Theme.Body,
                    entry.Suggestions.Count > 0 ? texts["didYouMean", string.Join(", ", entry.Suggestions)] : null,
                    Theme.Caution
                ),
                new(QuantityOf(entry), Theme.Body)
            );
            progress?.Invoke(quote.Lines.Count + place + 1);
        }

        table.End();
    }

    /// <summary>A column for each build quantity.</summary>
    public void Builds(IReadOnlyList<BuildTotal> builds)
    {
        const double LabelWidth = 130;
        var width = Math.Min(WidestFigure, (Table.TextWidth(flow, 1 + builds.Count) - LabelWidth) / builds.Count);
        var labels = new TableColumn(
            texts["buildQuantity"],
            Table.TextWidth(flow, 1 + builds.Count) - (width * builds.Count)
        );
        var table = new Table(
            flow,
            [
                labels,
                .. builds.Select(build => new TableColumn(figures.Number(build.Multiplier), width, IsFigure: true)),
            ],
            accent
        );
        void Row(string label, TextStyle style, Func<BuildTotal, decimal> amount, bool marksPartial = false)
        {
            TableCell CellOf(BuildTotal build) =>
                new(
                    figures.Number(amount(build)),
                    style,
                    marksPartial && !build.Complete ? texts["partialTotal"] : null,
                    Theme.Caution
                );
            table.Row(note: null, caution: null, [new(label, style), .. builds.Select(CellOf)]);
        }

        table.Begin();
        Row(texts["perBuild"], Theme.Body, build => build.PerBuild);
        Row(texts["subtotal"], Theme.Body, build => build.Subtotal);
        Row($"{texts["total"]} ({quote.Currency})", Theme.Strong, build => build.Total, marksPartial: true);
        table.End();
    }

    private string? OwnNumber(QuoteLine line) =>
        line.OwnNumber is { } own ? texts["youWrote", Wording.Shorten(own, 60)] : null;

    private string? Supply(QuoteLine line) =>
        (
            line.Stock is { } stock ? texts["inStock", figures.Number(stock.Trimmed())] : null,
            line.LeadTimeDays is { } days ? texts.Count("leadTime", days) : null
        ) switch
        {
            ({ } inStock, { } leadTime) => $"{inStock} · {leadTime}",
            var (inStock, leadTime) => inStock ?? leadTime,
        };

    private string? Discount(QuoteLine line) =>
        line.Discount is { } percent ? $"{figures.Number(line.ListPrice ?? 0)} − {figures.Percent(percent)}" : null;

    private string Asked(QuoteLine line) =>
        line.RequestedQuantity == line.Quantity ? "" : texts["asked", figures.Number(line.RequestedQuantity)];

    private static TableColumn Figure(string title, IEnumerable<double> widths) =>
        new(title, Math.Min(WidestFigure, widths.Append(Theme.ColumnTitle.Width(title)).Max() + 6), IsFigure: true);

    private static double SkuWidth(IEnumerable<double> widths, double most) =>
        Math.Min(most, Math.Max(70, widths.Max() + 4));
}
