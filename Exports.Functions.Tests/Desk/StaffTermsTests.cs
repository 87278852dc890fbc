using Exports.Functions.Http;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Tests.Desk;

/// <summary>What staff typed for one quote does not go out on another unseen, and no total is below zero.</summary>
public sealed class StaffTermsTests : IAsyncLifetime
{
    private static readonly RevisionRequest OneBuild = new() { Multiplier = 1 };

    private static readonly Dictionary<string, RevisionRequest> Terms = new()
    {
        ["price"] = new() { Changes = [new() { Rows = [2], UnitPrice = 1 }] },
        ["discount"] = new() { Changes = [new() { Rows = [2], Discount = 30 }] },
        ["quantity"] = new() { Changes = [new() { Rows = [2], Quantity = 1100 }] },
        ["rebate"] = new() { Charges = [new("Rebate", -100)] },
        ["freight"] = new() { Charges = [new("Freight", 80)] },
    };

    private Workbench bench = null!;

    public static TheoryData<string> TypedTerms => [.. Terms.Keys];

    public async ValueTask InitializeAsync() => bench = await Workbench.StartAsync();

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Theory, MemberData(nameof(TypedTerms))]
    public async Task The_buyers_switch_to_another_build_is_held_where_staff_have_typed_terms(string typed)
    {
        var deal = await bench.ReleaseAsync(await bench.ReviseAsync(await ThousandBuildsAsync(), Terms[typed]));

        var small = await bench.ReviseAsync(deal, OneBuild);

        Assert.Equal(QuoteState.Held, small.State);
        Assert.Contains(HoldReason.StaffTerms, small.Revision.HeldFor);
        Assert.Equal(QuoteState.Open, (await bench.ReloadAsync(deal)).State);
        Assert.DoesNotContain(bench.Mails, mail =>
            mail.SubjectLine.Contains(small.Revision.Number, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_note_or_a_picked_product_does_not_hold_the_switch()
    {
        var picked = new RevisionRequest { Changes = [new() { Rows = [2], Sku = "A" }], Note = "Thank you." };
        var revised = await bench.ReleaseAsync(await bench.ReviseAsync(await ThousandBuildsAsync(), picked));

        var small = await bench.ReviseAsync(revised, OneBuild);

        Assert.Equal(QuoteState.Open, small.State);
        Assert.Equal(1.50m, small.Revision.Total);
    }

    [Fact]
    public async Task A_negative_total_is_not_released_and_a_total_of_nothing_is()
    {
        var quote = await bench.QuoteAsync(Workbench.Quote("sku,qty\nB,2"));
        var negative = await bench.ReviseAsync(quote, new() { Charges = [new("Goodwill", -20.01m)] });

        var refusal = await Assert.ThrowsAsync<ProblemException>(() => bench.ReleaseAsync(negative));
        var free = await bench.ReleaseAsync(
            await bench.ReviseAsync(negative, new() { Charges = [new("Goodwill", -20)] })
        );

        Assert.Contains(HoldReason.NegativeTotal, negative.Revision.HeldFor);
        Assert.Equal("negativeTotal", refusal.Code);
        Assert.Equal(QuoteState.Open, free.State);
    }

    private Task<SavedQuote> ThousandBuildsAsync()
    {
        var input = new QuoteInput("order.csv", 1000, new ReadHints()) { Multipliers = [1000, 1] };
        return bench.QuoteAsync(Workbench.Quote("sku,qty\nB,1") with { Input = input });
    }
}
