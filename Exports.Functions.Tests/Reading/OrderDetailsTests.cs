using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class OrderDetailsTests
{
    private const string Table = "Part;Qty;Unit price\nAB-100;5;1.00";

    [Theory]
    [InlineData("Summit Tools;PO Number;20931", "20931")]
    [InlineData("BON DE COMMANDE N° BC-2026-118;;", "BC-2026-118")]
    [InlineData("PO number;Date;\nPO-77;2026-03-03;", "PO-77")]
    [InlineData("Please process PO# 77812.;;", "77812")]
    public void The_order_number_is_kept(string above, string number) =>
        Assert.Equal(number, DetailsOf($"{above}\n\n{Table}")?.OrderNumber);

    [Theory]
    [InlineData("Ship to:;;\nLakeside Inc.;;\nElkhart;;\nPhone: 555 0142;;")]
    [InlineData("Vendor;;Ship to\nAcme;;Lakeside Inc.\nBoise;;Elkhart")]
    [InlineData("Lieferadresse;Lakeside Inc.;\n;Elkhart;\nKommission;2231;")]
    public void The_delivery_address_is_kept_from_beside_or_below_its_label(string above) =>
        Assert.Equal(["Lakeside Inc.", "Elkhart"], DetailsOf($"{above}\n\n{Table}")?.DeliveryAddress);

    [Theory]
    [InlineData("Date de livraison souhaitée : 20/03/2026;;")]
    [InlineData("Liefertermin;20.03.2026;")]
    [InlineData("Date;Required by;\n2026-03-03;2026-03-20;")]
    [InlineData("Need by 3/20/2026. Terms Net 30.;;")]
    [InlineData("Delivery date: 20 March 2026;;")]
    public void The_required_date_is_kept(string above) =>
        Assert.Equal(new DateOnly(2026, 3, 20), DetailsOf($"{above}\n\n{Table}")?.RequiredBy);

    [Fact]
    public void A_date_with_two_readings_is_not_kept() => Assert.Null(DetailsOf($"Required by;03/04/2026;\n\n{Table}"));

    [Fact]
    public void A_typed_mail_gives_its_details_too()
    {
        var details = DetailsOf("Hi,\n\nPO 77812\n\nShip to:\nLakeside Inc.\nElkhart, IN\n\n30 x AB-100\n\nThanks");

        Assert.Equal("77812", details?.OrderNumber);
        Assert.Equal(["Lakeside Inc.", "Elkhart, IN"], details?.DeliveryAddress);
    }

    [Fact]
    public void The_other_rows_settle_how_a_line_writes_its_date_and_its_price()
    {
        const string Order = "Part;Qty;Price;Due\nAB-100;5;1,250;03/04/2026\nCD-200;5;2,5;20/04/2026";

        var line = OrderReader.Read(Bytes(Order), Shop).Lines[0];

        Assert.Equal(1.25m, line.BuyersPrice);
        Assert.Equal(new DateOnly(2026, 4, 3), line.RequiredBy);
    }

    private static OrderDetails? DetailsOf(string order) => OrderReader.Read(Bytes(order), Shop).Details;
}
