using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>One quote as XLSX.</summary>
public static class QuoteWorkbook
{
    // As many as fit in a cell.
    private const int MostRuns = 2000;

    public static IReadOnlyList<SheetColumn> LineColumns => ColumnsIn(Texts.English);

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

    public static Task WriteAsync(
        Quote quote,
        string sellerName,
        Stream output,
        CancellationToken cancellation = default
    ) => WriteAsync(quote, new Branding { SellerName = sellerName }, output, cancellation);

    public static async Task WriteAsync(
        Quote quote,
        Branding branding,
        Stream output,
        CancellationToken cancellation = default
    )
    {
        var texts = branding.TextsFor(quote.Language);
        await using var workbook = await WorkbookWriter.CreateAsync(output, cancellation: cancellation);
        async Task Table(string key, IReadOnlyList<SheetColumn> columns, IEnumerable<object?[]> rows)
        {
            await workbook.StartTableAsync(
                string.Concat(
                    texts[key].Where(letter => !@"[]:*?/\'".Contains(letter, StringComparison.Ordinal)).Take(26)
                ),
                columns,
                cancellation
            );
            foreach (var row in rows)
            {
                await workbook.AddRowAsync(row, cancellation);
            }
        }

        var doubts = new DoubtMarks(quote, texts);
        var notes = new UnreadNotes(quote, texts);
        SheetColumn[] more =
        [
            new(texts["asWritten"], 26),
            new(texts["sheet_discount"], 15),
            new(texts["sheet_stock"], 14),
            new(texts["sheet_leadTime"], 20),
        ];
        await Table(
            "quote",
            [new(texts["sheet_field"], 30), new(texts["sheet_value"], 44)],
            Summary(quote, branding, texts)
        );
        await Table(
            "sheet_lines",
            [.. ColumnsIn(texts), .. more],
            quote.Lines.Select(line => Line(line, quote, doubts, notes, texts))
        );
        if (!quote.Complete)
        {
            await Table(
                "notPriced",
                [
                    new(texts["sheet_rows"], 10),
                    new(texts["asWritten"], 26),
                    new(texts["quantity"], 14),
                    new(texts["sheet_why"], 60),
                    new(texts["sheet_suggestions"], 40),
                ],
                quote.Unpriced.Select(entry =>
                    new object?[]
                    {
                        AllRows(entry.Rows, quote, texts),
                        entry.Sku,
                        entry.Quantity,
                        Joined(entry.Detail, notes.Under(entry.Rows)),
                        string.Join(", ", entry.Suggestions),
                    }
                )
            );
        }

        if (quote.Builds is { } builds)
        {
            await Table(
                "builds",
                [
                    new(texts["buildQuantity"], 20),
                    new(texts["perBuild"], 28),
                    new(texts["subtotal"], 18),
                    new(texts["total"], 18),
                    new(texts["note"], 20),
                ],
                builds.Select(build =>
                    new object?[]
                    {
                        build.Multiplier,
                        build.PerBuild,
                        build.Subtotal,
                        build.Total,
                        build.Complete ? null : texts["partialTotal"],
                    }
                )
            );
        }

        await workbook.FinishAsync(cancellation);
    }

    private static SheetColumn[] ColumnsIn(Texts texts) =>
        [
            new(texts["sheet_rows"], 10),
            new(texts["sku"], 26),
            new(texts["description"], 48),
            new(texts["requestedQuantity"], 21),
            new(texts["quantity"], 14),
            new(texts["unit"], 11),
            new(texts["unitPrice"], 17),
            new(texts["sheet_taxRate"], 20),
            new(texts["total"], 16),
            new(texts["currency"], 11),
            new(texts["note"], 40),
        ];

    private static IEnumerable<object?[]> Summary(Quote quote, Branding branding, Texts texts) =>
        [
            [texts["quote"], quote.Number],
            [texts["seller"], branding.SellerName],
            [texts["customer"], quote.Addressee?.Name ?? quote.Customer],
            [texts["sheet_reference"], quote.Reference],
            [texts["partsList"], quote.FileName],
            [texts["date"], quote.PricedOn],
            [texts["validUntil"], quote.ValidUntil],
            [texts["sheet_multiplier"], quote.Multiplier],
            [texts["currency"], quote.Currency],
            .. (quote.Charges ?? []).Select(charge => new object?[] { charge.Description, charge.Amount }),
            [texts["subtotal"], quote.Subtotal],
            .. quote.Taxes.Select(tax =>
                new object?[] { $"{texts["tax"]} {texts.WithOwnMark(tax.Rate.Plain())} %", tax.Amount }
            ),
            [texts[quote.Complete ? "total" : "sheet_partialTotal"], quote.Total],
            [texts["job"], quote.Id],
            .. new[] { new QuoteWords(quote, texts).Shipping, quote.Note }
                .OfType<string>()
                .Select(note => new object?[] { texts["note"], note }),
            .. new DoubtMarks(quote, texts).Notes().Select(warning => new object?[] { texts["pleaseCheck"], warning }),
            .. quote.Skipped.Select(skipped =>
                new object?[] { texts["leftOut"], $"{skipped.Detail}: {AllRows(skipped.Rows, quote, texts)}" }
            ),
            .. branding.TermsOf(quote).Select(paragraph => new object?[] { texts["terms"], paragraph }),
        ];

    private static object?[] Line(QuoteLine line, Quote quote, DoubtMarks doubts, UnreadNotes notes, Texts texts)
    {
        line = line with { Note = Joined(line.Note, notes.Under(line.Rows), doubts.Beside(line.Rows)) };
        var cells = Cells(line, quote.Currency);
        cells[0] = quote.Source.Parts.Count == 0 ? cells[0] : AllRows(line.Rows, quote, texts);
        return [.. cells, line.OwnNumber, line.Discount, line.Stock, line.LeadTimeDays];
    }

    /// <summary>Null if there is none.</summary>
    private static string? Joined(params ReadOnlySpan<string?> sentences)
    {
        string? joined = null;
        foreach (var sentence in sentences)
        {
            if (sentence is not null)
            {
                joined = joined is null ? sentence : $"{joined} {sentence}";
            }
        }

        return joined;
    }

    private static string AllRows(IReadOnlyList<int> rows, Quote quote, Texts texts) =>
        quote.Source.List(rows, MostRuns / Math.Max(1, quote.Source.Parts.Count), texts);
}
