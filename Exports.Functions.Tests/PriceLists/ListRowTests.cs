using Exports.Quoting;
using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.PriceLists.Sellers;

namespace Exports.Functions.Tests.PriceLists;

public sealed class ListRowTests
{
    [Theory]
    [InlineData(
        "sku,description,price\nBOLTS,,\nA-1,Bolt,10\n,Nuts and washers,\nA-2,Nut,5\nAll rights reserved by us,,",
        2,
        2
    )]
    [InlineData(
        "Handle,Title,Variant SKU,Variant Price,Image Src\nbolt,Bolt,A-1,10,a.jpg\nbolt,,,,b.jpg\nnut,Nut,A-2,5,c.jpg",
        2,
        2
    )]
    [InlineData("Type,SKU,Name,Regular price\nvariable,A,Bolts,\nvariation,A-1,Bolt,10\nvariation,A-2,Nut,5", 3, 2)]
    [InlineData("sku,price\nA-1,10\nA-1,10.00\nsku,price\nA-2,5\nTotal,15", 2, 2)]
    [InlineData("sku,price\nA-1,10\nA-2,5\nA-3,\nA-4,POA\nA-5,call us\nA-6,auf Anfrage\nA-7,-\nA-8,n/a", 8, 2)]
    [InlineData("Code,Price,,Code,Price\nA-1,10,,A-2,5\nA-3,1,,,", 3, 3)]
    [InlineData("Code,Name,Price\nA-1,Bolt,10\n\nPart number,Price each,Cost\nA-2,5,2", 2, 2)]
    public void Ordinary_rows_are_not_faults(string file, int skus, int priced) =>
        Assert.Equal(
            (skus, priced, "10.00|5.00"),
            Load(file) is var read ? (read.List.Count, read.Priced, read.Charges("A-1,1|A-2,1")) : default
        );

    [Fact]
    public void A_long_cell_is_no_fault()
    {
        var page = new string('x', 200_000);

        var list = Load($"sku,name,Body (HTML),price\nA-1,{page[..3000]},{page},10").List;

        Assert.Equal(2000, list.Find("A-1")!.Description.Length);
    }

    [Fact]
    public void A_variant_is_described_by_its_product_and_its_options() =>
        Assert.Equal(
            "Tee, L",
            Load("Handle,Title,Option1 Value,Variant SKU,Variant Price\ntee,Tee,S,T-1,10\ntee,,L,T-2,12")
                .List.Find("T-2")!
                .Description
        );

    [Fact]
    public void Setting_faults_aside_leaves_each_such_sku_without_any_price()
    {
        const string File =
            "sku,min_qty,price,aliases\nA-1,1,10,\nA-1,10,oops,\nB-1,1,5,\nB-1,1,6,\nC-1,1,7,X\nD-1,1,7,X\n,1,3,\nE-1;4.50\nF-1,1,2,";

        var read = Load(File, onFault: FaultPolicy.SetAside);

        Assert.Contains("onFault", Refusal(File).Needs!);
        Assert.Equal([3, 5, 7, 8, 9], read.Faults.Select(fault => fault.Row));
        Assert.Equal("noPrice|noPrice|noPrice|unknownSku|2.00", read.Charges("A-1,1|B-1,1|D-1,1|X,1|F-1,1"));
    }

    [Theory]
    [InlineData("sku,price\nA-1,oops")]
    [InlineData("sku,price\nA-1,\nA-2,")]
    public void A_list_that_prices_nothing_never_takes_the_place_of_one_that_does(string file) =>
        Assert.Equal(
            "invalidPriceList",
            Assert.Throws<InputException>(() => Load(file, onFault: FaultPolicy.SetAside)).Code
        );

    [Fact]
    public void What_the_file_leaves_open_is_asked_and_can_be_answered()
    {
        const string Number = "sku,price\nA-1,\"1,005\"";
        const string Date = "sku,price,valid_to\nA-1,1,05/07/2026";
        const string Sign = "sku,price\nA-1,5 kr";
        const string Two = "sku,price,currency\nA-1,5,USD\nA-1,4,EUR";

        Assert.Equal(
            ["decimalMark", "dateOrder", "currency", "currency"],
            new[] { Number, Date, Sign, Two }.Select(file => Refusal(file).Needs![0])
        );
        Assert.Equal("1005.00", Load(Number, new() { DecimalMark = DecimalSign.Point }).Charges("A-1,1"));
        Assert.Equal("noPrice", Load(Date, new() { DateOrder = DateOrder.MonthFirst }).Charges("A-1,1"));
        Assert.Equal("NOK", Load(Sign, new() { Currency = "NOK" }).List.Currency);
        Assert.Equal("4.00", Load(Two, new() { Currency = "EUR" }).Charges("A-1,1"));
    }

    [Fact]
    public void A_list_may_run_over_several_sheets()
    {
        var read = Load(Workbooks.Write("xlsx", workbook =>
            {
                workbook.Sheet("Cover", ["Acme Ltd"], ["Phone", 5550100]);
                workbook.Sheet("Bolts", ["Prices in EUR"], ["Code", "Name", "Price"], ["A-1", "Bolt", 10]);
                workbook.Sheet("Page 2", ["A-2", "Long bolt", 12]);
                var nuts = workbook.Sheet("Nuts", ["Price per 100", "Part number"], [50, "B-1"], [60, "B-2"]);
                Workbooks.Strike(nuts.GetRow(2).GetCell(0));
            }));

        Assert.Equal("EUR", read.List.Currency);
        Assert.Equal("10.00|12.00|0.50|noPrice", read.Charges("A-1,1|A-2,1|B-1,1|B-2,1"));
        Assert.Contains(read.Warnings, warning => warning.Contains("\"Cover\"", StringComparison.Ordinal));
    }

    [Fact]
    public void Sheets_that_contradict_each_other_ask_for_one()
    {
        var file = Workbooks.Write("xlsx", workbook =>
        {
            workbook.Sheet("2025", ["sku", "price"], ["A-1", 10]);
            workbook.Sheet("2026", ["sku", "price"], ["A-1", 11]);
        });

        var refusal = Assert.Throws<InputException>(() => Load(file));

        Assert.Contains("2026, row 2: 2025, row 2 prices", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("sheet", refusal.Needs!);
        Assert.Equal("11.00", Load(file, new() { Sheet = "2026" }).Charges("A-1,1"));
    }

    [Fact]
    public void Whatever_the_cells_hold_a_list_loads_or_is_refused()
    {
        string[] headers =
            "sku|Code|price|Price per 100|10+|Qty 1|Price 1|qty|per|unit|pack_size|discount|Discount amount|VAT|Sale price|valid_to|from|to|aliases|Price breaks|currency|Price incl. VAT|Cost|1|10|".Split(
                '|'
            );
        string[] cells =
            "A-1|A-2|0|1|10|0.5|1,005|-3|999999999999999|1e28|0.0000000000000001|5%|$4/100|POA|#N/A|kg|box|C|M|per 0|1:5;10:4|[{}]|01/02/2026|10-5|EUR|Price|sku|10+||".Split(
                '|'
            );
        var random = new Random(13);
        var loaded = 0;
        for (var round = 0; round < 1500; round++)
        {
            var width = random.Next(4);
            string[] header = [headers[random.Next(2)], headers[random.Next(2, 5)], .. random.GetItems(headers, width)];
            var rows = Enumerable
                .Range(0, random.Next(1, 5))
                .Select(_ => string.Join('\t', [cells[random.Next(2)], .. random.GetItems(cells, width + 1)]));
            var file = string.Join('\n', rows.Prepend(string.Join('\t', header)));
            var error = Record.Exception(() => Load(file, onFault: FaultPolicy.SetAside).Charges("A-1,1|A-2,25"));
            Assert.True(error is null or InputException, $"{file}\n{error}");
            loaded += error is null ? 1 : 0;
        }

        Assert.InRange(loaded, 150, 1500);
    }
}
