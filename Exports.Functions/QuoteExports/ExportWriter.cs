using System.Globalization;
using System.Text;
using CsvHelper;
using Exports.Functions.Reports;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;

namespace Exports.Functions.QuoteExports;

/// <summary>An export's columns, in both formats.</summary>
internal static class ExportWriter
{
    private static readonly SheetColumn[] Identity =
    [
        new("Quote"),
        new("Date", 12),
        new("Customer", 24),
        new("Reference", 20),
    ];
    private static readonly SheetColumn[] LineColumns =
    [
        .. Identity,
        .. QuoteWorkbook.LineColumns,
        new("Quote complete", 17),
        new("State", 12),
    ];

    private static readonly SheetColumn[] QuoteColumns =
    [
        .. Identity,
        new("Valid until"),
        new("Currency", 11),
        new("Subtotal"),
        new("Tax"),
        new("Total"),
        new("Complete", 12),
        new("Lines", 9),
        new("Unpriced rows", 16),
        new("Parts list", 28),
        new("Job", 35),
        new("State", 12),
    ];

    public static async Task WriteWorkbookAsync(
        IAsyncEnumerable<ChosenQuote> quotes,
        IAsyncEnumerable<(ChosenQuote, QuoteLine)> lines,
        Stream output
    )
    {
        await using var workbook = await WorkbookWriter.CreateAsync(output);
        await workbook.StartTableAsync("Quotes", QuoteColumns);
        await foreach (var quote in quotes)
        {
            var summary = quote.Summary;
            await workbook.AddRowAsync([
                .. IdentityOf(quote),
                summary.ValidUntil,
                summary.Currency,
                summary.Subtotal,
                summary.Tax,
                summary.Total,
                summary.Complete,
                summary.Lines,
                summary.UnpricedRows,
                summary.FileName,
                quote.Id,
                quote.State,
            ]);
        }

        await workbook.StartTableAsync("Lines", LineColumns);
        await foreach (var (quote, line) in lines)
        {
            await workbook.AddRowAsync(CellsOf(quote, line));
        }

        await workbook.FinishAsync();
    }

    /// <summary>UTF-8 with a mark and CRLF, which is what Excel needs to open it properly.</summary>
    public static async Task WriteCsvAsync(IAsyncEnumerable<(ChosenQuote, QuoteLine)> lines, Stream output)
    {
        await using var text = new StreamWriter(
            output,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
            64 * 1024,
            leaveOpen: true
        );
        await using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        async Task Write(IEnumerable<object?> cells)
        {
            foreach (var cell in cells)
            {
                csv.WriteField(Spell(cell));
            }

            await csv.NextRecordAsync();
        }

        await Write(LineColumns.Select(column => column.Title));
        await foreach (var (quote, line) in lines)
        {
            await Write(CellsOf(quote, line));
        }
    }

    private static object?[] IdentityOf(ChosenQuote quote) =>
        [quote.Summary.Number, quote.Summary.PricedOn, quote.Customer, quote.Reference];

    private static object?[] CellsOf(ChosenQuote quote, QuoteLine line) =>
        [
            .. IdentityOf(quote),
            .. QuoteWorkbook.Cells(line, quote.Summary.Currency),
            quote.Summary.Complete,
            quote.State,
        ];

    private static string Spell(object? cell) =>
        cell switch
        {
            // A spreadsheet would run it as a formula.
            string and ['=' or '+' or '-' or '@' or '\t' or '\r' or '＝' or '＋' or '－' or '＠', ..] => $"'{cell}",
            DateOnly day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            bool flag => flag ? "TRUE" : "FALSE",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}
