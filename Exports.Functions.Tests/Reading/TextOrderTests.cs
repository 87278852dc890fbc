using Exports.Quoting;
using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class TextOrderTests
{
    [Theory]
    [InlineData("sku,qty\nA,2\nB,3", "A×2@2 | B×3@3")]
    [InlineData("sep=;\r\nsku;qty\r\nA;2\r\nB;3\r\n", "A×2@2 | B×3@3")]
    [InlineData("Order for the workshop\n\nsku,qty\nA,2\nB,3", "A×2@4 | B×3@5")]
    [InlineData("Quantity:,5\nPart number:,TOP-1\nsku,qty,note\nA,2,\nB,3,", "A×2@4 | B×3@5")]
    [InlineData("A,2\nB,3", "A×2@1 | B×3@2")]
    [InlineData("1,A,2\n2,B,3\n3,C,7", "A×2@1 | B×3@2 | C×7@3")]
    [InlineData("A 2\nB   3", "A×2@1 | B×3@2")]
    [InlineData("sku\tqty\rA\t2\r\rB\t3", "A×2@2 | B×3@4")]
    [InlineData("| sku | qty |\n|---|---|\n| A | 2 |", "A×2@3 | notAnItem@2")]
    [InlineData("Qty;MPN;Refs\n3;A;R1,R2,R3", "A×3@2")]
    [InlineData("Artikelnummer;Menge\nA;2,5\nB;1.250,00", "A×2.5@2 | B×1250@3")]
    [InlineData("A;2,5\nB;1,5", "A×2.5@1 | B×1.5@2")]
    [InlineData("sku,note,qty\nA,\"two\nlines\",2\nB,,3", "A×2@2 | B×3@3")]
    [InlineData("sku, note, qty\n a , \"x, y\", 2", "A×2@2")]
    [InlineData("sku,qty\n\u200BA\u00A0,\u00A02", "A×2@2")]
    [InlineData("Varenavn,Mengde\nA,2\nB,3", "A×2@2 | B×3@3")]
    [InlineData("[{\"sku\":\"A\",\"qty\":1.250},{\"qty\":\"3\",\"part\":null,\"sku\":\"B\"}]", "A×1.25@1 | B×3@2")]
    [InlineData("{\"order\":7,\"lines\":[{\"part\":{\"sku\":\"A\"},\"quantity\":2}]}", "A×2@1")]
    [InlineData("[Draft] list\nsku,qty\nA,2", "A×2@3")]
    public void Reads_the_file_as_it_was_saved(string file, string expected) =>
        Assert.Equal(expected, Of(file).Account());

    [Theory]
    [InlineData("型号,数量\nA,2", 65001)]
    [InlineData("型号,数量\nA,2", 54936)]
    [InlineData("型番,数量\nA,2", 932)]
    [InlineData("품번,수량\nA,2", 949)]
    [InlineData("Артикул;Количество\nA;2", 1251)]
    [InlineData("Numer części;Ilość\nA;2", 1250)]
    [InlineData("Référence article;Quantité\nA;2", 1252)]
    [InlineData("型号\t数量\nA\t2", 1200)]
    [InlineData("型号\t数量\nA\t2", 1201)]
    public void Finds_the_encoding_of_even_a_tiny_file(string file, int codePage)
    {
        var quote = Of(Bytes(file, codePage));

        Assert.Equal("A×2@2", quote.Account());
        Assert.Equal(file.Split(',', ';', '\t')[0], quote.Source.SkuColumn);
    }

    [Fact]
    public void A_known_SKU_vouches_for_an_encoding() =>
        Assert.Equal("БОЛТ-8×2@2", Of(Bytes("sku,qty\nБОЛТ-8,2", 1251), Stocking("БОЛТ-8")).Account());

    [Fact]
    public void A_lone_sign_does_not_make_a_file_Asian() =>
        Assert.Equal("windows-1252", Of(Bytes("sku,value,qty\nA,2.2µF,2\nB,±5°,1", 1252)).Source.Encoding);

    [Theory]
    [InlineData("2 pcs", "2")]
    [InlineData("x4", "4")]
    [InlineData("3 шт.", "3")]
    [InlineData("５個", "5")]
    [InlineData("1\u202F200", "1200")]
    [InlineData("1'200.5", "1200.5")]
    [InlineData("1,00,000", "100000")]
    [InlineData("1,234,567", "1234567")]
    [InlineData("0,125", "0.125")]
    [InlineData("1E+3", "1000")]
    [InlineData("10k", "10000")]
    [InlineData("1/2", "0.5")]
    public void Reads_numbers_as_people_type_them(string quantity, string expected) =>
        Assert.Equal($"A×{expected}@2", Of($"sku\tqty\nA\t{quantity}").Account());

    [Theory]
    [InlineData("-1")]
    [InlineData("AR")]
    [InlineData("10/20")]
    [InlineData("2-3")]
    [InlineData("10 (2 spare)")]
    [InlineData("10 pcs 1.50")]
    [InlineData("M6")]
    [InlineData("1 2")]
    [InlineData("(4)")]
    [InlineData("about 5")]
    [InlineData("=2*3")]
    [InlineData("99999999999999999999999999999999")]
    public void Anything_else_is_unpriced_with_a_reason(string quantity)
    {
        var quote = Of($"sku\tqty\nA\t{quantity}\nB\t1");

        Assert.Equal("B×1@3 | invalidQuantity@2", quote.Account());
        Assert.Contains(quantity, quote.Unpriced[0].Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void An_ambiguous_number_is_never_read_silently()
    {
        var quote = Of("sku,qty\nA,\"1,000\"");

        Assert.Equal("A×1000@2", quote.Account());
        Assert.Contains("\"1,000\" was read as 1000", Assert.Single(quote.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_quantity_settles_an_ambiguous_one()
    {
        var quote = Priced("sku,unit_price,unit\nA,1,m\nB,1,m", "A,\"1,000\"\nB,\"2,5\"");

        Assert.Equal("A×1@2 | B×2.5@3", quote.Account());
        Assert.Empty(quote.Warnings);
    }

    [Fact]
    public void An_inch_mark_is_kept() =>
        Assert.Equal(
            "PIPE-3/4\"-B×6@2 | A×1@3",
            Of("sku,qty\nPIPE-3/4\"-B,6\nA,1", Stocking("PIPE-3/4\"-B", "A")).Account()
        );

    [Fact]
    public void A_SKU_stays_text()
    {
        var quote = Of(
            "sku,qty\n5120E3,1\n7.44771E+11,1\n42,1\n=\"0042\",2",
            Stocking("5120E3", "744771001234", "0042")
        );

        Assert.Equal("5120E3×1@2 | 0042×2@5 | damagedSku@3 | unknownSku@4", quote.Account());
        Assert.Equal(["744771001234"], quote.Unpriced[0].Suggestions);
        Assert.Equal(["0042"], quote.Unpriced[1].Suggestions);
    }

    [Fact]
    public void A_quotation_mark_left_open_is_an_error_that_names_its_row()
    {
        var error = Assert.Throws<InputException>(() => Of("sku,qty,note\nA,1,\"x\nB,2,y\nC,3,z"));

        Assert.Equal("unclosedQuote", error.Code);
        Assert.Contains("row 2", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Stray_quotation_marks_that_pair_up_draw_a_warning() =>
        Assert.Contains(
            "row 2",
            Assert.Single(Of("sku,qty,note\nA,1,\"x\nB,2,y\"\nC,3,z").Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public void An_accepted_suggestion_is_quoted_and_says_so()
    {
        var quote = Of(
            "sku,qty\nA-l,2",
            Stocking("A-1"),
            new ReadHints(Replacements: new Dictionary<string, string> { ["a-L"] = "A-1" })
        );

        Assert.Equal("A-1×2@2", quote.Account());
        Assert.Equal(["As asked, \"A-l\" was replaced by \"A-1\" in row 2."], quote.Warnings);
    }

    [Theory]
    [InlineData("", "emptyFile", "empty")]
    [InlineData(" \n,,\n", "emptyFile", "empty")]
    [InlineData("[]", "emptyFile", "empty")]
    [InlineData("sku,qty\n", "noRows", "no rows")]
    [InlineData("Dear seller\nplease call me back", "skuColumnUnclear", "part numbers")]
    [InlineData("%PDF-1.7\n", "damagedFile", "PDF")]
    [InlineData("<html><table>", "emptyFile", "empty")]
    [InlineData("<?xml version=\"1.0\"?><order/>", "unsupportedFormat", "XML")]
    [InlineData("```json\n[]\n```", "unsupportedFormat", "Markdown")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005", "unsupportedFormat", "binary")]
    [InlineData("PK\u0003\u0004 and no more", "damagedFile", "damaged")]
    [InlineData("[{\"sku\":\"A\",\n\"qty\":}]", "invalidJson", "line 2")]
    [InlineData("[{\"sku\":\"A\",\"qty\":1},7]", "invalidJson", "Item 2")]
    [InlineData("[{\"sku\":\"A\",\"qty\":1,\"qty\":2}]", "invalidJson", "qty")]
    [InlineData("[{\"sku\":\"A\",\"qty\":1,\"parts\":[{\"sku\":\"B\",\"qty\":2}]}]", "invalidJson", "nested")]
    public void A_file_that_cannot_be_read_gets_its_cause_named(string file, string code, string cause)
    {
        var error = Assert.Throws<InputException>(() => Of(file));

        Assert.Equal(code, error.Code);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
