using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Documents.Pdf;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class PdfOrderTests
{
    private const string Header = "Part No.|Description|Qty";

    [Fact]
    public void A_table_in_any_layout_reads_back_with_its_unknown_parts_and_no_doubt() =>
        Assert.All(Enumerable.Range(1, 150), seed =>
        {
            var order = new DrawnOrder(seed);
            var listed = order.Items.ToLookup(item => item.Number % 7 != 3);

            var quote = Of(order.Draw(), Stocking([.. listed[true].Select(item => item.Sku)]));

            Assert.Equal(string.Join(' ', listed[true].Select(item => $"{item.Sku}×{item.Quantity}")), quote.Asked());
            Assert.Equal(
                listed[false].Select(item => $"{item.Sku}×{item.Quantity}"),
                quote.Unpriced.Select(row => $"{row.Sku}×{row.Quantity}")
            );
            Assert.Equal("", string.Join(' ', quote.Doubts.Select(doubt => doubt.Message)));
        });

    [Theory]
    [InlineData(1)]
    [InlineData(120)]
    public void Our_own_quote_reads_back_as_the_same_order(int lines)
    {
        var numbers = Enumerable.Range(1, lines).ToList();
        var rows = numbers.Select(number =>
            $"\nP-{number:000}_X,Part {number}{(number % 5 == 0 ? " with a description that is long enough to wrap and then some more" : "")},1.25,19"
        );
        var prices = new Quoting.Pricing.PriceBook(List($"sku,description,unit_price,tax_rate{string.Concat(rows)}"));
        var quote = Of(
            $"sku,qty{string.Concat(numbers.Select(number => $"\nP-{number:000}_X,{number * 37}"))}",
            prices
        ) with
        {
            Number = "Q-7K3M-9X2A",
        };
        using var pdf = new MemoryStream();
        new PdfQuoteRenderer(new Branding { SellerName = "Example", Terms = ["Payment within 30 days."] }).Render(
            quote,
            pdf
        );

        var again = Of(pdf.ToArray(), prices);

        Assert.Equal(quote.Asked(), again.Asked());
        Assert.Equal(quote.Total, again.Total);
        Assert.Equal("", again.Doubted());
        Assert.True(again.Complete);
    }

    [Fact]
    public void Rows_name_their_page_and_the_order_gives_its_number()
    {
        var pdf = Pdfs.Of(
            $"Purchase Order No. 4500012\n\n{Header}\nAB-100|Bolt|5",
            $"{Header}\nZZ-9|Gasket|2\nTotal||7\n\n\nPayment within 30 days"
        );

        var quote = Of(pdf, Shop);

        Assert.Equal("page 1", quote.Source.Name(quote.Lines[0].Rows));
        Assert.Equal("page 2", quote.Source.Name(Assert.Single(quote.Unpriced).Rows));
        Assert.Equal("4500012", OrderReader.Read(pdf, Shop).Reference);
    }

    [Theory]
    [InlineData("AB-|Bolt|5\n100\nCD-200|Washer|2", "AB-100×5 CD-200×2", 0)]
    [InlineData("AB-100|Bolt|5\n|Ships 3 to 5 days later\nCD-200|Washer|2", "AB-100×5 CD-200×2", 0)]
    [InlineData("AB-100|Bolt|5\nCD-200|Washer\nEF-300|Nut|1", "AB-100×5 EF-300×1", 1)]
    [InlineData("Fasteners|Bolt|5\nCode:\nAB-100", "AB-100×5", 0)]
    public void An_item_may_take_several_lines_and_one_with_no_quantity_is_kept(string rows, string asked, int unpriced)
    {
        var quote = Of(Pdfs.Of($"{Header}\n{rows}"), Shop);

        Assert.Equal(asked, quote.Asked());
        Assert.Equal(unpriced, quote.Unpriced.Count);
    }

    [Fact]
    public void A_list_with_a_row_for_each_piece_needs_no_quantity()
    {
        var quote = Of(Pdfs.Of("Designator|Part No.|Angle\nU1|AB-100|90\nU2||0\nU3|AB-100|180\nU4|CD-200|270"), Shop);

        Assert.Equal("AB-100×2 CD-200×1", quote.Asked());
        Assert.Single(quote.Unpriced);
    }

    [Fact]
    public void A_size_beside_the_table_is_no_multiplier() =>
        Assert.True(Of(Pdfs.Of($"Board|40 x 35 mm\n\n\n{Header}\nAB-100|Bolt|5"), Shop).Sure);

    [Fact]
    public void A_known_part_outside_the_table_is_not_passed_over() =>
        Assert.False(
            Of(Pdfs.Of($"{Header}\nAB-100|Bolt|5\nTotal||5\n\n\nPlease add 20 x EF-300 as well."), Shop)
                is { Sure: true, Lines.Count: 1 }
        );

    [Theory]
    [InlineData("pages", "tooComplex", "200 pages")]
    [InlineData("outlines", "tooComplex", "3 MB")]
    [InlineData("inflating", "tooComplex", "48 MB")]
    [InlineData("repeated form", "tooComplex", "3 MB")]
    [InlineData("form within itself", "tooComplex", "64 deep")]
    [InlineData("locked", "passwordProtected", "password")]
    [InlineData("cut short", "damagedFile", "damaged")]
    [InlineData("scan", "unsupportedFormat", "scan")]
    public void A_file_past_a_limit_or_locked_or_damaged_is_refused_by_name_in_little_memory(
        string kind,
        string code,
        string cause
    )
    {
        static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));
        var key = new string('7', 64);
        var pdf = kind switch
        {
            "pages" => Pdfs.Raw("", pages: 201),
            "outlines" => Pdfs.Raw(Times(200_000, "1 2 m 3 4 5 6 7 8 c f ")),
            "inflating" => Pdfs.Raw(new string(' ', 60_000_000)),
            "repeated form" => Pdfs.Raw(
                Times(5000, "/X Do "),
                Pdfs.Stream("/Subtype/Form/BBox[0 0 9 9]", Times(1000, "1 2 m 3 4 l S "))
            ),
            "form within itself" => Pdfs.Raw("/X Do", Pdfs.Stream("/Subtype/Form/BBox[0 0 9 9]", "/X Do")),
            "locked" => Pdfs.Raw(
                "",
                trailer: $"/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>"
            ),
            "cut short" => Pdfs.Of($"{Header}\nAB-100|Bolt|5")[..120],
            _ => Pdfs.Scan(1),
        };
        var before = GC.GetAllocatedBytesForCurrentThread();

        var refusal = Assert.Throws<InputException>(() => Of(pdf, Shop));

        Assert.Equal(code, refusal.Code);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000_000);
    }

    [Fact]
    public void A_PDF_with_changed_bytes_is_read_or_refused() => Assert.All(Enumerable.Range(1, 300), seed =>
        {
            var random = new Random(seed);
            var pdf = Pdfs.Of($"{Header}\nAB-100|Bolt|5");
            pdf[random.Next(pdf.Length)] = (byte)random.Next(256);
            pdf[random.Next(pdf.Length)] = (byte)"0[<(/R"[random.Next(6)];

            Assert.True(Record.Exception(() => Of(pdf, Shop)) is null or InputException);
        });

    [Fact]
    public void A_price_list_is_never_taken_from_a_PDF() =>
        Assert.Equal(
            "unsupportedFormat",
            Assert.Throws<InputException>(() => PriceListReader.Read(Pdfs.Of("SKU|Price\nA|1.00"))).Code
        );
}
