using Exports.Quoting;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

/// <summary>Orders as earlier releases stored them, and as programs written against those build them.</summary>
public sealed class EarlierOrderTests
{
    private const string Version2 = """
        {
          "source": {"format": "csv", "skuColumn": "Part", "quantityColumn": "Qty", "sheets": [], "columns": []},
          "items": [
            {"row": 2, "sku": "WIRE-1", "quantity": "250", "unit": "cm", "asWritten": "our wire"},
            {"row": 0, "sku": "FIT", "quantity": "1", "unit": null, "terms": {"unitPrice": "25"}, "forMultiplier": "1"}
          ],
          "unreadable": [
            {"rows": [3], "sku": "", "quantity": "4", "reason": "missingSku", "detail": "No part number.",
             "suggestions": [], "description": "Lock nuts"}
          ],
          "skipped": [{"rows": [4], "reason": "hidden", "detail": "Hidden."}],
          "warnings": [], "doubts": [], "settlement": {"confirmed": [], "correctedRows": [0]}
        }
        """;

    [Fact]
    public void A_stored_order_of_items_opens_whole_and_can_be_revised()
    {
        var desk = new DeskSession(Json.Read<Order>(Version2), Shop);
        Assert.Equal("WIRE-1×2.5@2 | FIT×1@ | missingSku@3 | hidden@4", desk.Quote.Account());
        Assert.Equal("our wire", desk.Quote.Lines[0].AsWritten);
        Assert.Equal("No part number.", desk.Quote.Unpriced[0].Detail);

        var quote = desk.Revise(
            new LineChange
            {
                Rows = [3],
                Sku = "EF-300",
                Remember = true,
            }
        );

        Assert.Equal(38.25m, quote.Total);
        Assert.True(quote.Sure);
        Assert.Equal([new PartNumber("Lock nuts", "EF-300")], PartNumber.ToRemember(desk.Order));
    }

    [Fact]
    public void A_row_whose_unit_was_not_stored_is_doubted_once_it_has_a_product_sold_by_measure()
    {
        var desk = new DeskSession(Json.Read<Order>(Version2), Shop);

        Assert.Equal("earlierWarning@3", desk.Revise(new LineChange { Rows = [3], Sku = "WIRE-1" }).Doubted());
        Assert.True(desk.Revise(new LineChange { Rows = [3] }).Sure);
    }

    [Fact]
    public void An_order_is_stored_with_its_lines_only()
    {
        var stored = Json.ToElement(Json.Read<Order>(Version2));

        Assert.Equal(3, stored.At("lines").GetArrayLength());
        Assert.False(stored.TryGetProperty("items", out _));
        Assert.False(stored.TryGetProperty("unreadable", out _));
    }

#pragma warning disable CS0618 // The obsolete members are what is tested.
    [Fact]
    public void Items_and_unreadable_rows_can_still_be_read_replaced_and_priced()
    {
        var (source, items, unreadable, _, _) = OrderReader.Read(Bytes("sku,qty\nab-100,2\nCD-200,some"), Shop);
        Assert.Equal([new OrderItem(2, "ab-100", 2)], items);
        Assert.Equal(UnpricedReason.InvalidQuantity, Assert.Single(unreadable).Reason);

        var order = new Order(source, items, unreadable, [], []) with
        {
            Items = [new OrderItem(2, "WIRE-1", 50, "cm")],
        };

        Assert.Equal("WIRE-1×0.5@2 | invalidQuantity@3", Pricer.Price(order, Shop, new PricingTerms(Today)).Account());
    }
#pragma warning restore CS0618
}
