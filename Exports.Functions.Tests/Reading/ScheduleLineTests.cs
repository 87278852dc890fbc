using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class ScheduleLineTests
{
    private const string Header = "Part,Description,Qty,Delivery date";
    private const string PageHeader = "Part No.|Description|Qty|Delivery date";

    [Theory]
    [InlineData("AB-100,Hex bolt M6,10,2026-07-01\n,,20,2026-08-01")]
    [InlineData("AB-100,Hex bolt M6,,\n,,10,2026-07-01\n,,20,2026-08-01")]
    [InlineData("AB-100,Hex bolt M6,30,\n,,10,2026-07-01\n,,20,2026-08-01")]
    public void Deliveries_below_a_part_are_that_part_each_with_its_date(string rows)
    {
        var order = OrderReader.Read(Bytes($"{Header}\n{rows}"), Shop);

        Assert.Equal(["AB-100", "AB-100"], order.Lines.Select(line => line.Sku));
        Assert.Equal([10m, 20m], order.Lines.Select(line => line.Quantity?.Value));
        Assert.Equal([new DateOnly(2026, 7, 1), new DateOnly(2026, 8, 1)], order.Lines.Select(line => line.RequiredBy));
        Assert.Empty(order.Doubts);
    }

    [Theory]
    [InlineData("AB-100,Hex bolt M6,50,\n,,10,2026-07-01\n,,20,2026-08-01")]
    [InlineData("AB-100,Hex bolt M6,10,2026-07-01\n,Gasket,20,2026-08-01")]
    [InlineData("AB-100,Hex bolt M6,10,2026-07-01\n,,20,")]
    public void A_row_that_may_be_something_else_stays_unpriced(string rows) =>
        Assert.NotEmpty(Of($"{Header}\n{rows}", Shop).Unpriced);

    [Theory]
    [InlineData("1,AB-100,,30,\n1.1,,,10,2026-07-01\n1.2,,,20,2026-08-01")]
    [InlineData("1,AB-100,,10,2026-07-01\n1.1,,,20,2026-08-01")]
    [InlineData("1,AB-100,,10,2026-07-01\n,,Delivery,20,2026-08-01")]
    [InlineData("1,AB-100,,30,\n,,Schedule line 1,10,2026-07-01\n,,Schedule line 2,20,2026-08-01")]
    public void Deliveries_may_be_numbered_or_labelled(string rows)
    {
        var quote = Of($"Line,{Header}\n{rows}", Shop);

        Assert.Equal("AB-100×30", quote.Asked());
        Assert.Empty(quote.Unpriced);
    }

    [Fact]
    public void Equal_rows_on_two_pages_are_all_quoted()
    {
        const string Page = "Part No.|Qty\nAB-100|25\nAB-100|25";

        Assert.Equal("AB-100×100", Of(Pdfs.Of(Page, Page), Shop).Asked());
    }

    [Fact]
    public void A_dated_row_that_equals_the_deliveries_below_it_is_a_doubt()
    {
        var quote = Of($"{Header}\nAB-100,Hex bolt M6,30,2026-07-01\n,,10,2026-07-01\n,,20,2026-08-01", Shop);

        Assert.Equal("AB-100×30", quote.Asked());
        Assert.Equal("summary@2", quote.Doubted());
    }

    [Theory]
    [InlineData("AB-100|Hex bolt M6", true)]
    [InlineData("AB-100|Hex bolt M6", false)]
    [InlineData("|", true)]
    [InlineData("|", false)]
    public void Four_deliveries_over_two_pages_are_all_quoted(string part, bool repeatsHeader)
    {
        var secondHeader = repeatsHeader ? $"{PageHeader}\n" : "";
        var pdf = Pdfs.Of(
            $"{PageHeader}\nAB-100|Hex bolt M6|25|2026-07-01\n{part}|25|2026-08-01\n\n\n\n\n\nPage 1 of 2",
            $"{secondHeader}{part}|25|2026-09-01\n{part}|25|2026-10-01"
        );

        var quote = Of(pdf, Shop);

        Assert.Equal("AB-100×100", quote.Asked());
        Assert.Empty(quote.Unpriced);
    }

    [Theory]
    [InlineData("AB-100|Hex bolt M6|100")]
    [InlineData("AB-100|Hex bolt M6")]
    public void Deliveries_below_a_part_on_a_page_are_counted_once(string part)
    {
        var pdf = Pdfs.Of(
            $"{PageHeader}\n{part}\n||25|2026-07-01\n||25|2026-08-01",
            $"{PageHeader}\n||25|2026-09-01\n||25|2026-10-01\nCD-200|Flat washer|5|2026-07-01"
        );

        Assert.Equal("AB-100×100 CD-200×5", Of(pdf, Shop).Asked());
    }
}
