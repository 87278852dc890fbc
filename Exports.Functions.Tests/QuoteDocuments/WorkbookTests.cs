using Exports.Quoting.Documents;
using NPOI.SS.UserModel;
using static Exports.Functions.Tests.Support.Documents;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.QuoteDocuments;

public sealed class WorkbookTests
{
    [Fact]
    public async Task Numbers_are_typed_and_users_text_stays_text()
    {
        using var file = new MemoryStream();
        await QuoteWorkbook.WriteAsync(
            Priced(
                "sku,description,unit_price\n0042,=SUM(A1) <b>,0.0037\nB,,12345678901.123456",
                "0042,20000\nB,1\n@cmd,1"
            ),
            "Seller",
            file
        );

        using var workbook = Workbook(file.ToArray());
        var lines = workbook.GetSheet("Lines");
        Assert.Equal(
            ("0042", "=SUM(A1) <b>"),
            (lines.Column("SKU")[0].StringCellValue, lines.Column("Description")[0].StringCellValue)
        );
        Assert.Equal(CellType.String, lines.Column("Description")[0].CellType);
        Assert.Equal(
            (0.0037, 74.0),
            (lines.Column("Unit price")[0].NumericCellValue, lines.Column("Total")[0].NumericCellValue)
        );
        Assert.Equal("12345678901.123456", lines.Column("Unit price")[1].StringCellValue);
        Assert.Equal("@cmd", workbook.GetSheet("Not priced").Column("As written")[0].StringCellValue);
    }

    [Fact]
    public async Task A_full_sheet_continues_on_a_new_one_with_its_header_frozen_and_filtered()
    {
        using var file = new MemoryStream();
        await using (var writer = await WorkbookWriter.CreateAsync(file, rowLimit: 3))
        {
            await writer.StartTableAsync("Lines", [new("N")]);
            foreach (var number in Enumerable.Range(1, 5))
            {
                await writer.AddRowAsync([number]);
            }

            await writer.FinishAsync();
        }

        using var workbook = Workbook(file.ToArray());
        Assert.Equal(
            ["Lines: 1 2", "Lines 2: 3 4", "Lines 3: 5"],
            Enumerable
                .Range(0, workbook.NumberOfSheets)
                .Select(workbook.GetSheetAt)
                .Select(sheet => $"{sheet.SheetName}: {string.Join(' ', sheet.Column("N"))}")
        );
        var last = (NPOI.XSSF.UserModel.XSSFSheet)workbook.GetSheetAt(2);
        Assert.Equal(
            (1, "A1:A1"),
            (last.PaneInformation.HorizontalSplitPosition, last.GetCTWorksheet().autoFilter.@ref)
        );
    }
}
