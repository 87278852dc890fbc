using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Cell = SpreadCheetah.Cell;

namespace Exports.Quoting.Documents;

public sealed record SheetColumn(string Title, double Width = 14);

/// <summary>Streams typed tables into an XLSX. Text is written as text, so nothing that a user typed can become a formula.</summary>
public sealed class WorkbookWriter : IAsyncDisposable
{
    public const int ExcelRowLimit = 1_048_576;

    private readonly Spreadsheet workbook;
    private readonly int rowLimit;
    private readonly StyleId headerStyle;
    private readonly StyleId textStyle;
    private readonly StyleId dateStyle;
    private readonly StyleId?[] numberStyles = new StyleId?[29];
    private (string Name, IReadOnlyList<SheetColumn> Columns, int Part) table;
    private Cell[] cells = [];

    private WorkbookWriter(Spreadsheet workbook, int rowLimit)
    {
        this.workbook = workbook;
        this.rowLimit = rowLimit;
        headerStyle = workbook.AddStyle(
            new Style { Font = { Bold = true }, Fill = { Color = System.Drawing.Color.FromArgb(0xED, 0xF0, 0xF7) } }
        );
        textStyle = workbook.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
        dateStyle = workbook.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });
    }

    public static async Task<WorkbookWriter> CreateAsync(
        Stream output,
        int rowLimit = ExcelRowLimit,
        CancellationToken cancellation = default
    )
    {
        // A cell's address is optional in the format, but ExcelJS cannot open a sheet without it.
        var options = new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true };
        return new WorkbookWriter(await Spreadsheet.CreateNewAsync(output, options, cancellation), rowLimit);
    }

    /// <summary>Starts a sheet with a frozen header and filters.</summary>
    public async Task StartTableAsync(
        string name,
        IReadOnlyList<SheetColumn> columns,
        CancellationToken cancellation = default
    )
    {
        (table, cells) = ((name, columns, 0), new Cell[columns.Count]);
        await StartSheetAsync(cancellation);
    }

    /// <summary>Takes strings, numbers, dates, booleans and nulls. A full sheet continues on a new one.</summary>
    public async ValueTask AddRowAsync(object?[] values, CancellationToken cancellation = default)
    {
        if (workbook.NextRowNumber > rowLimit)
        {
            await StartSheetAsync(cancellation);
        }

        for (var column = 0; column < values.Length; column++)
        {
            cells[column] = ToCell(values[column]);
        }

        await workbook.AddRowAsync(cells.AsMemory(0, values.Length), cancellation);
    }

    public async Task FinishAsync(CancellationToken cancellation = default) => await workbook.FinishAsync(cancellation);

    public ValueTask DisposeAsync() => workbook.DisposeAsync();

    private async Task StartSheetAsync(CancellationToken cancellation)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(cells.Length)}1"),
        };
        foreach (var (place, column) in table.Columns.Index())
        {
            options.Column(place + 1).Width = column.Width;
        }

        await workbook.StartWorksheetAsync(
            ++table.Part == 1 ? table.Name : $"{table.Name} {table.Part}",
            options,
            cancellation
        );
        await workbook.AddHeaderRowAsync(
            table.Columns.Select(column => column.Title).ToArray(),
            headerStyle,
            cancellation
        );
    }

    private Cell ToCell(object? value) =>
        value switch
        {
            null or "" => default,
            string text => new Cell(Wording.Shorten(text, Reading.ReadLimits.MaxCellLength), textStyle),
            int number => new Cell(number),
            bool flag => new Cell(flag),
            DateOnly day => new Cell(day.ToDateTime(TimeOnly.MinValue), dateStyle),

            // Excel keeps 15 digits. A longer figure is safe only as text.
            decimal number when (decimal)(double)number != number => ToCell(
                number.ToString(CultureInfo.InvariantCulture)
            ),
            decimal number => new Cell(
                number,
                numberStyles[number.Scale] ??= workbook.AddStyle(
                    new Style { Format = NumberFormat.Custom(("#,##0." + new string('0', number.Scale)).TrimEnd('.')) }
                )
            ),
            _ => throw new ArgumentException($"A sheet cannot hold a {value.GetType().Name}.", nameof(value)),
        };
}
