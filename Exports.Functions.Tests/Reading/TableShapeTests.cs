using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class TableShapeTests
{
    [Theory]
    [InlineData("Part,,Quantity,\nNo.,Name,In stock,To order\nAB-100,Bolt,40,10\nCD-200,Washer,70,5", "")]
    [InlineData("Part,Order\nNumber,Qty\nAB-100,10\nCD-200,5", "")]
    [InlineData("Part,Qty,,Part,Qty\nAB-100,10,,CD-200,5", "")]
    [InlineData("Part,Qty,Part,Qty\nAB-100,10,CD-200,5", "")]
    [InlineData("Site A\nPart,Qty\nAB-100,10\n\nSite B\nQty,Code\n5,CD-200", "notAnItem@5,6")]
    [InlineData("Part,Qty\nFasteners,\nAB-100,10\nWashers,\nCD-200,5", "notAnItem@2,4")]
    [InlineData("Item,Code,Qty\n1,Bolts,\n1.1,AB-100,10\n2,Washers,\n2.1,CD-200,5", "notAnItem@2,4")]
    [InlineData(
        "Part,Qty\nAB-100,6\nAB-100,4\nAB-100 Total,10\nCD-200,5\nCD-200 Total,5\nGrand Total,15",
        "notAnItem@4,6,7"
    )]
    [InlineData(
        "Part,Qty\nAB-100,6\nAB-100,4\nCD-200,5\n\nSummary\nPart,Qty\nAB-100,10\nCD-200,5",
        "notAnItem@6,7 repeated@8,9"
    )]
    [InlineData("Part,Site,Qty\nAB-100,North,4\n〃,South,5\nditto,East,1\nCD-200,West,5", "")]
    [InlineData("Part,Maker,Qty\nAB-100,Acme,5\nCD-200,\",5\nAB-100,\",\"", "")]
    [InlineData(
        "Part,Qty,Status\nAB-100,10,\nCD-200,5,\nEF-300,3,Cancelled - see mail\nGH-400,1,not needed",
        "cancelled@4,5"
    )]
    [InlineData(
        "Part,Qty,Note\nAB-100,10,Alternative: XY-1\nEF-300,10,alternative to AB-100\nCD-200,5,",
        "alternative@3"
    )]
    [InlineData("Part,Qty,Certificate\nAB-100,10,Not required\nCD-200,5,3.1", "")]
    [InlineData("Part,Qty\nAB-100,10\n5 x CD-200\nPrices exclude VAT and delivery", "notAnItem@4")]
    [InlineData("PO number:,4711\nPart,On hand,Required\nAB-100,3,10\nCD-200,2,5", "")]
    [InlineData("Part,Qty per unit,Qty required\nAB-100,2,10\nCD-200,1,5", "")]
    [InlineData("Part,Qty,In stock,To order\nAB-100,50,40,10\nCD-200,75,70,5", "")]
    [InlineData("Part,Case qty,Price,Order\nAB-100,100,1.00,10\nCD-200,50,2.00,5\nEF-300,25,3.00,", "zeroQuantity@4")]
    [InlineData("AB-100,Bolt,10,1.00,10.00\nCD-200,Washer,5,2.00,10.00", "")]
    [InlineData("Our ref,Description,Qty\nX-1,Bolt AB-100 zinc,10\nX-2,Washer (CD-200),5", "")]
    [InlineData(
        "<table><tr><td>Part<td>Site<td>Qty<tr><td rowspan=2>AB-100<td>N<td>4<tr><td>S<td><s>9</s> 6<tr><td>CD-200<td>N<td>5</table>",
        ""
    )]
    [InlineData("{\"AB-100\": 10, \"CD-200\": \"5\"}", "")]
    [InlineData("[[\"Part\",\"Qty\"],[\"AB-100\",10],[\"CD-200\",5]]", "")]
    public void Is_read_as_a_person_would_and_is_sure(string file, string skipped)
    {
        var quote = Of(file, Shop);

        Assert.Equal("AB-100×10 CD-200×5", quote.Asked());
        Assert.Equal("", quote.Doubted());
        Assert.Equal(
            skipped,
            string.Join(' ', quote.Skipped.Select(group => $"{group.Reason.Name()}@{string.Join(',', group.Rows)}"))
        );
        Assert.True(quote.Sure);
    }

    [Theory]
    [InlineData("Grommet,", "missingQuantity")]
    [InlineData("Shipping box,", "missingQuantity")]
    [InlineData("Grommet:,5", "unknownSku")]
    [InlineData("Total Quartz,4", "unknownSku")]
    [InlineData("#REF!,#REF!", "missingSku")]
    [InlineData("Cover for EF-300,3", "unknownSku")]
    [InlineData("EF-300/GH-400,3", "unknownSku")]
    [InlineData("EF-300/Z,3", "unknownSku")]
    public void Without_evidence_a_row_is_unpriced(string row, string reason) =>
        Assert.Equal(
            $"AB-100×10@2 | CD-200×5@4 | {reason}@3",
            Of($"Part,Qty\nAB-100,10\n{row}\nCD-200,5", Shop).Account()
        );

    [Theory]
    [InlineData(
        "Level,Part,Qty\n0,TOP,1\n.1,KIT,2\n..2,SUB,3\n...3,AB-100,5\n.1,CD-200,5",
        "AB-100×30@5 | CD-200×5@6 | assembly@2,3,4"
    )]
    [InlineData("Item,Part,Qty\n1,KIT,2\n1.1,AB-100,5\n2,CD-200,5", "AB-100×10@3 | CD-200×5@4 | assembly@2")]
    [InlineData("Part,Qty\nKIT,2\n  AB-100,5\nCD-200,5", "AB-100×10@3 | CD-200×5@4 | assembly@2")]
    [InlineData(
        "Level,Part,Qty\n1,GH-400,2\n2,KIT,1\n3,AB-100,5\n1,CD-200,5",
        "GH-400×2@2 | CD-200×5@5 | inAssembly@3,4"
    )]
    [InlineData("Level,Part,Total qty\n1,KIT,2\n2,AB-100,10", "AB-100×10@3 | assembly@2")]
    public void A_multi_level_list_is_multiplied_down_with_a_doubt(string file, string expected)
    {
        var quote = Of(file, Shop);

        Assert.Equal(expected, quote.Account());
        Assert.Equal("multiLevel", Assert.Single(quote.Doubts).Code.Name());
    }

    [Theory]
    [InlineData("some,", "invalidQuantity@2 | invalidQuantity@3")]
    [InlineData("2,cancelled", "cancelled@2,3")]
    public void An_assembly_that_is_unreadable_or_cancelled_takes_its_parts_along(string cells, string expected) =>
        Assert.Equal(
            $"CD-200×5@4 | {expected}",
            Of($"Level,Part,Qty,Note\n1,KIT,{cells}\n2,AB-100,5,\n1,CD-200,5,", Shop).Account()
        );

    [Theory]
    [InlineData("AB–100", "AB-100")]
    [InlineData("ＡＢ－１００", "AB-100")]
    [InlineData("'AB-100", "AB-100")]
    [InlineData("\"AB-1\n00\"", "AB-100")]
    [InlineData("4711.0", "4711")]
    [InlineData("12345678905", "GH-400")]
    public void The_same_SKU_spelt_otherwise_is_priced_and_shown_as_written(string written, string sku)
    {
        var quote = Of($"Part,Qty\n{written},2", Shop);

        Assert.Equal(sku, quote.Lines[0].Sku);
        Assert.Equal(written.Trim('"').Replace('\n', ' '), quote.Lines[0].AsWritten);
        Assert.True(quote.Sure);
    }

    [Theory]
    [InlineData("A–1", "A–1×2@2")]
    [InlineData("A—1", "unknownSku@2")]
    [InlineData("B 12", "unknownSku@2")]
    [InlineData("12345678906", "unknownSku@2")]
    public void An_exact_match_wins_and_a_folded_one_must_be_unique(string written, string expected) =>
        Assert.Equal(expected, Of($"Part,Qty\n{written},2", Stocking("A-1", "A–1", "B12", "012345678906")).Account());
}
