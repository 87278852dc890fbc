using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class AuditTests
{
    [Theory]
    [InlineData("Part,Qty,Note\nAB-100,10,also 5 x CD-200", "skuNotQuoted@2 | remark@2")]
    [InlineData("Kit for GH-400\nPart,Qty\nAB-100,10", "skuNotQuoted@1")]
    [InlineData("Part,Qty,Note\nAB-100,10,optional", "remark@2")]
    [InlineData("Part,Qty,Note\nAB-100,8,+2 spare", "remark@2")]
    [InlineData("Part,Qty,Installed\nAB-100,2,yes\nCD-200,1,later", "remark@3")]
    [InlineData("Option A:\n10 x AB-100\nOption B:\n3 x EF-300", "remark@1,3")]
    [InlineData("10 x AB-100\nSorry, make that 5", "remark@2")]
    [InlineData("Quantities in dozens\nPart,Qty\nAB-100,2", "remark@1")]
    [InlineData("5 x CD-200 or EF-300", "remark@1")]
    [InlineData("Part,Qty\nAB-100,10\nCD-200,5\n\nPart,Qty\nAB-100,10\nCD-200,5", "repeatedTable@6,7")]
    [InlineData("Part,Qty\nAB-100,6\nAB-100,4\nSummary,\nAB-100,11", "summary@5")]
    [InlineData("3 covers for EF-300", "skuInText@1")]
    [InlineData("Part,Qty\nEF-300 B,3", "skuInText@2")]
    [InlineData("Part,Qty,Revised\nAB-100,4,10\nCD-200,5,5", "rivalQuantity@2")]
    [InlineData("Part,Qty,Ordered by crew,Price,Amount\nAB-100,1,10,1.50,15.00", "rivalQuantity@2")]
    [InlineData("AB-100,Hex bolt,2.00", "guessedQuantityColumn@1")]
    [InlineData("Part,Zahl\nAB-100,2", "guessedQuantityColumn@2")]
    [InlineData("1. AB-100\n2. CD-200", "noQuantity@1,2")]
    [InlineData("(1) AB-100\n(2) CD-200", "lineNumbers@1,2")]
    [InlineData("Part,Qty,Spares\nAB-100,8,2\nCD-200,4,0", "addedQuantity@2")]
    [InlineData("Part,Pack size,Qty\nAB-100,100,2\nCD-200,50,100", "packSize@2")]
    [InlineData("Part,Case qty,Price,Order\nAB-100,100,95.00,2", "packSize@2")]
    [InlineData("Part,Qty,Description\nAB-100,1,Box of 10", "describedPack@2")]
    [InlineData("For 5 boards\nPart,Qty\nAB-100,2", "multiplier@1")]
    [InlineData("Build quantity:,5\nPart,Qty\nAB-100,2", "multiplier@1")]
    [InlineData("Part,Qty per board (5 boards)\nAB-100,2", "multiplier@1")]
    [InlineData("We are building 5 machines. Each needs:\n2 x AB-100", "multiplier@1")]
    [InlineData("Parent,Part,Qty\nTOP,KIT-9,2\nKIT-9,AB-100,5", "parentColumn@3")]
    [InlineData("Part,Qty,Price,Amount\nAB-100,1,1.00,10.00\nCD-200,5,2.00,10.00", "amountDiffers@2")]
    [InlineData("Part,Qty\nAB-100,1\nCD-200,5\nTotal,15", "totalDiffers@4")]
    [InlineData("Designator,Part,Qty\nR1 R2 R3 R4,AB-100,2\nC1,CD-200,3", "designatorsDiffer@2")]
    [InlineData("Part;Qty\nAB-100;50 100", "ambiguousNumber@2")]
    [InlineData("Part,Qty,Note\nAB-100,1,500\nCD-200,50,urgent", "splitNumber@2")]
    [InlineData("Part;Qty\nAB-100;3+2 spare", "workedOut@2")]
    [InlineData("AB-100 x 10 (2 spare)", "unreadNumber@1")]
    [InlineData("Part,Qty,Length\nWIRE-1,4,25\nAB-100,4,25", "length@2")]
    [InlineData("4 x WIRE-1 25m", "unreadText@1 | length@1")]
    [InlineData("Part;Qty\nAB-100;2 boxes", "uncheckedUnit@2")]
    [InlineData("Part;Qty\nAB-100;2.5", "fraction@2")]
    [InlineData("Part,Qty\nGLV-1,200", "packsOrPieces@2")]
    [InlineData("Part,Qty\nGLV-1,2 boxes of 50", "otherPackSize@2")]
    public void What_is_not_explained_is_a_doubt_on_its_rows(string file, string expected)
    {
        var quote = Of(file, Shop);

        Assert.Equal(expected, quote.Doubted());
        Assert.False(quote.Sure);
        Assert.All(quote.Doubts, doubt => Assert.Contains(doubt.Message, quote.Warnings));
    }

    [Theory]
    [InlineData("Part,Zahl,Price,Amount\nAB-100,2,1.50,3.00")]
    [InlineData("Part,Qty,Units,Price,Amount\nAB-100,2,7,1.50,3.00")]
    [InlineData("Part,Qty,Price,Amount\nAB-100,\"1,000\",1.50,1500.00")]
    [InlineData("Designator,Part,Zahl\nR1 R2,AB-100,2")]
    public void The_files_own_arithmetic_settles_a_doubt(string file) =>
        Assert.True(Of(file, Shop).Sure, Of(file, Shop).Doubted());

    [Fact]
    public void A_doubts_choice_gives_the_other_reading_and_no_doubt()
    {
        const string File = "Part,Qty per board,Total qty\nAB-100,2,20";

        Assert.Equal(new DoubtChoice("quantityColumn", "Qty per board"), Assert.Single(Of(File, Shop).Doubts).Choice);
        Assert.All([new ReadHints(QuantityColumn: "Qty per board"), new ReadHints { HasMultiplier = true }], hints =>
            Assert.Equal(("AB-100×2", true), (Of(File, Shop, hints).Asked(), Of(File, Shop, hints).Sure))
        );
    }

    [Fact]
    public void A_confirmed_doubt_stays_as_a_warning_and_settles_no_other()
    {
        var quote = Of("Part;Qty\nAB-100;3+2\nCD-200;2.5", Shop, new ReadHints { Confirmed = ["fraction"] });

        Assert.Equal("workedOut@2", quote.Doubted());
        Assert.StartsWith("Confirmed by the sender: A fraction", quote.Warnings[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_correction_settles_its_row_prices_an_unreadable_one_or_leaves_one_out()
    {
        const string File = "Part;Qty\nAB-100;3+2\nCD-200;some\nZZ-9;1";
        var quote = Of(File, Shop, new ReadHints { Corrections = [new(2, 3), new(3, 7, "cd-200"), new(4, 0)] });

        Assert.Equal("AB-100×3@2 | CD-200×7@3 | zeroQuantity@4", quote.Account());
        Assert.True(quote.Sure);
        Assert.Equal(["As asked, the quantity was changed in rows 2–4."], quote.Warnings);
        Assert.Equal(
            "rowNotFound",
            Assert
                .Throws<InputException>(() => Of(File, Shop, new ReadHints { Corrections = [new(2, 3, "EF-300")] }))
                .Code
        );
    }

    [Fact]
    public void Every_doubt_is_documented() =>
        Assert.All(Enum.GetValues<DoubtCode>(), code =>
            Assert.Contains(
                $"`{code.Name()}`",
                File.ReadAllText(Repository.PathOf("docs/doubts.md")),
                StringComparison.Ordinal
            )
        );
}
