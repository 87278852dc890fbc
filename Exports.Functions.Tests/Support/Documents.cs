using NPOI.SS.UserModel;
using UglyToad.PdfPig;

namespace Exports.Functions.Tests.Support;

/// <summary>Reads what the app writes, with other libraries than it writes with.</summary>
public static class Documents
{
    /// <summary>Each page's text in drawing order, with a space wherever the pen jumps.</summary>
    public static List<string> PdfPages(byte[] pdf)
    {
        using var document = PdfDocument.Open(pdf);
        return
        [
            .. document
                .GetPages()
                .Select(page =>
                    string.Concat(
                        page.Letters.Select(
                            (letter, place) =>
                                place > 0
                                && page.Letters[place - 1].EndBaseLine is var pen
                                && Math.Abs(pen.X - letter.StartBaseLine.X) + Math.Abs(pen.Y - letter.StartBaseLine.Y)
                                    > 1
                                    ? " " + letter.Value
                                    : letter.Value
                        )
                    )
                ),
        ];
    }

    public static string PdfText(byte[] pdf) => string.Join('\n', PdfPages(pdf));

    public static IWorkbook Workbook(byte[] xlsx) => new NPOI.XSSF.UserModel.XSSFWorkbook(new MemoryStream(xlsx));

    public static IEnumerable<ISheet> Sheets(this IWorkbook workbook) =>
        Enumerable.Range(0, workbook.NumberOfSheets).Select(workbook.GetSheetAt);

    public static IEnumerable<ICell> Cells(this ISheet sheet) =>
        Enumerable.Range(0, sheet.LastRowNum + 1).SelectMany(row => sheet.GetRow(row)?.Cells ?? []);

    /// <summary>The cells under a header.</summary>
    public static List<ICell> Column(this ISheet sheet, string title)
    {
        var column = sheet.GetRow(0).Cells.Single(cell => cell.StringCellValue == title).ColumnIndex;
        return [.. Enumerable.Range(1, sheet.LastRowNum).Select(row => sheet.GetRow(row).GetCell(column))];
    }
}
