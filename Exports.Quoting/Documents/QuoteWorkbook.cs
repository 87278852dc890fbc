using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>One quote as XLSX.</summary>
public static class QuoteWorkbook
{
    // As many as fit in a cell.
    private const int MostRuns = 2000;

    public static IReadOnlyList<SheetColumn> LineColumns { get; } =
    [
        new("Rows", 10),
        new("SKU", 26),
        new("Description", 48),
        new("Requested quantity", 21),
        new("Quantity", 12),
        new("Unit", 8),
        new("Unit price"),
        new("Tax rate (%)"),
        new("Total"),
        new("Currency", 11),
        new("Note", 40),
    ];

    public static object?[] Cells(QuoteLine line, string currency) =>
        [
            Wording.RowList(line.Rows, MostRuns),
            line.Sku,
            line.Description,
            line.RequestedQuantity,
            line.Quantity,
            line.Unit,
            line.UnitPrice,
            line.TaxRate,
            line.Total,
            currency,
            line.Note,
        ];

    public static async Task WriteAsync(Quote quote, string sellerName, Stream output, CancellationToken cancellation = default)
    {
        await using var workbook = await WorkbookWriter.CreateAsync(output, cancellation: cancellation);
        async Task Table(string name, IReadOnlyList<SheetColumn> columns, IEnumerable<object?[]> rows)
        {
            await workbook.StartTableAsync(name, columns, cancellation);
            foreach (var row in rows)
            {
                await workbook.AddRowAsync(row, cancellation);
            }
        }

        var doubts = new DoubtMarks(quote);
        await Table("Quote", [new("Field", 30), new("Value", 44)], Summary(quote, sellerName));
        await Table("Lines", LineColumns, quote.Lines.Select(line => Line(line, quote, doubts)));
        if (!quote.Complete)
        {
            await Table(
                "Not priced",
                [new("Rows", 10), new("As written", 26), new("Quantity", 12), new("Why", 60), new("Suggestions", 40)],
                quote.Unpriced.Select(entry =>
                    new object?[] { AllRows(entry.Rows, quote), entry.Sku, entry.Quantity, entry.Detail, string.Join(", ", entry.Suggestions) }
                )
            );
        }

        await workbook.FinishAsync(cancellation);
    }

    private static IEnumerable<object?[]> Summary(Quote quote, string sellerName) =>
        [
            ["Quote", quote.Number],
            ["Seller", sellerName],
            ["Customer", quote.Addressee?.Name ?? quote.Customer],
            ["Reference", quote.Reference],
            ["Parts list", quote.FileName],
            ["Date", quote.PricedOn],
            ["Valid until", quote.ValidUntil],
            ["Multiplier", quote.Multiplier],
            ["Currency", quote.Currency],
            .. (quote.Charges ?? []).Select(charge => new object?[] { charge.Description, charge.Amount }),
            ["Subtotal", quote.Subtotal],
            .. quote.Taxes.Select(tax => new object?[] { FormattableString.Invariant($"Tax {tax.Rate} %"), tax.Amount }),
            [quote.Complete ? "Total" : "Partial total (see Not priced)", quote.Total],
            ["Job", quote.Id],
            .. quote.Note is null ? [] : new[] { new object?[] { "Note", quote.Note } },
            .. DoubtMarks.Notes(quote).Select(warning => new object?[] { "Please check", warning }),
            .. quote.Skipped.Select(skipped => new object?[] { "Left out", $"{skipped.Detail}: {AllRows(skipped.Rows, quote)}" }),
        ];

    private static object?[] Line(QuoteLine line, Quote quote, DoubtMarks doubts)
    {
        var cells = Cells(doubts.Beside(line.Rows) is { } doubt ? line with { Note = $"{line.Note} {doubt}".Trim() } : line, quote.Currency);
        cells[0] = quote.Source.Parts.Count == 0 ? cells[0] : AllRows(line.Rows, quote);
        return cells;
    }

    private static string AllRows(IReadOnlyList<int> rows, Quote quote) => quote.Source.List(rows, MostRuns / Math.Max(1, quote.Source.Parts.Count));
}
