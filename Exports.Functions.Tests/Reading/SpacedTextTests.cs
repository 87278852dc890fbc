using System.Globalization;
using Exports.Quoting;
using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

/// <summary>Text with no separator: tables lined up with spaces, and lists typed by hand.</summary>
public sealed class SpacedTextTests
{
    private const string Report = """
        Part Number  Description        Qty  Price
        -----------  ---------------  -----  -----
        A            Bolt, hex, zinc  1 200      4
        B                                 3      9
        """;

    [Fact]
    public void Reads_a_report_with_empty_cells_and_figures_set_to_the_right() =>
        Assert.Equal("A×1200@3 | B×3@4 | notAnItem@2", Of(Report).Account());

    [Fact]
    public void A_header_of_several_words_stays_whole_above_lines_of_two() =>
        Assert.Equal("A×2@2", Of("Part Number  Qty\nA              2").Account());

    [Fact]
    public void Reads_columns_that_a_single_space_parts()
    {
        var quote = Of(
            """
            Partlist exported from lamp.sch at 02/03/2026 09:15

            Qty Value Device   Parts      Description
            3   10k   A        R1, R2, R3 RESISTOR, thick film
            1         HEADER-6 JP1        PIN HEADER
            120 100n  B        C1-C120    CAPACITOR, ceramic
            """
        );

        Assert.Equal("A×3@4 | B×120@6 | unknownSku@5", quote.Account());
        Assert.Equal(["Qty", "Value", "Device", "Parts", "Description"], quote.Source.Columns);
    }

    [Fact]
    public void A_list_of_single_parts_is_counted_by_its_designators_and_not_by_its_sheet_numbers()
    {
        var order = OrderReader.Read(
            Bytes("Part Value  Sheet\n\nC1   100n   1\nR1   10k    2\nR2   10k    2"),
            prices: null
        );

        Assert.Equal([(3, "100n", 1), (4, "10k", 1), (5, "10k", 1)], order.Asked());
    }

    [Theory]
    [InlineData("C            A description too long  7  2", "C×7@5 | notAnItem@2")]
    [InlineData("C            六角螺栓      7      2", "C×7@5 | notAnItem@2")]
    [InlineData("C            A description too long 7 2", "shiftedCells@5 | notAnItem@2")]
    [InlineData("C            Nut           7      2    5", "shiftedCells@5 | notAnItem@2")]
    [InlineData("Please send two more of C by Friday", "invalidQuantity@5 | notAnItem@2")]
    [InlineData("We would appreciate a spare C", "shiftedCells@5 | notAnItem@2")]
    [InlineData("C                           5 000 000", "shiftedCells@5 | notAnItem@2")]
    [InlineData("Please deliver to the workshop", "notAnItem@2,5")]
    [InlineData("Total                          1203", "notAnItem@2,5")]
    [InlineData("Price   Quantity   SKU\n2       7          C", "C×7@6 | notAnItem@2,5")]
    public void A_line_out_of_step_is_never_cut_through(string line, string expected) =>
        Assert.Equal($"A×1200@3 | B×3@4 | {expected}", Of($"{Report}\n{line}").Account());

    [Fact]
    public void Any_lined_up_table_reads_back_whatever_its_widths_and_alignments()
    {
        var random = new Random(20261220);
        string[] descriptions = ["", "Nut", "Bolt, hex, 8.8", "Washer 12 x 1.5", "2 pin header"];
        for (var round = 0; round < 300; round++)
        {
            var items = Enumerable
                .Range(2, random.Next(1, 30))
                .Select(row =>
                    (Row: row, Sku: $"P-{random.Next(1 << row)}", Quantity: (decimal)random.Next(1, 1 << row))
                )
                .ToList();
            string[][] columns =
            [
                ["Part Number", .. items.Select(item => item.Sku)],
                [
                    "Qty",
                    .. items.Select(item =>
                        item.Quantity.ToString("#,0", CultureInfo.InvariantCulture).Replace(',', ' ')
                    ),
                ],
                ["Description", .. items.Select(_ => descriptions[random.Next(descriptions.Length)])],
                ["Unit Price", .. items.Select(_ => random.Next(3) == 0 ? "" : $"{random.Next(500)}")],
            ];
            random.Shuffle(columns);
            var padded = columns
                .Select(column => Padded(column, toTheRight: random.Next(2) == 0, gap: random.Next(2, 6)))
                .ToList();
            var file = string.Join(
                '\n',
                Enumerable
                    .Range(0, items.Count + 1)
                    .Select(line => string.Concat(padded.Select(column => column[line])))
            );

            var order = OrderReader.Read(Bytes(file), prices: null);

            Assert.True(items.SequenceEqual(order.Asked()), file);
        }

        static List<string> Padded(string[] column, bool toTheRight, int gap)
        {
            var width = column.Max(cell => cell.Length);
            return [.. column.Select(cell => (toTheRight ? cell.PadLeft(width) : cell).PadRight(width + gap))];
        }
    }

    [Fact]
    public void Tabs_typed_as_padding_do_not_put_a_price_in_the_quantity() =>
        Assert.Equal(
            "A×1@2 | Hex bolt, long, zinc×2@3",
            Of(
                    "Part\t\t\tQty\t\tPrice\nA\t\t\t1\t\t26\nHex bolt, long, zinc\t2\t\t10",
                    Stocking("A", "Hex bolt, long, zinc")
                )
                .Account()
        );

    [Theory]
    [InlineData("Part\t\t\tQty\tPrice, EUR", "A×1@2 | Hex bolt, long, zinc×2@3")]
    [InlineData("Thing\t\t\tQty\tEach", "A×1@2 | shiftedCells@3")]
    public void Tab_padding_is_not_misread_under_any_header(string header, string expected) =>
        Assert.Equal(
            expected,
            Of($"{header}\nA\t\t\t1\t26\nHex bolt, long, zinc\t2\t10", Stocking("A", "Hex bolt, long, zinc")).Account()
        );

    [Fact]
    public void A_header_may_hold_a_comma() =>
        Assert.Equal("A×2@2 | B×30@3", Of("Part  Qty  Price, EUR\nA     2    1,50\nB     30   0,10").Account());

    [Fact]
    public void No_break_spaces_line_a_table_up_too() =>
        Assert.Equal("A×1200@3 | B×3@4 | notAnItem@2", Of(Report.Replace(' ', '\u00A0')).Account());

    [Fact]
    public void A_part_above_the_header_is_quoted_and_pointed_out()
    {
        var quote = Of($"Also 4 of NUT-8\n{Report}", Stocking("A", "B", "NUT-8"));

        Assert.Equal("NUT-8×4 A×1200 B×3", quote.Asked());
        Assert.Equal("aboveHeader@1", quote.Doubted());
    }

    [Theory]
    [InlineData("Part list     Rev\nsku,qty\nA,2", "A×2@3")]
    [InlineData("sku,   note,   qty\nA,     bolt,   2", "A×2@2")]
    [InlineData("sku\t\tqty\tprice\nA\tunlabelled words\t2\t\nB\t\t3\t9", "A×2@2 | B×3@3")]
    [InlineData("sku    qty\nA 2", "A×2@2")]
    [InlineData("2x battery,A,3\n4x battery,B,5", "A×3@1 | B×5@2")]
    public void A_separator_comes_first(string file, string expected) => Assert.Equal(expected, Of(file).Account());

    [Fact]
    public void A_price_list_may_be_lined_up_too_but_not_out_of_step()
    {
        const string Lined =
            "sku   description  unit_price\nA     Hex bolt           1.25\nB     Nut                0.10";

        Assert.Equal(2.50m, Priced(Lined, "A,2").Total);
        Assert.Contains(
            "ow 4",
            Assert.Throws<InputException>(() => List($"{Lined}\nC     A much longer name 2")).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("2x A\n10 x B\n- 3× C", "A×2@1 | B×10@2 | C×3@3")]
    [InlineData("For the gate:\n\nA x2\nB × 3", "A×2@3 | B×3@4 | notAnItem@1")]
    [InlineData("2x A\n3x B\n4 of C\n5x hinge, brass\n1x A", "A×3@1,5 | B×3@2 | C×4@3 | unknownSku@4")]
    public void Reads_a_list_typed_as_in_a_mail(string file, string expected) =>
        Assert.Equal(expected, Of(file).Account());

    [Fact]
    public void A_known_part_whose_name_looks_like_a_count_stays_whole() =>
        Assert.Equal("2 x 4 stud×1@1", Of("2 x 4 stud", Stocking("2 x 4 stud", "4 stud")).Account());
}
