using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class AccidentalSkuTests
{
    [Theory]
    [InlineData("Line,Part,Qty\n1,ZZ-1,5\n2,ZZ-2,6\n3,ZZ-3,7")]
    [InlineData("Line,Part,Qty\n3,ZZ-1,5\n8,ZZ-2,6\n9,ZZ-3,7")]
    [InlineData("No,Item,Qty\n3,ZZ-1,5\n8,ZZ-2,6\n9,ZZ-3,7")]
    [InlineData("Pos,Description,Qty\n3,Gasket,5\n8,Seal,6\n9,Clip,7")]
    [InlineData("Item,Description,Qty\n1,Gasket,5\n2,Seal,6\n3,Clip,7")]
    public void Line_numbers_are_not_priced_as_products(string order)
    {
        var quote = Of(order, Stocking("3", "8"));

        Assert.Empty(quote.Lines);
        Assert.Equal(3, quote.Unpriced.Count);
    }

    [Theory]
    [InlineData("Line,Part,Qty\n1,8,5\n2,3,6")]
    [InlineData("ID,Name,Qty\n8,Gasket,5\n3,Seal,6")]
    public void Short_numbers_are_parts_where_the_header_allows_it(string order) =>
        Assert.Equal("8×5 3×6", Of(order, Stocking("3", "8", "1", "2")).Asked());

    [Theory]
    [InlineData("Designator,MPN,Qty\nC1,GRM188,1\nC2,ZZ-1,1")]
    [InlineData("Reference,Value,Qty\nC1,GRM188,1\nC2,100nF 16V,1")]
    [InlineData("Ref,MPN,Description,Qty\nC1,GRM188,Capacitor 100nF 16V X7R,1\nC2,ZZ-1,Capacitor 1uF 16V,1")]
    [InlineData("Ref,MPN,Voltage,Dielectric,Qty\nC1,GRM188,16V,X7R,1\nC2,ZZ-1,25V,X7R,1")]
    public void Designators_and_ratings_are_neither_priced_nor_stray_SKUs(string order)
    {
        var quote = Of(order, Stocking("C1", "C2", "X7R", "16V", "25V", "GRM188"));

        Assert.Equal("GRM188×1@2 | unknownSku@3", quote.Account());
        Assert.DoesNotContain("skuNotQuoted", quote.Doubted(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_SKU_that_is_spelt_like_a_rating_can_be_ordered() =>
        Assert.Equal("16V×2 C1×3", Of("Part,Qty\n16V,2\nC1,3", Stocking("C1", "16V")).Asked());
}
