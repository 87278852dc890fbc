using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Tests.Reading;

/// <summary>A quote is sure only if every sentence and cell of its request was used, or is known to be harmless.</summary>
public sealed class ExplainingTests
{
    private const string Items = "10 x AB-100\n5 x CD-200";
    private const string Table = "Part,Qty\nAB-100,10\nCD-200,5";

    private static readonly string[] CleanOrders =
    [
        $"Hello,\n\nplease quote:\n\n{Items}\n\nKind regards,\nPurchasing\nWestway Plant Ltd\nTel 0117 496 0555",
        $"Guten Tag,\n\nwir bitten um Ihr Angebot über:\n\n{Items}\n\nMit freundlichen Grüßen\nEinkauf",
        Items,
        $"Purchase order 8851\n\n{Table}",
        "Part;Description;Qty;Note\nAB-100;Hex bolt;10;\nCD-200;Washer;5;\n;Total;15;",
    ];

    [Theory]
    [InlineData($"Hi Morgan,\n\nCould you send us your best price by 12 March?\n\n{Items}\n\nThanks,\nDana")]
    [InlineData($"{Items}\n\nShip to:\nLakeside Works\n2200 W Industrial Pkwy, Dock 4\nElkhart, IN 46516")]
    [InlineData($"{Items}\n\nPlease do not hesitate to call if you have any questions.\n\nDana")]
    [InlineData($"{Items}\n\nKommission: 2231\nLiefertermin: KW 12\n\nViele Grüße\nEinkauf\nAmtsgericht Ulm HRB 12345")]
    [InlineData(
        $"Bonjour,\n\nMerci de nous faire parvenir votre devis pour :\n\n{Items}\n\nCordialement,\nService achats"
    )]
    [InlineData($"Buenos días:\n\nLes rogamos nos envíen presupuesto de:\n\n{Items}\n\nUn saludo,\nDpto. de compras")]
    [InlineData(
        $"{Items}\n\nGroeten,\nInkoop\n\nDit bericht is vertrouwelijk en uitsluitend bestemd voor de geadresseerde."
    )]
    [InlineData("10 x AB-100 hex bolts M6\n5 x CD-200 washers, please")]
    [InlineData(
        "Part,Qty,Material,Cost centre,Article id\nAB-100,10,Steel,Workshop,88213\nCD-200,5,Steel,Workshop,88214"
    )]
    [InlineData($"{Items}\n\nWe'll pick up on Thursday about 7am.")]
    [InlineData($"Sensor board rev C\n{Table}")]
    [InlineData("Código;Cantidad;Precio;Dto. %;Importe\nAB-100;10;1,00;10;9,00\nCD-200;5;2,00;0;10,00")]
    [InlineData("Part,Qty,Note\nAB-100,10,urgent\nCD-200,5,")]
    public void The_frame_of_an_ordinary_request_is_harmless(string request)
    {
        var quote = Quote(request);

        Assert.Equal("AB-100×10 CD-200×5", quote.Asked());
        Assert.Equal("", quote.Doubted());
        Assert.Empty(quote.Unpriced);
    }

    [Theory]
    [InlineData($"{Items}\n\nThe second one can wait until spring.", "The second one can wait until spring.")]
    [InlineData($"For collection and credit:\n{Items}", "For collection and credit:")]
    [InlineData($"{Items}\n\nDie letzte Position hat sich erledigt.", "Die letzte Position hat sich erledigt.")]
    [InlineData($"{Items}\n\nWe have these in stock.", "We have these in stock.")]
    [InlineData($"{Items}\n\nFreight included, please.", "Freight included, please.")]
    [InlineData($"{Items}\n\nRegards,\nDana\n\nPS: Found Them In The Van", "PS: Found Them In The Van")]
    [InlineData($"{Items}\n\nRegards,\nDana\nWashers Can Wait", "Washers Can Wait")]
    [InlineData(
        $"{Items}\n\nThis mail is confidential. Bolts are stainless. Notify the sender.",
        "Bolts are stainless."
    )]
    [InlineData("10 x AB-100 hex bolt M8\n5 x CD-200", "10 x AB-100 hex bolt M8")]
    [InlineData("Item,Code,Qty\n1,Bolts,\n1.1,AB-100,10\n2,Roof,\n2.1,CD-200,5", "Roof")]
    [InlineData("Part,Qty,Comment\nAB-100,10,urgent\nCD-200,5,we make these ourselves", "we make these ourselves")]
    [InlineData("Rücksendeschein 93;\n\nArtikel;Menge\nAB-100;10", "Rücksendeschein 93")]
    [InlineData("Referencia,Cantidad,Presentación\nAB-100,3,caja c/250", "caja c/250")]
    [InlineData("Part,Qty,Remarks\nAB-100,10,\nCD-200,5,already purchased", "already purchased")]
    [InlineData("Part,Description,Qty\nAB-100,Bolt (already bought),10\nCD-200,Washer,5", "Bolt (already bought)")]
    public void Text_that_nothing_explains_is_a_doubt_that_quotes_it(string request, string text)
    {
        var quote = Quote(request);

        var doubt = Assert.Single(quote.Doubts);
        Assert.Equal(DoubtCode.UnreadText, doubt.Code);
        Assert.Equal(text, Assert.Single(doubt.Passages!).Text);
        Assert.Empty(quote.Unpriced);
    }

    [Fact]
    public void A_word_is_harmless_only_in_its_own_language()
    {
        var quote = Quote($"Graag een offerte voor deze of die:\n{Items}");

        Assert.Equal(["of"], quote.Doubts[0].Passages![0].Words);
    }

    [Theory]
    [InlineData("Part,Qty,Status\nAB-100,10,Open\nCD-200,5,Open", "Status")]
    [InlineData("Part,Qty,Causale\nAB-100,10,Ordine\nCD-200,5,Reso", "Causale")]
    [InlineData("Part,Qty,Delivered\nAB-100,10,4\nCD-200,5,0", "Delivered")]
    [InlineData("Part,Qty,Flurb\nAB-100,10,7\nCD-200,5,3", "Flurb")]
    [InlineData("Part,Qty per dwelling\nAB-100,10\nCD-200,5", "Qty per dwelling")]
    [InlineData("Part,Qty per month\nAB-100,10\nCD-200,5", "Qty per month")]
    public void A_column_that_nothing_explains_is_a_doubt_that_names_it(string request, string header)
    {
        var doubt = Assert.Single(Quote(request).Doubts);

        Assert.Equal(DoubtCode.UnreadColumn, doubt.Code);
        Assert.Contains(header, doubt.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_habit_covers_the_same_text_with_other_numbers_and_only_the_values_that_were_seen()
    {
        const string Order = "Pallets are swapped at ramp 4.\nPart,Qty,Status\nAB-100,10,Open";
        var passages = Quote(Order).Doubts.SelectMany(doubt => doubt.Passages!);
        var hints = new ReadHints { Habits = passages.Select(passage => passage.Habit!).ToHashSet() };

        var same = Quote(Order.Replace("AB-100,10", "CD-200,7").Replace('4', '9'), hints);
        var other = Quote(Order.Replace("Open", "Closed"), hints);

        Assert.Equal("CD-200×7@3", same.Account());
        Assert.Equal("", same.Doubted());
        Assert.Equal("unreadColumn@3", other.Doubted());
    }

    [Fact]
    public void A_sentence_that_names_a_part_is_never_a_habit()
    {
        var quote = Quote($"{Items}\n\nThe washers are for next spring.");

        Assert.Null(quote.Doubts[0].Passages![0].Habit);
    }

    [Fact]
    public void A_sentence_of_unknown_words_anywhere_in_a_clean_order_is_never_sure()
    {
        var random = new Random(25);
        for (var round = 0; round < 500; round++)
        {
            var clean = CleanOrders[round % CleanOrders.Length];
            var lines = clean.Split('\n').ToList();
            var sentence = UnknownSentence(random);
            var items = lines
                .Index()
                .Where(line => line.Item.Contains("00", StringComparison.Ordinal) && line.Item.Contains('-'))
                .ToList();
            if (random.Next(2) == 0)
            {
                lines.Insert(random.Next(lines.Count + 1), sentence);
            }
            else
            {
                var (place, item) = items[random.Next(items.Count)];
                lines[place] = item.Contains(',') ? $"{item},{sentence}" : $"{item} {sentence}";
            }

            var request = string.Join('\n', lines);
            Assert.True(Quote(clean).Sure, clean);
            Assert.False(Quote(request).Sure, request);
        }
    }

    private static string UnknownSentence(Random random)
    {
        string Word() => $"z{random.GetString("aeiou", 1)}q{random.GetString("bdgklmnprv", random.Next(1, 5))}";

        var text = string.Join(' ', Enumerable.Range(0, random.Next(3, 10)).Select(_ => Word()));
        var opening = random.Next(2) == 0 ? 'Z' : 'z';
        return opening + text[1..] + random.GetItems(["", ".", "!"], 1)[0];
    }

    private static Quote Quote(string request, ReadHints? hints = null) =>
        QuickQuote.Of(request, QuickQuote.Shop, hints);
}
