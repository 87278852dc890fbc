using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class TableMarkTests
{
    [Theory]
    [InlineData("backup")]
    [InlineData("Fallback")]
    public void A_row_that_is_skipped_on_an_ambiguous_mark_is_a_doubt(string note)
    {
        var quote = Of($"Part,Qty,Note\nCD-200,1,\nAB-100,10,{note}", Shop);

        Assert.Equal("CD-200×1@2 | alternative@3", quote.Account());
        Assert.Contains("remark@3", quote.Doubted(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Order?", "yes", "no")]
    [InlineData("Required", "Y", "N")]
    [InlineData("Bestellen", "ja", "nein")]
    [InlineData("À commander", "oui", "non")]
    [InlineData("Pedir", "sí", "no")]
    public void A_column_of_yes_and_no_quotes_the_rows_with_yes(string header, string yes, string no)
    {
        var quote = Of($"Part;Qty;{header}\nAB-100;10;{yes}\nCD-200;5;{no}\nEF-300;7;{yes}", Shop);

        Assert.Equal("AB-100×10@2 | EF-300×7@4 | cancelled@3", quote.Account());
        Assert.Equal("", quote.Doubted());
    }

    [Fact]
    public void A_blank_among_ticks_is_left_out_with_a_doubt()
    {
        var quote = Of("Part,Qty,Order\nAB-100,10,x\nCD-200,5,", Shop);

        Assert.Equal("AB-100×10", quote.Asked());
        Assert.Equal("remark@3", quote.Doubted());
    }

    [Fact]
    public void Yes_under_Ordered_may_mean_already_ordered_and_drops_no_row() =>
        Assert.Equal("AB-100×10 CD-200×5", Of("Part,Qty,Ordered\nAB-100,10,yes\nCD-200,5,no", Shop).Asked());
}
