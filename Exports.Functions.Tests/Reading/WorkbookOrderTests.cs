using System.IO.Compression;
using Exports.Quoting;
using Exports.Quoting.Reading.Orders;
using NPOI.POIFS.FileSystem;
using NPOI.SS.UserModel;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class WorkbookOrderTests
{
    public static TheoryData<string> Formats => ["xlsx", "xls"];

    [Theory, MemberData(nameof(Formats))]
    public void A_numeric_cell_gives_the_SKU_that_it_shows_with_every_digit(string format)
    {
        var file = Workbooks.Write(format, workbook =>
        {
            var sheet = workbook.Sheet(
                "Parts",
                ["sku", "qty"],
                [4711, 1],
                [885012207098, 1.125],
                [885012207099, 1000],
                [1234567890123456789d, 1]
            );
            sheet.Format(1, 0, "000000");
            sheet.Format(3, 0, "0.00E+00");
            sheet.Format(3, 1, "#,##0");
        });

        var quote = Of(file, Stocking("004711", "885012207098", "885012207099"));

        Assert.Equal("004711×1@2 | 885012207098×1.125@3 | 885012207099×1000@4 | damagedSku@5", quote.Account());
        Assert.Equal(format, quote.Source.Format);
        Assert.Equal("fraction@3", quote.Doubted());
        Assert.Single(quote.Warnings);
    }

    [Fact]
    public void A_formula_gives_its_stored_result_or_nothing()
    {
        var file = Rewrite(
            Workbooks.Write("xlsx", workbook =>
                workbook.Sheet("Parts", ["sku", "qty"], ["A", 111], ["B", 222], ["C", 333])
            ),
            sheet =>
                sheet
                    .Replace("<v>111</v>", "<f>2*3</f><v>6</v>", StringComparison.Ordinal)
                    .Replace("<v>222</v>", "<f>2*3</f>", StringComparison.Ordinal)
        );

        Assert.Equal("A×6@2 | C×333@4 | missingQuantity@3", Of(file).Account());
    }

    [Theory, MemberData(nameof(Formats))]
    public void Hidden_rows_are_skipped_and_hidden_sheets_passed_over(string format)
    {
        var quote = Of(Workbooks.Write(format, workbook =>
            {
                workbook.Sheet("Old", ["sku", "qty"], ["A", 9], ["B", 9], ["C", 9]);
                workbook.Sheet("New", [], ["sku", "qty"], ["A", 1], ["B", 2], [], ["C", 3]).GetRow(3).ZeroHeight = true;
                workbook.SetActiveSheet(1);
                workbook.SetSheetHidden(0, SheetState.Hidden);
            }));

        Assert.Equal("A×1@3 | C×3@6 | hidden@4", quote.Account());
        Assert.Equal("New", quote.Source.Sheet);
        Assert.Equal(2, quote.Source.HeaderRow);
    }

    [Fact]
    public void Two_sheets_of_parts_draw_a_warning_and_either_can_be_chosen()
    {
        var file = Workbooks.Write("xlsx", workbook =>
        {
            workbook.Sheet("Cover", ["Project", "Lamp"], ["Revision", 3]);
            workbook.Sheet("Main", ["sku", "qty"], ["A", 1], ["B", 2]);
            workbook.Sheet("Spares", ["sku", "qty"], ["C", 5]);
        });

        Assert.Equal("A×1@2 | B×2@3", Of(file).Account());
        Assert.Contains(
            "\"Main\" was quoted. Parts also stand on \"Spares\":",
            Assert.Single(Of(file).Warnings),
            StringComparison.Ordinal
        );
        Assert.Equal("C×5@2", Of(file, hints: new ReadHints(Sheet: "spares")).Account());
        Assert.Equal(
            "sheetNotFound",
            Assert.Throws<InputException>(() => Of(file, hints: new ReadHints(Sheet: "Nope"))).Code
        );
    }

    [Fact]
    public void A_sheet_longer_than_its_sample_is_read_whole()
    {
        var file = Workbooks.Write("xlsx", workbook =>
        {
            workbook.Sheet("Cover", ["Notes"]);
            workbook.Sheet(
                "Main",
                [
                    ["sku", "qty"],
                    .. Enumerable.Repeat<object?[]>(["A", 1], 700),
                    ["B", "1.500"],
                    ["C", "2,5"],
                ]
            );
        });

        Assert.Equal([700, 1500, 2.5m], Of(file).Lines.Select(line => line.RequestedQuantity));
    }

    [Fact]
    public void A_password_is_named_as_the_cause()
    {
        // The two streams that Excel writes for a protected workbook. Without the password, their contents are noise anyway.
        static string Noise(int bytes) =>
            Convert.ToBase64String([.. Enumerable.Range(1, bytes).Select(value => (byte)value)]);
        var cipher =
            $"""saltSize="16" blockSize="16" keyBits="256" hashSize="64" cipherAlgorithm="AES" cipherChaining="ChainingModeCBC" hashAlgorithm="SHA512" saltValue="{Noise(16)}" """;
        var description = $"""
            <encryption xmlns="http://schemas.microsoft.com/office/2006/encryption" xmlns:p="http://schemas.microsoft.com/office/2006/keyEncryptor/password"><keyData {cipher}/>
            <keyEncryptors><keyEncryptor uri="http://schemas.microsoft.com/office/2006/keyEncryptor/password"><p:encryptedKey spinCount="100" {cipher}
            encryptedVerifierHashInput="{Noise(16)}" encryptedVerifierHashValue="{Noise(64)}" encryptedKeyValue="{Noise(
                32
            )}"/></keyEncryptor></keyEncryptors></encryption>
            """;
        var container = new POIFSFileSystem();
        container.CreateDocument(new MemoryStream([4, 0, 4, 0, 64, 0, 0, 0, .. Bytes(description)]), "EncryptionInfo");
        container.CreateDocument(new MemoryStream(new byte[4104]), "EncryptedPackage");
        using var file = new MemoryStream();
        container.WriteFileSystem(file);

        Assert.Equal("passwordProtected", Assert.Throws<InputException>(() => Of(file.ToArray())).Code);
    }

    internal static byte[] Rewrite(byte[] xlsx, Func<string, string> change)
    {
        var file = new MemoryStream();
        file.Write(xlsx);
        using (var archive = new ZipArchive(file, ZipArchiveMode.Update))
        {
            using var sheet = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var changed = Bytes(change(new StreamReader(sheet).ReadToEnd()));
            sheet.SetLength(0);
            sheet.Write(changed);
        }

        return file.ToArray();
    }
}
