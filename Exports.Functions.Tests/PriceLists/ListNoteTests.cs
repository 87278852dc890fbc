using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.PriceLists.Sellers;

namespace Exports.Functions.Tests.PriceLists;

public sealed class ListNoteTests
{
    private const string Header = "Item\tDescription\tPrice";
    private const string Rows = "A-1\tBolt\t10.00\nA-2\tNut\t5.00";
    private const string Doubted = "10.00 unreadPriceColumn";

    [Theory]
    [InlineData("Northfield Fasteners Ltd – Trade Price List 2026")]
    [InlineData("12 Mill Road, Leeds LS1 4AB")]
    [InlineData("Tel. 0113 496 0123 | sales@northfield.example | www.northfield.example")]
    [InlineData("VAT No. GB 123 4567 89")]
    [InlineData("Valid from 1 March 2026 until further notice")]
    [InlineData("All prices exclude VAT and delivery. E&OE.")]
    [InlineData("Prices are subject to change without notice.")]
    [InlineData("NOTE: ALL PRICES EXCLUDE VAT")]
    [InlineData("Free delivery on orders over $100")]
    [InlineData("Payment terms: 30 days net")]
    [InlineData("Images are for illustration only")]
    [InlineData("Page 1 of 2")]
    [InlineData("Acme price list, Unit 10, Hartford, CT")]
    [InlineData("Preisliste gültig ab 01.03.2026")]
    [InlineData("Alle Preise verstehen sich netto zzgl. der gesetzlichen MwSt.")]
    [InlineData("Irrtümer und Preisänderungen vorbehalten. Es gelten unsere AGB.")]
    [InlineData("Zahlbar innerhalb von 14 Tagen mit 2 % Skonto")]
    [InlineData("Prix HT, valables à partir du 1er mars 2026")]
    [InlineData("Precios sujetos a cambio sin previo aviso. IVA no incluido.")]
    [InlineData("I prezzi si intendono IVA esclusa")]
    [InlineData("Alle prijzen zijn exclusief btw")]
    public void An_ordinary_title_or_footer_leaves_the_list_sure(string note)
    {
        Assert.Equal("10.00", Load($"{note}\n{Header}\n{Rows}").Charges("A-1,1"));
        Assert.Equal("10.00", Load($"{Header}\n{Rows}\n{note}").Charges("A-1,1"));
    }

    [Theory]
    [InlineData("Hex bolts DIN 933, 8.8 (zinc plated)")]
    [InlineData("Heavy duty disc cutters")]
    [InlineData("SDS Plus drills, extra long")]
    [InlineData("100% cotton shirts")]
    [InlineData("Rohre DN 100")]
    [InlineData("Accessoires pour le jardin")]
    [InlineData("*** New ***")]
    public void A_heading_that_is_a_name_is_harmless(string heading) =>
        Assert.Equal("10.00", Load($"{Header}\nB-1\tSaw\t1.00\n{heading}\n{Rows}").Charges("A-1,1"));

    [Theory]
    [InlineData("All prices in cents", "0.10")]
    [InlineData("Preise in Cent", "0.10")]
    [InlineData("Prix en centimes", "0.10")]
    [InlineData("Alle Angaben in TEUR", "10000.00")]
    [InlineData("Prices in thousands", "10000.00")]
    [InlineData("Prices per 100 in USD", "0.10")]
    [InlineData("Prices are per hundred", "0.10")]
    [InlineData("Preise je 10 Stück", "1.00")]
    [InlineData("Precios por 100 unidades", "0.10")]
    [InlineData("Alle Preise zzgl. 19 % MwSt.", "11.90")]
    [InlineData("Prices include 25% VAT", "10.00")]
    public void What_a_title_or_footer_plainly_says_is_applied(string note, string expected)
    {
        Assert.Equal(expected, Load($"{note}\n{Header}\n{Rows}").Charges("A-1,1"));
        Assert.Equal(expected, Load($"{Header}\n{Rows}\n{note}").Charges("A-1,1"));
    }

    [Theory]
    [InlineData("An energy surcharge of 4% applies to all items")]
    [InlineData("Your discount: group A 40% off list; group B 25% off list")]
    [InlineData("Multiplier 0.85")]
    [InlineData("Add ten percent for stainless")]
    [InlineData("Prices per 100 except tools")]
    [InlineData("PRICES PER 100 EXCEPT TOOLS")]
    [InlineData("Prices exclude deposit")]
    [InlineData("Brass is invoiced at the day's quotation")]
    [InlineData("Alle Preise zzgl. Edelmetallnotierung")]
    [InlineData("Kupferbasis 150 €/100 kg")]
    [InlineData("Majoration de 3 % sur tout le tarif")]
    [InlineData("Hinnat sisältävät 5 % lisän")]
    public void Any_other_title_or_footer_is_a_doubt(string note)
    {
        Assert.Equal(Doubted, Load($"{note}\n{Header}\n{Rows}").Charges("A-1,1"));
        Assert.Equal(Doubted, Load($"{Header}\n{Rows}\n{note}").Charges("A-1,1"));
    }

    [Fact]
    public void A_footer_of_unknown_words_is_never_sure()
    {
        var random = new Random(25);
        for (var round = 0; round < 100; round++)
        {
            var words = Enumerable.Range(0, random.Next(2, 9)).Select(_ => random.GetString("bdgkmouz", 7));

            Assert.Equal(Doubted, Load($"{Header}\n{Rows}\n{string.Join(' ', words)}").Charges("A-1,1"));
        }
    }

    [Theory]
    [InlineData("WASHERS (price per 100)", "TOOLS", "0.10|6.00")]
    [InlineData("Scheiben – Preis je 100 Stück", "Werkzeug", "0.10|6.00")]
    [InlineData("Prices per 100", "Tools (price each)", "0.10|6.00")]
    [InlineData("WASHERS per 100", "\tAlso in black", "0.10|0.06 unreadPriceColumn")]
    [InlineData("WASHERS (packs of 100)", "TOOLS", Doubted + "|6.00")]
    [InlineData("RONDELLES (prix au cent)", "OUTILS", Doubted + "|6.00")]
    [InlineData("CLEARANCE – half price", "TOOLS", Doubted + "|6.00")]
    [InlineData("Cables (plus copper)", "Tools", Doubted + "|6.00")]
    public void A_heading_holds_for_its_section(string heading, string next, string expected)
    {
        var list = Load($"{Header}\nB-1\tSaw\t1.00\n{heading}\n{Rows}\n{next}\nC-1\tSpanner\t6.00");

        Assert.Equal("1.00", list.Charges("B-1,1"));
        Assert.Equal(expected, list.Charges("A-1,1|C-1,1"));
    }

    [Fact]
    public void The_title_of_the_first_table_is_not_silently_applied_to_the_second()
    {
        var list = Load($"Washers, per 100\n{Header}\n{Rows}\nTools\n{Header}\nC-1\tSpanner\t6.00");

        Assert.Equal("0.10", list.Charges("A-1,1"));
        Assert.EndsWith("unreadPriceColumn", list.Charges("C-1,1"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("* plus copper surcharge", Doubted)]
    [InlineData("*\tzzgl. 0,25 Pfand", Doubted)]
    [InlineData("* Price per 100", "0.10")]
    public void A_marked_footnote_holds_for_the_marked_rows(string footnote, string expected)
    {
        var list = Load($"{Header}\nA-1\tCable *\t10.00\nA-2\tNut\t5.00\n{footnote}");

        Assert.Equal(expected, list.Charges("A-1,1"));
        Assert.Equal("5.00", list.Charges("A-2,1"));
    }

    [Fact]
    public void A_footnote_is_found_at_the_end_of_a_long_list()
    {
        var rows = string.Join('\n', Enumerable.Range(1, 2000).Select(number => $"A-{number}\tBolt\t10.00"));

        Assert.Equal("0.10", Load($"{Header}\n{rows}\nAll prices per 100").Charges("A-1,1"));
        Assert.Equal(Doubted, Load($"{Header}\n{rows}\nAll prices plus 4%").Charges("A-1,1"));
    }

    [Fact]
    public void A_cover_sheet_speaks_of_the_other_sheets()
    {
        var file = Workbooks.Write("xlsx", workbook =>
        {
            workbook.Sheet("Terms", ["Acme Ltd"], ["A surcharge of 4% applies"]);
            workbook.Sheet("Bolts", ["Code", "Price"], ["A-1", 10]);
        });

        Assert.Equal(Doubted, Load(file).Charges("A-1,1"));
    }

    [Fact]
    public void A_note_is_settled_once_and_asked_again_when_it_changes()
    {
        const string Note = "Dealers take 30% off";
        PriceListReading NextMonth(string note, PriceListMapping remembered) =>
            PriceListReader.Read(
                QuickQuote.Bytes($"{Header}\n{Rows}\n{note}"),
                new PriceListOptions { Remembered = remembered }
            );

        var first = Load($"{Header}\n{Rows}\n{Note}");
        var listed = Assert.Single(first.Tables[0].Columns, column => column.Field == PriceField.Unclear);
        var settled = Load($"{Header}\n{Rows}\n{Note}", Columns($"{{\"{listed.Name}\": null}}"));

        Assert.Contains(first.Warnings, warning => warning.Contains(Note, StringComparison.Ordinal));
        Assert.Equal("Dealers take …% off", first.List.Find("A-1")!.Caveat);
        Assert.Equal("10.00", settled.Charges("A-1,1"));
        Assert.Equal("10.00", NextMonth(Note, settled.Mapping).Charges("A-1,1"));
        Assert.Equal(Doubted, NextMonth("Dealers take 35% off", settled.Mapping).Charges("A-1,1"));
    }

    [Fact]
    public void Ignoring_what_is_neither_a_column_nor_a_note_is_refused() =>
        Assert.Equal("columnNotFound", Refusal($"{Header}\n{Rows}", Columns("""{"Deposit": null}""")).Code);
}
