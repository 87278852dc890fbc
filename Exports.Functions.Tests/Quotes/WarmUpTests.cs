using Exports.Quoting.Documents;

namespace Exports.Functions.Tests.Quotes;

public sealed class WarmUpTests
{
    // A worker only logs a failed warm-up, so nothing else would notice one.
    [Fact]
    public async Task Goes_the_way_of_an_ordinary_quote()
    {
        var quote = await WarmUp.RehearseAsync(new Branding());

        Assert.Equal(19.00m, quote.Total);
        Assert.True(quote.Complete);
        Assert.True(quote.Sure);
    }
}
