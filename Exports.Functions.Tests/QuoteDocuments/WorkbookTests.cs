using System.IO.Compression;
using System.Xml.Linq;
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
        Assert.Equal("0042", lines.Column("SKU")[0].StringCellValue);
        Assert.Equal("=SUM(A1) <b>", lines.Column("Description")[0].StringCellValue);
        Assert.Equal(CellType.String, lines.Column("Description")[0].CellType);
        Assert.Equal(0.0037, lines.Column("Unit price")[0].NumericCellValue);
        Assert.Equal(74.0, lines.Column("Total")[0].NumericCellValue);
        Assert.Equal("12345678901.123456", lines.Column("Unit price")[1].StringCellValue);
        Assert.Equal("@cmd", workbook.GetSheet("Not priced").Column("As written")[0].StringCellValue);
    }

    [Fact]
    public async Task Every_cell_has_its_address_without_which_ExcelJS_cannot_open_the_file()
    {
        using var file = new MemoryStream();
        await using (var writer = await WorkbookWriter.CreateAsync(file))
        {
            await writer.StartTableAsync("Lines", [new("Text"), new("Date"), new("Flag"), new("Number")]);
            await writer.AddRowAsync(["text", Today, true, 1.5m]);
            await writer.FinishAsync();
        }

        using var package = new ZipArchive(new MemoryStream(file.ToArray()));
        var sheet = XDocument.Load(package.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        var cells = sheet.Descendants().Where(element => element.Name.LocalName == "c");
        Assert.Equal("A1 B1 C1 D1 A2 B2 C2 D2", string.Join(' ', cells.Select(cell => cell.Attribute("r")?.Value)));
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
        Assert.Equal(1, last.PaneInformation.HorizontalSplitPosition);
        Assert.Equal("A1:A1", last.GetCTWorksheet().autoFilter.@ref);
    }
}
