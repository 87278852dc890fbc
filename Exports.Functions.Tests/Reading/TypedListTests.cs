using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class TypedListTests
{
    private const string Both = "AB-100×10 CD-200×5";

    /// <summary>N stands for the count and S for the SKU.</summary>
    public static readonly string[] Spellings =
    [
        .. """
            N S¦S N¦Nx S¦NxS¦N× S¦SxN¦S * N¦S | N¦S qty N¦S Qty: N¦S (qty N)¦S (xN)¦S [N]¦Qty: N - S¦N pcs S¦Npcs S¦N pcs. of S¦N ea. S¦N no. S¦N off S
            N units of S¦(N) S¦N - S¦S – N pcs¦S => N¦S.....N¦S:N¦S=N¦• N x S¦- S: N pcs¦a) S x N¦N Stück S¦S N个¦S — N шт.¦N x S @ $1.50¦N x S at 1.50 each
            Part S, quantity N¦N x "S"¦**S** x N
            We need N of S.¦N, S
            """.Split('¦', '\n'),
    ];

    public static TheoryData<string> EachSpelling => [.. Spellings, "Item: S\nQty: N\n", "- sku: S\n  qty: N"];

    public static string Spell(string spelling, string sku, object count) =>
        System.Text.RegularExpressions.Regex.Replace(spelling, "(?<![A-Z])[NS](?![A-Z]|tück)", letter =>
            letter.Value == "S" ? sku : $"{count}"
        );

    [Theory, MemberData(nameof(EachSpelling))]
    public void Any_usual_way_to_write_a_part_and_a_count_is_sure_alone_and_in_a_mail(string spelling)
    {
        var list = $"{Spell(spelling, "AB-100", 10)}\n{Spell(spelling, "CD-200", 5)}\n";
        var mail = $"""
            Hi,

            Hope you are well. Could you quote the following for job 4471?

            {list}
            We need them by 15 January, delivered to our north site.

            Kind regards,
            Purchasing
            Unit 4, 12 High St, LS1 4AB
            T: 0113 496 0000 | buyer@example.com
            """;

        Assert.All([list, mail], file => Assert.Equal((Both, true), (Of(file, Shop).Asked(), Of(file, Shop).Sure)));
    }

    [Theory]
    [InlineData("S hex bolt M6 x 20, N pcs", "1,2")]
    [InlineData("N x hex bolt (S)", "2")]
    [InlineData("N x Acme S", "1,2")]
    [InlineData("Hex bolt, S, N off", "2")]
    [InlineData("N x S (M6, zinc plated, DIN 933)", "1,2")]
    [InlineData("N x S 6mm", "1,2")]
    public void Words_beside_a_part_are_a_doubt_unless_they_are_of_its_own_description(string spelling, string rows)
    {
        var quote = Of($"{Spell(spelling, "AB-100", 10)}\n{Spell(spelling, "CD-200", 5)}\n", Shop);

        Assert.Equal(Both, quote.Asked());
        Assert.Equal($"unreadText@{rows}", quote.Doubted());
    }

    [Theory]
    [InlineData("10 x AB-100, 5 x CD-200")]
    [InlineData("AB-100 x10 CD-200 x5")]
    [InlineData("10 AB-100 5 CD-200")]
    [InlineData("Hi, can I get a price for ten AB-100 and five CD-200? Thanks")]
    [InlineData("AB-100\n10\nCD-200\n5")]
    [InlineData("1 AB-100 10\n2 CD-200 5")]
    [InlineData("Bolts\n10 x AB-100\n\nWashers\n5 x CD-200")]
    [InlineData("10 x AB-100\n\nThanks\nPurchasing\n\nPS also 5 x CD-200")]
    [InlineData(
        "Sehr geehrte Damen und Herren,\n\nbitte um Angebot:\n10 Stk. AB-100\n5 Stk. CD-200\n\nMit freundlichen Grüßen\nEinkauf\n80331 München"
    )]
    [InlineData("Hello,\n\nPart\tQty\nAB-100\t10\nCD-200\t5\n\nRegards\nPurchasing\nTel 555 0100")]
    [InlineData("Hi,\nAB-100,10\nCD-200,5\nThanks")]
    [InlineData(
        "FYI\n\n---------- Forwarded message ---------\nFrom: a@example.com\nSubject: parts\n\n10 x AB-100\n5 x CD-200\n\nThanks"
    )]
    [InlineData("10 x AB-100\n5 x CD-200\n\nOn Monday at 10:15, Sales wrote:\n> What do you need?")]
    [InlineData("<p>Hi,</p><ul><li>10 x AB-100</li><li>5 x CD-200</li><li><s>2 x EF-300</s></li></ul><p>Thanks</p>")]
    public void A_mail_is_read_for_its_list(string mail)
    {
        Assert.Equal(Both, Of(mail, Shop).Asked());
        Assert.True(Of(mail, Shop).Sure);
    }

    [Fact]
    public void A_row_with_several_items_appears_once_for_each() =>
        Assert.Equal("AB-100×10@1 | CD-200×5@1 | unknownSku@1", Of("10 AB-100, 5 CD-200 and 3 ZZ-99", Shop).Account());

    [Theory]
    [InlineData("a dozen lock nuts", "unknownSku")]
    [InlineData("Please quote 10 lock nuts", "unknownSku")]
    [InlineData("Grommets: 5", "unknownSku")]
    [InlineData("some grommets", "missingSku")]
    [InlineData("grommets", "missingSku")]
    [InlineData("Could you include a price for the matching nuts?", "missingSku")]
    [InlineData("CD-200", "missingQuantity")]
    [InlineData("CD-200 10-20", "invalidQuantity")]
    [InlineData("CD-200 50 100 250", "invalidQuantity")]
    [InlineData("5 x CD-200 (cancelled)", "cancelled")]
    [InlineData("Please also confirm the price.", "notAnItem")]
    [InlineData("Deliver to: gate 2", "notAnItem")]
    public void A_line_is_skipped_only_on_evidence(string line, string reason) =>
        Assert.Equal($"AB-100×10@1 | {reason}@2", Of($"10 x AB-100\n{line}", Shop).Account());

    [Theory]
    [InlineData("10 x AB-100\n\n> 20 x AB-100")]
    [InlineData("10 x AB-100\nOn Monday, Sales wrote:\n20 x AB-100")]
    public void Parts_in_quoted_history_are_left_out_with_a_doubt(string mail)
    {
        var quote = Of(mail, Shop);

        Assert.Equal("AB-100×10", quote.Asked());
        Assert.Equal("quotedMail@3", quote.Doubted());
    }

    [Fact]
    public void With_remote_prices_a_count_is_the_anchor() =>
        Assert.Equal(
            [(2, "M3 nut", 2), (3, "XY-12", 7)],
            OrderReader.Read(Bytes("Hello,\n2x M3 nut\nXY-12 - 7\nThanks"), prices: null).Asked()
        );
}
