using System.IO.Compression;
using Exports.Quoting;
using Exports.Quoting.Reading.Orders;
using Microsoft.AspNetCore.Http;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class MarkupOrderTests
{
    private const string Ubl = "urn:oasis:names:specification:ubl:schema:xsd:";

    private static readonly string Excel2003 = """
        <?xml version="1.0"?>
        <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
          <Styles><Style ss:ID="gone"><Font ss:StrikeThrough="1"/></Style></Styles>
          <Worksheet ss:Name="Parts"><Table>
            <Row><Cell><Data ss:Type="String">SKU</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">COLUMN</Data></Cell></Row>
            <Row><Cell><Data ss:Type="String">AB-100</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">1200</Data></Cell></Row>
            <Row ss:Index="5" ss:StyleID="gone"><Cell><Data ss:Type="String">CD-200</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">2</Data></Cell></Row>
            <Row ss:Hidden="1"><Cell><Data ss:Type="String">EF-300</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">3</Data></Cell></Row>
          </Table></Worksheet>
        </Workbook>
        """;

    [Fact]
    public void A_Word_table_is_read_as_it_shows_and_the_tables_around_it_stand_aside()
    {
        var file = Docx(
            Paragraph("Order no. PO-881"),
            Table(["Ship to", "Phone"], ["12 Mill Road", "030 1234"]),
            Table(
                ["Part no.", "Qty"],
                [
                    "AB-100",
                    "<w:del><w:r><w:delText>10</w:delText></w:r></w:del><w:ins><w:r><w:t>20</w:t></w:r></w:ins>",
                ],
                ["ZZ-9", "1"]
            ),
            Paragraph("Payment within 30 days.")
        );

        var quote = Of(file, Shop);

        Assert.Equal("docx", quote.Source.Format);
        Assert.Equal("AB-100×20", quote.Asked());
        Assert.Equal("ZZ-9", Assert.Single(quote.Unpriced).Sku);
        Assert.Equal("", quote.Doubted());
        Assert.Equal("PO-881", OrderReader.Read(file, Shop).Reference);
    }

    [Fact]
    public void A_Word_document_with_no_table_is_a_typed_list() =>
        Assert.Equal(
            "AB-100×4 CD-200×2",
            Of(Docx(Paragraph("Dear seller,"), Paragraph("4 x AB-100"), Paragraph("2 x CD-200")), Shop).Asked()
        );

    [Fact]
    public void Excel_2003_XML_is_an_order_or_a_price_list()
    {
        Assert.Equal(
            "AB-100×1200@2 | hidden@6 | struckOut@5",
            Of(Excel2003.Replace("COLUMN", "Qty", StringComparison.Ordinal), Shop).Account()
        );
        Assert.Equal(
            1200,
            Priced(Excel2003.Replace("COLUMN", "Unit price", StringComparison.Ordinal), "AB-100,1").Total
        );
    }

    [Theory]
    [InlineData("Order", "OrderLine")]
    [InlineData("RequestForQuotation", "RequestForQuotationLine")]
    public void UBL_gives_its_lines_with_their_units_and_its_number(string root, string line)
    {
        string Line(string quantity, string unit, string kind, string id) =>
            $"""<a:{line}><a:LineItem><b:ID>9</b:ID><b:Quantity unitCode="{unit}">{quantity}</b:Quantity><a:Item><a:{kind}ItemIdentification><b:ID>{id}</b:ID></a:{kind}ItemIdentification></a:Item></a:LineItem></a:{line}>""";
        var file = $"""
            <{root} xmlns="{Ubl}{root}-2" xmlns:a="{Ubl}CommonAggregateComponents-2" xmlns:b="{Ubl}CommonBasicComponents-2">
              <b:ID>R-12</b:ID>{Line("1.000", "EA", "Sellers", "AB-100")}{Line("250", "CMT", "Sellers", "WIRE-1")}{Line(
                "2",
                "DZN",
                "Standard",
                "0012345678905"
            )}
            </{root}>
            """;

        var quote = Of(file, Shop);

        Assert.Equal("AB-100×1@1 | WIRE-1×2.5@2 | GH-400×24@3", quote.Account());
        Assert.Equal("", quote.Doubted());
        Assert.Equal("R-12", OrderReader.Read(Bytes(file), Shop).Reference);
    }

    [Theory]
    [InlineData("""<order><item sku="AB-100" qty="2"/><item sku="CD-200" qty="3"/></order>""")]
    [InlineData(
        "<o><to><line>A</line><line>B</line><line>C</line></to><l><Part><Number>AB-100</Number></Part><Qty>2</Qty></l><l><Qty>3</Qty><Part><Number>CD-200</Number></Part></l></o>"
    )]
    [InlineData(
        """<cXML><ItemOut quantity="2"><ItemID><SupplierPartID>AB-100</SupplierPartID></ItemID></ItemOut><ItemOut quantity="3"><ItemID><SupplierPartID>CD-200</SupplierPartID></ItemID></ItemOut></cXML>"""
    )]
    public void Other_XML_is_read_by_its_repeating_element(string file) =>
        Assert.Equal("AB-100×2@1 | CD-200×3@2", Of(file, Shop).Account());

    [Fact]
    public async Task No_entity_or_link_is_followed()
    {
        await using var server = await Peer.StartAsync(_ => Results.Text("AB-100"));
        var entity = $"""<!DOCTYPE o [<!ENTITY x SYSTEM "{server.Url}/x">]><o><i><sku>&x;</sku><qty>1</qty></i></o>""";

        Assert.Equal("damagedFile", Assert.Throws<InputException>(() => Of(entity, Shop)).Code);
        Assert.Equal(
            "AB-100×1",
            Of($"""<!DOCTYPE o SYSTEM "{server.Url}/o.dtd"><o><i sku="AB-100" qty="1"/></o>""", Shop).Asked()
        );
        Assert.Empty(server.Calls);
    }

    [Fact]
    public void Nesting_is_capped() =>
        Assert.Equal(
            "tooComplex",
            Assert.Throws<InputException>(() => Of(string.Concat(Enumerable.Repeat("<x>", 100_000)), Shop)).Code
        );

    private static string Paragraph(string text) =>
        text.StartsWith('<') ? $"<w:p>{text}</w:p>" : $"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>";

    private static string Table(params string[][] rows) =>
        $"<w:tbl>{string.Concat(rows.Select(row => $"<w:tr>{string.Concat(row.Select(cell => $"<w:tc>{Paragraph(cell)}</w:tc>"))}</w:tr>"))}</w:tbl>";

    private static byte[] Docx(params string[] blocks)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        using (var part = new StreamWriter(zip.CreateEntry("word/document.xml").Open()))
        {
            part.Write(
                $"""<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>{string.Concat(blocks)}</w:body></w:document>"""
            );
        }

        return file.ToArray();
    }
}
