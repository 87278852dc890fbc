using NPOI.SS.UserModel;

namespace Exports.Functions.Tests.Support;

public static class Workbooks
{
    public static byte[] Write(string format, Action<IWorkbook> fill)
    {
        using IWorkbook workbook =
            format == "xls" ? new NPOI.HSSF.UserModel.HSSFWorkbook() : new NPOI.XSSF.UserModel.XSSFWorkbook();
        fill(workbook);
        using var bytes = new MemoryStream();
        workbook.Write(bytes, leaveOpen: true);
        return bytes.ToArray();
    }

    /// <summary>Strings become text cells, numbers and dates typed ones, and nulls nothing.</summary>
    public static ISheet Sheet(this IWorkbook workbook, string name, params object?[][] rows)
    {
        var sheet = workbook.CreateSheet(name);
        foreach (var (number, values) in rows.Index())
        {
            var row = sheet.CreateRow(number);
            foreach (var (column, value) in values.Index().Where(cell => cell.Item is not null))
            {
                if (value is string text)
                {
                    row.CreateCell(column).SetCellValue(text);
                }
                else
                {
                    row.CreateCell(column)
                        .SetCellValue(
                            value is DateTime date
                                ? date.ToOADate()
                                : Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture)
                        );
                }
            }
        }

        return sheet;
    }

    public static void Strike(ICell cell)
    {
        var style = cell.Sheet.Workbook.CreateCellStyle();
        var font = cell.Sheet.Workbook.CreateFont();
        font.IsStrikeout = true;
        style.SetFont(font);
        cell.CellStyle = style;
    }

    public static void Format(this ISheet sheet, int row, int column, string format)
    {
        var style = sheet.Workbook.CreateCellStyle();
        style.DataFormat = sheet.Workbook.CreateDataFormat().GetFormat(format);
        sheet.GetRow(row).GetCell(column).CellStyle = style;
    }
}
