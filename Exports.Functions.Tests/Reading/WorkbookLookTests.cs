using Exports.Quoting.Reading.Orders;
using NPOI.SS.UserModel;
using NPOI.SS.Util;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

/// <summary>What the eye sees in a workbook.</summary>
public sealed class WorkbookLookTests
{
    private static readonly object?[][] Plain =
    [
        ["Part", "Qty"],
        ["AB-100", 10],
        ["CD-200", 5],
    ];

    [Theory]
    [InlineData("xlsx", "AB-100×10@2 | struckOut@3", "")]
    [InlineData("xls", "AB-100×10@2 | CD-200×5@3", "unseenFormatting@")]
    public void A_struck_row_is_left_out_or_where_that_cannot_be_seen_doubted(
        string format,
        string account,
        string doubts
    ) => Check(Write(format, sheet => sheet.GetRow(2).Cells.ForEach(Workbooks.Strike)), account, doubts);

    [Fact]
    public void A_row_struck_in_one_cell_is_left_out_with_a_doubt() =>
        Check(
            Write("xlsx", sheet => Workbooks.Strike(sheet.GetRow(2).GetCell(1))),
            "AB-100×10@2 | struckOut@3",
            "partlyStruck@3"
        );

    [Theory]
    [InlineData("<r><rPr><strike/></rPr><t>10</t></r><r><t>20</t></r>")]
    [InlineData("<r><rPr><strike val=\"true\"/></rPr><t>10 </t></r><r><rPr><strike val=\"false\"/></rPr><t>20</t></r>")]
    [InlineData("<t>20</t><rPh sb=\"0\" eb=\"1\"><t>99</t></rPh>")]
    public void Only_what_is_left_standing_in_a_cell_is_read(string runs) =>
        Check(WithCell($"t=\"inlineStr\"><is>{runs}</is>"), "AB-100×20@2 | CD-200×5@3");

    [Theory]
    [InlineData("t=\"e\"><v>#REF!</v>")]
    [InlineData("t=\"inlineStr\"><is><t>50\n100\n250</t></is>")]
    public void An_error_or_several_numbers_are_no_quantity(string cell) =>
        Check(WithCell(cell), "CD-200×5@3 | invalidQuantity@2");

    [Theory]
    [InlineData("xlsx", "AB-100×10@2 | missingSku@3", "")]
    [InlineData("xls", "AB-100×10@2", "unseenErrors@")]
    public void A_row_of_errors_does_not_vanish(string format, string account, string doubts) =>
        Check(
            Write(format, sheet =>
                sheet.GetRow(2).Cells.ForEach(cell => cell.SetCellErrorValue(FormulaError.REF.Code))
            ),
            account,
            doubts
        );

    [Fact]
    public void A_row_of_formulas_with_no_results_does_not_vanish() =>
        Check(
            Edit("</sheetData>", "<row r=\"4\"><c r=\"A4\"><f>A2</f></c></row></sheetData>"),
            "AB-100×10@2 | CD-200×5@3",
            "uncalculatedRow@4"
        );

    [Fact]
    public void A_row_hidden_as_LibreOffice_writes_it_is_hidden() =>
        Check(Edit("<row r=\"3\"", "<row r=\"3\" hidden=\"true\""), "AB-100×10@2 | hidden@3");

    [Fact]
    public void Strict_Open_XML_is_read() =>
        Check(
            Edit(
                "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
                "http://purl.oclc.org/ooxml/spreadsheetml/main"
            ),
            "AB-100×10@2 | CD-200×5@3"
        );

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public void A_hidden_column_is_passed_over_and_a_merged_part_holds_for_its_rows(string format)
    {
        var file = Workbooks.Write(format, workbook =>
        {
            var sheet = workbook.Sheet(
                "Parts",
                ["Part", "Qty", "Need"],
                ["AB-100", 99, 10],
                [null, 99, 5],
                ["WIRE-1", 99, 250]
            );
            sheet.SetColumnHidden(1, true);
            sheet.AddMergedRegion(new CellRangeAddress(1, 2, 0, 0));
            sheet.Format(3, 2, "0\" cm\"");
        });

        Check(file, "AB-100×15@2,3 | WIRE-1×2.5@4");
    }

    [Fact]
    public void A_quantity_merged_over_two_parts_is_a_doubt() =>
        Check(
            Write("xlsx", sheet => sheet.AddMergedRegion(new CellRangeAddress(1, 2, 1, 1))),
            "AB-100×10@2 | CD-200×10@3",
            "sharedQuantity@3"
        );

    [Fact]
    public void Dates_may_count_from_1904()
    {
        var file = Workbooks.Write("xlsx", workbook =>
        {
            workbook.Sheet("Prices", ["sku", "unit_price", "valid_to"], ["A", 1, 44_623]).Format(1, 2, "m/d/yy");
            ((NPOI.XSSF.UserModel.XSSFWorkbook)workbook).GetCTWorkbook().workbookPr.date1904 = true;
        });

        Assert.Equal(
            new DateOnly(2026, 3, 4),
            Quoting.Reading.PriceLists.PriceListReader.Read(file).List.Find("A")!.Breaks[0].ValidTo
        );
    }

    [Fact]
    public void Every_sheet_can_be_quoted_with_its_rows_numbered_on_and_a_summary_left_out()
    {
        var file = Workbooks.Write("xlsx", workbook =>
        {
            workbook.Sheet("Site 1", Plain);
            workbook.Sheet("Site 2", ["North site"], ["Qty", "Part"], ["3+2", "AB-100"]);
            workbook.Sheet("Summary", ["Part", "Qty"], ["AB-100", 15], ["CD-200", 5]);
        });

        var quote = Of(file, Shop, new ReadHints(Sheet: "*"));

        Assert.Equal("AB-100×15@2,6 | CD-200×5@3 | notAnItem@4,5,7 | repeated@8,9", quote.Account());
        Assert.Equal([new("Site 1", 1, 3), new("Site 2", 4, 6), new("Summary", 7, 9)], quote.Source.Parts);
        Assert.EndsWith("Check Site 2, row 3.", Assert.Single(quote.Doubts).Message, StringComparison.Ordinal);
    }

    private static byte[] Write(string format, Action<ISheet> change) =>
        Workbooks.Write(format, workbook => change(workbook.Sheet("Parts", Plain)));

    private static byte[] Edit(string from, string to) =>
        WorkbookOrderTests.Rewrite(Write("xlsx", _ => { }), sheet =>
            sheet.Contains(from, StringComparison.Ordinal)
                ? sheet.Replace(from, to, StringComparison.Ordinal)
                : throw new ArgumentException(sheet)
        );

    private static byte[] WithCell(string cell) =>
        WorkbookOrderTests.Rewrite(Write("xlsx", _ => { }), sheet =>
            System.Text.RegularExpressions.Regex.Replace(sheet, "<c r=\"B2\".*?</c>", $"<c r=\"B2\" {cell}</c>")
        );

    private static void Check(byte[] file, string account, string doubts = "")
    {
        var quote = Of(file, Shop);

        Assert.Equal(account, quote.Account());
        Assert.Equal(doubts, quote.Doubted());
    }
}
