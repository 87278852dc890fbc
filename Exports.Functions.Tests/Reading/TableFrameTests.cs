using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class TableFrameTests
{
    private const string Header = "Part;Description;Qty;Unit price;Total";
    private const string Items = "AB-100;Hex bolt M6;50;1.00;50.00\nEF-300;Lock nut;20;3.00;60.00";

    [Theory]
    [InlineData(";;;;$0.00\n;;;;$0.00")]
    [InlineData(";;;0,00 €;0,00 €")]
    [InlineData(";;;;110.00")]
    [InlineData(";;;Sales Tax (6%);$6.60\n;;;Other;-")]
    [InlineData(";;;TVA 20 %;22,00 €")]
    [InlineData(";;;Base imponible;110,00\n;;;IVA 21%;23,10")]
    [InlineData(";;;KDV;19,80")]
    [InlineData(";;Arvonlisävero;;26,40")]
    [InlineData("Mellomsum;;;;110.00\nMerverdiavgift;;;;27.50")]
    [InlineData(";ÁFA 27%;;;29.70")]
    [InlineData("zzgl. 19 % MwSt.;;;;20,90")]
    [InlineData(";Freight;1;12.00;12.00")]
    [InlineData(";Eco-participation;;;0,50")]
    [InlineData("VAT 20%;;22.00;;")]
    [InlineData("Handling fee;;1;;3.00")]
    [InlineData("Total;;;;110.00\n1;Goods must be delivered before noon.;;;")]
    [InlineData("Total;;;;110.00\nABN 12 345 678 901;;;;")]
    [InlineData("Authorized by;;;Date;")]
    [InlineData("Payment terms;30 days net;;;")]
    [InlineData("Phone;;5550177;;")]
    [InlineData("Total;;;;110.00\nRèglement à 45 jours fin de mois;;;;\nLu et approuvé;;;;")]
    [InlineData("Total;;;;110.00\nNorthfield Engineering;Leeds LS10 1AB;;;")]
    [InlineData("\nNorthfield Engineering Ltd\n12 Mill Yard\nLeeds LS10 1AB")]
    [InlineData("Westway Plant Ltd is a company registered in England and Wales.")]
    [InlineData("AB-100 must come with a certificate")]
    public void The_frame_below_a_table_is_no_item(string footer)
    {
        var quote = Of($"{Header}\n{Items}\n{footer}", Shop);

        Assert.Equal("AB-100×50 EF-300×20", quote.Asked());
        Assert.Empty(quote.Unpriced);
    }

    [Theory]
    [InlineData("ZZ-9;Gasket;;;")]
    [InlineData("Grommets;;;;")]
    [InlineData("Phone;;;;")]
    [InlineData("Phone;;2;;")]
    [InlineData("Shipping box;;4;;")]
    [InlineData(";Gasket ZZ-900;;;12.00")]
    [InlineData(";Special gasket;;12.00;")]
    [InlineData("\nGrommets;Rubber;;;")]
    [InlineData("Total;;;;110.00\nZZ-9;;;;")]
    [InlineData("Total;;;;110.00\n;Gasket ZZ-900;;;")]
    [InlineData("Total;;;;110.00\nGrommets;;4;;")]
    [InlineData("Total;;;;110.00\nCD-200;;;;")]
    [InlineData("Total;;;;110.00\nAlso some grommets;;;;")]
    [InlineData("Grommets;;;;\n;;;VAT 20%;22.00")]
    public void A_part_that_is_unknown_or_lacks_its_quantity_stays_unpriced(string below)
    {
        var quote = Of($"{Header}\n{Items}\n{below}", Shop);

        Assert.Equal("AB-100×50 EF-300×20", quote.Asked());
        Assert.Single(quote.Unpriced);
    }

    [Theory]
    [InlineData("PO number;PO-2231;2026;;")]
    [InlineData("Vendor ID;V-2210;;;")]
    [InlineData("SIRET 123 456 789 00012;;;;")]
    [InlineData("NIF;A28000000;;;")]
    public void A_letterhead_is_no_item(string letterhead) =>
        Assert.Empty(Of($"{letterhead}\n\n{Header}\n{Items}", Shop).Unpriced);

    [Fact]
    public void Totals_do_not_make_an_order_form_of_an_order_that_lacks_a_quantity() =>
        Assert.Equal(
            "AB-100×5@2 | missingQuantity@3 | notAnItem@4,5,6",
            Of("Item,Qty,Price\nAB-100,5,1.00\nCD-200,,2.00\nSubtotal,,5.00\nMoms 25%,,1.25\nAtt betala,,6.25", Shop)
                .Account()
        );

    [Fact]
    public void A_name_that_is_also_a_label_is_a_part_among_names() =>
        Assert.Equal(
            "Desk×1@2 | missingQuantity@3",
            Of("Product,Qty\nDesk,1\nMobile phone,", Stocking("Desk")).Account()
        );

    [Fact]
    public void Numbered_empty_rows_of_a_form_are_no_items() =>
        Assert.Equal(
            "AB-100×5@2 | notAnItem@3,4",
            Of("Line,SKU,Qty,Total\n1,AB-100,5,5.00\n2,,,0.00\n3,,,", Shop).Account()
        );

    [Fact]
    public void Lines_of_text_below_a_lined_up_table_are_no_items()
    {
        const string Order = """
            Part      Description    Qty    Total
            AB-100    Hex bolt M6     50    50.00
            EF-300    Lock nut        20    60.00
            CD-200    Flat washer      1     2.00

            Sales tax at 6% on these goods 6.72
            Coastal Sheds Pty Ltd, ABN 12 345 678 901
            """;

        Assert.Empty(Of(Order, Shop).Unpriced);
    }
}
