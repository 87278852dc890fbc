namespace Exports.Functions.Tests.Pricing;

public sealed class SkuIndexTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(70)]
    public void Every_SKU_is_found_and_suggested_however_much_of_it_the_others_share(int shared)
    {
        var random = new Random(shared);
        var common = new string('K', shared);
        string Middle() => random.GetString("AB0O-Ä2", random.Next(1, 9));
        string[] skus =
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(_ => $"X{common}{Middle()}{common}")
                .Append($"X{common}ZZTOPZZ{common}")
                .Distinct(),
        ];

        var book = QuickQuote.Stocking(skus);

        Assert.All(skus, sku => Assert.Equal(sku, book.Find(sku, QuickQuote.Today)?.Product.Sku));
        Assert.Contains(skus[^1], QuickQuote.Of($"sku,qty\nA{skus[^1][1..]},1", book).Unpriced.Single().Suggestions);
    }
}
