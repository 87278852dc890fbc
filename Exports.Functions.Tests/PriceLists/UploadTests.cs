using Exports.Functions.Jobs;
using Exports.Functions.PriceLists;

namespace Exports.Functions.Tests.PriceLists;

public sealed class UploadTests
{
    private const string TwoPrices = "Code,Retail price,Trade price,Deposit\nA-1,10,8,0.25\nA-2,5,4,0.25";

    private readonly string name = Shared.Unique("seller");

    [Fact]
    public async Task A_refusal_asks_and_the_answer_is_remembered_for_the_next_file()
    {
        var asked = await UploadAsync(TwoPrices, status: "failed");
        Assert.Equal("invalidPriceList", asked.Text("error.code"));
        Assert.Equal("priceColumn", asked.Text("error.needs.0"));
        Assert.Equal(["Retail price", "Trade price", "Deposit"], asked.Each("error.choices.candidates", "value"));

        await UploadAsync(
            TwoPrices,
            new
            {
                priceColumn = "C",
                columns = new { Deposit = (string?)null },
                currency = "eur",
            }
        );
        var next = await UploadAsync("Trade price,Deposit,Code,Retail price\n9,0.25,A-1,11");
        Assert.Equal("Trade price", next.Text("result.mapping.priceColumn"));
        Assert.Equal("9.00 EUR True", await QuoteAsync());

        var renamed = await UploadAsync("Code,Retail price,Dealer cost\nA-1,12,9", status: "failed");
        Assert.Contains("prices were in \"Trade price\"", renamed.Text("error.message"), StringComparison.Ordinal);
        await UploadAsync(TwoPrices, new { fresh = true }, "failed");
        await UploadAsync("sku,unit_price\nA-1,3");
        Assert.Equal("3.00 EUR True", await QuoteAsync());
    }

    [Fact]
    public async Task Faults_are_set_aside_only_when_asked_and_their_rows_can_be_downloaded()
    {
        const string File = "sku,price\nA-1,10\n=A-2,=1+1";
        var ops = (await Shared.AppAsync()).Operator;

        var job = await UploadAsync(File, new { onFault = "setAside" });
        var again = await UploadAsync(File, status: "failed");

        var sheet = new NPOI.XSSF.UserModel.XSSFWorkbook(
            new MemoryStream((await ops.GetAsync(job.Text("files.0.url"))).Body)
        ).GetSheetAt(0);
        Assert.Equal(
            ["3", "unit_price \"=1+1\" is not a number", "=A-2", "=1+1"],
            sheet.GetRow(1).Cells.Select(cell => cell.ToString()).Where(text => text != "")
        );
        Assert.Equal("1", job.Text("result.faults"));
        Assert.Equal("onFault", again.Text("error.needs.0"));
    }

    [Fact]
    public async Task A_preview_shows_the_reading_and_the_changes_and_stores_nothing()
    {
        var ops = (await Shared.AppAsync()).Operator;
        Task<Answer> Preview(string file, object? fields = null) =>
            ops.PostAsync($"/api/price-lists/{name}/preview", ApiClient.Form(file, fields));
        await UploadAsync("sku,price\nA-1,10\nA-2,10\nA-3,10\nA-4,10\nA-5,10");

        var preview = (await Preview("sku,price,colour\nA-1,11,red\nA-2,0.10,red\nA-3,POA,\nA-4,10,\nB-1,1,")).Json();

        Assert.Equal(["sku", "unitPrice", "ignored"], preview.Each("tables.0.columns", "field"));
        Assert.Equal(
            ["B-1", "A-5", "A-3"],
            "added gone unpriced".Split(' ').Select(kind => preview.Text($"changes.{kind}.skus.0"))
        );
        Assert.Equal(["-99", "10"], preview.Each("changes.largestMoves", "percent"));
        Assert.Equal("10.00 USD True", await QuoteAsync());
        Assert.Equal("priceColumn", (await Preview(TwoPrices)).Json(422).Text("needs.0"));
        foreach (
            var wrong in new object[]
            {
                new { onFault = "skip" },
                new { currency = "Euros" },
                new { columns = "[]" },
                new { runAt = "2030-01-01" },
            }
        )
        {
            Assert.Equal("400 invalidRequest", (await Preview(TwoPrices, wrong)).Problem);
        }
    }

    [Fact]
    public async Task A_sku_can_be_looked_up()
    {
        var ops = (await Shared.AppAsync()).Operator;
        await UploadAsync("sku,price,100+\nAB/100,10,8");

        var found = await ops.ReadAsync($"/api/price-lists/{name}/skus?sku=ab%2F100");
        var missed = await ops.ReadAsync($"/api/price-lists/{name}/skus?sku=AB-10O");

        Assert.Equal(["10", "8"], found.Each("product.breaks", "unitPrice"));
        Assert.Equal("", missed.Text("product"));
        Assert.Equal("AB/100", missed.Text("suggestions.0"));
    }

    [Theory]
    [InlineData(null, "GBP")]
    [InlineData("USD", "USD")]
    public async Task A_customers_list_with_no_currency_takes_the_default_lists_unless_one_is_set(
        string? setting,
        string expected
    )
    {
        await using var bench = await Workbench.StartAsync(new() { ["Pricing:Currency"] = setting ?? "" });
        await LoadAsync(bench, "earlier", "sku,price\nA,8");
        await LoadAsync(bench, "default", "sku,price,currency\nA,10,GBP");

        await LoadAsync(bench, "later", "sku,price\nA,9");

        var store = bench.Get<PriceListStore>();
        Assert.Equal(expected, (await store.CurrentAsync("later"))?.Currency);
        Assert.Equal("USD", (await store.CurrentAsync("earlier"))?.Currency);
    }

    private static Task<Job> LoadAsync(Workbench bench, string list, string file)
    {
        var request = new PriceListRequest(list, "prices.csv", Sheet: null, RunAt: null);
        return bench.RunAsync(new NewJob(PriceListJob.Kind, request) { Upload = Encoding.UTF8.GetBytes(file) });
    }

    private async Task<JsonElement> UploadAsync(string file, object? fields = null, string status = "succeeded")
    {
        var ops = (await Shared.AppAsync()).Operator;
        return await ops.FinishAsync(
            (await ops.SendAsync("PUT", $"/api/price-lists/{name}", ApiClient.Form(file, fields))).Json(202).Text("id"),
            status
        );
    }

    private async Task<string> QuoteAsync()
    {
        var ops = (await Shared.AppAsync()).Operator;
        var quote = (
            await ops.PostAsync("/api/quotes/preview", ApiClient.Form("sku,qty\nA-1,1", new { customer = name }))
        ).Json();
        return $"{quote.Text("subtotal")} {quote.Text("currency")} {quote.Text("sure")}";
    }
}
