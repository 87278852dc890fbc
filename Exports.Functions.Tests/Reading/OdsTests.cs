using System.IO.Compression;
using Exports.Quoting;
using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class OdsTests
{
    private const string Header =
        """<t:table-row><t:table-cell><x:p>sku</x:p></t:table-cell><t:table-cell><x:p>qty</x:p></t:table-cell></t:table-row>""";

    [Theory]
    [InlineData("", "", "<x:p>20</x:p>", "AB-100×20@2")]
    [InlineData("", """o:value-type="float" o:value="1000" """, "<x:p>1.000</x:p>", "AB-100×1000@2")]
    [InlineData("", """o:value-type="float" o:value="2" """, "<x:p>2 dozen</x:p>", "AB-100×24@2")]
    [InlineData("", "", """<x:p><x:span x:style-name="struck">10</x:span>20</x:p>""", "AB-100×20@2")]
    [InlineData("", "", "<o:annotation><x:p>was 5</x:p></o:annotation><x:p>20</x:p>", "AB-100×20@2")]
    [InlineData("", """t:style-name="child" """, "<x:p>20</x:p>", "struckOut@2")]
    [InlineData("", """o:value-type="float" o:value="0" """, "<x:p>#REF!</x:p>", "invalidQuantity@2")]
    [InlineData("""t:visibility="filter" """, "", "<x:p>20</x:p>", "hidden@2")]
    [InlineData("""t:number-rows-repeated="2" """, "", "<x:p>20</x:p>", "AB-100×40@2,3")]
    public void A_sheet_is_read_as_the_eye_sees_it(string row, string cell, string content, string expected)
    {
        var file = Sheet(
            $"{Header}<t:table-row {row}>{Text("AB-100")}<t:table-cell {cell}>{content}</t:table-cell></t:table-row>"
        );

        Assert.Equal(expected, Of(file, Shop).Account());
    }

    [Fact]
    public void Empty_rows_and_cells_keep_their_places_and_cost_nothing()
    {
        const string Gap =
            """<t:table-row t:number-rows-repeated="1000000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>""";

        Assert.Equal(
            "AB-100×2@1000002",
            Of(Sheet($"{Header}{Gap}<t:table-row>{Text("AB-100", "2")}</t:table-row>{Gap}"), Shop).Account()
        );
    }

    [Fact]
    public void A_price_list_has_its_currency_percentages_and_dates()
    {
        var list = PriceListReader
            .Read(
                Sheet(
                    $"""
                    <t:table-row>{Text("sku", "price", "vat", "valid_to")}</t:table-row>
                    <t:table-row>
                      <t:table-cell o:value-type="float" o:value="42"><x:p>0042</x:p></t:table-cell>
                      <t:table-cell o:value-type="currency" o:currency="EUR" o:value="1.005"><x:p>1,01 €</x:p></t:table-cell>
                      <t:table-cell o:value-type="percentage" o:value="0.075"><x:p>8%</x:p></t:table-cell>
                      <t:table-cell o:value-type="date" o:date-value="2026-03-04"><x:p>03/04/26</x:p></t:table-cell>
                    </t:table-row>
                    """
                )
            )
            .List;

        Assert.Equal("EUR", list.Currency);
        Assert.Equal(new(0, 1.005m, null, 7.5m, null, new DateOnly(2026, 3, 4)), list.Find("0042")!.Breaks[0]);
    }

    [Theory]
    [InlineData(
        """<t:table-row t:number-rows-repeated="999999999"><t:table-cell><x:p>A</x:p></t:table-cell></t:table-row>""",
        "tooManyRows"
    )]
    [InlineData(
        """<t:table-row><t:table-cell t:number-columns-repeated="999999"><x:p>A</x:p></t:table-cell></t:table-row>""",
        "tooManyColumns"
    )]
    [InlineData("<t:table-row>", "damagedFile")]
    public void A_file_that_is_endless_or_damaged_is_refused(string rows, string code) =>
        Assert.Equal(code, Assert.Throws<InputException>(() => Of(Sheet(Header + rows))).Code);

    private static string Text(params string[] cells) =>
        string.Concat(cells.Select(cell => $"<t:table-cell><x:p>{cell}</x:p></t:table-cell>"));

    private static byte[] Sheet(string rows)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        using (var content = new StreamWriter(zip.CreateEntry("content.xml").Open()))
        {
            content.Write(
                $"""
                <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
                    xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0">
                  <o:automatic-styles>
                    <s:style s:name="struck"><s:text-properties s:text-line-through-style="solid"/></s:style>
                    <s:style s:name="child" s:parent-style-name="struck"/>
                  </o:automatic-styles>
                  <o:body><o:spreadsheet><t:table t:name="Order">{rows}</t:table></o:spreadsheet></o:body>
                </o:document-content>
                """
            );
        }

        return file.ToArray();
    }
}
