using System.Globalization;
using CsvHelper;
using NPOI.SS.UserModel;
using static Exports.Functions.Tests.Support.Documents;

namespace Exports.Functions.Tests.QuoteExports;

public sealed class ExportTests
{
    [Fact]
    public async Task Chosen_quotes_become_a_typed_workbook_that_can_be_mailed()
    {
        var app = await Shared.AppAsync();
        var (_, ids) = await TwoQuotesAsync(app);
        var email = $"{Shared.Unique("buyer")}@example.com";

        var job = await ExportAsync(
            app.Shop,
            new
            {
                ids,
                format = "xlsx",
                email,
            }
        );

        var file = (await app.As(null).GetAsync(job.Text("files.0.url"))).Body;
        using var workbook = Workbook(file);
        var quotes = workbook.GetSheetAt(0);
        var lines = workbook.GetSheetAt(1);
        Assert.Equal("Quotes", quotes.SheetName);
        Assert.Equal("Lines", lines.SheetName);
        Assert.Equal("3", job.Text("progress.done"));

        // The customer's list names no tax, so the default list's 8 % applies.
        Assert.Equal([5.94, 10.8], quotes.Column("Total").Select(cell => cell.NumericCellValue));
        Assert.True(DateUtil.IsCellDateFormatted(quotes.Column("Date")[0]));
        Assert.Equal(
            ["=1+1", "Größe, \"groß\"", "=1+1"],
            lines.Column("Description").Select(cell => cell.StringCellValue)
        );
        Assert.All(lines.Column("Description"), cell => Assert.Equal(CellType.String, cell.CellType));
        Assert.Equal(file, Convert.FromBase64String((await app.MailToAsync(email)).Attachments![0].Content!));
    }

    [Fact]
    public async Task A_rebate_over_two_rates_has_a_line_for_each_and_every_document_adds_up()
    {
        var app = await Shared.AppAsync();
        var customer = Shared.Unique("mixed");
        await app.Operator.LoadPricesAsync(customer, "sku,unit_price,tax_rate\nBOLT,20.00,19\nFOOD,10.00,7");
        var first = await app.Sales.QuoteAsync("sku,qty\nBOLT,1\nFOOD,1", new { customer });
        var charges = new[] { new { description = "Rebate", amount = "-10.00" } };
        var id = await app.Sales.ReviseAsync(first.Text("id"), new { charges });

        var job = await ExportAsync(app.Sales, new { ids = new[] { id }, format = "xlsx" });

        using var export = Workbook((await app.Sales.GetAsync(job.Text("files.0.url"))).Body);
        var lines = export.GetSheet("Lines");
        Assert.Equal([20, 10, -3.33, -6.67], lines.Column("Total").Select(cell => cell.NumericCellValue));
        Assert.Equal([19, 7, 7, 19], lines.Column("Tax rate (%)").Select(cell => cell.NumericCellValue));
        Assert.Equal(23, export.GetSheet("Quotes").Column("Total")[0].NumericCellValue);

        var pdf = PdfText((await app.Sales.GetAsync($"/api/quotes/{id}/pdf")).Body);
        Assert.All(["-10.00", "on 6.67", "0.47", "on 13.33", "2.53", "23.00"], figure =>
            Assert.Contains(figure, pdf, StringComparison.Ordinal)
        );

        using var workbook = Workbook((await app.Sales.GetAsync($"/api/quotes/{id}/xlsx")).Body);
        var figures = workbook.GetSheetAt(0).Column("Value").Where(cell => cell?.CellType == CellType.Numeric);
        Assert.Equal([-10, 20, 0.47, 2.53, 23], figures.TakeLast(5).Select(cell => cell.NumericCellValue));
    }

    [Fact]
    public async Task A_filter_becomes_a_CSV_that_Excel_opens_with_formulas_disarmed()
    {
        var app = await Shared.AppAsync();
        var (customer, _) = await TwoQuotesAsync(app);
        await app.As("othershop").QuoteAsync("sku,qty\n0042,99", new { customer });

        var job = await ExportAsync(
            app.Shop,
            new
            {
                filter = new
                {
                    customer,
                    from = "2020-01-01",
                    to = "2200-01-01",
                },
                format = "csv",
            }
        );

        var file = (await app.Shop.GetAsync(job.Text("files.0.url"))).Body;
        Assert.Equal(Encoding.UTF8.GetPreamble(), file[..3]);
        Assert.EndsWith("TRUE,open\r\n", Encoding.UTF8.GetString(file), StringComparison.Ordinal);
        using var csv = new CsvReader(new StreamReader(new MemoryStream(file)), CultureInfo.InvariantCulture);
        var rows = csv.GetRecords<object>()
            .Cast<IDictionary<string, object>>()
            .Select(row => $"{row["Reference"]} {row["SKU"]} {row["Description"]} {row["Total"]}");
        Assert.Equal(["'@second 0042 '=1+1 10.00", "first 0042 '=1+1 2.50", "first '-B Größe, \"groß\" 3.00"], rows);
    }

    [Fact]
    public async Task What_the_caller_may_not_see_cannot_be_exported()
    {
        var app = await Shared.AppAsync();
        var (customer, ids) = await TwoQuotesAsync(app);

        Assert.Equal("404 notFound", (await app.As("othershop").PostAsync("/api/exports", new { ids })).Problem);
        Assert.Equal(
            "403 forbidden",
            (await app.As("acme").PostAsync("/api/exports", new { filter = new { customer } })).Problem
        );
        Assert.Equal(
            "0",
            (await ExportAsync(app.As("othershop"), new { filter = new { customer } })).Text("result.quotes")
        );
        Assert.Equal("400 invalidRequest", (await app.Shop.PostAsync("/api/exports", new { format = "csv" })).Problem);
    }

    private static async Task<(string Customer, string[] Ids)> TwoQuotesAsync(RunningApp app)
    {
        var customer = Shared.Unique("customer");
        await app.Operator.LoadPricesAsync(
            customer,
            "sku,description,unit_price\n0042,=1+1,2.50\n-B,\"Größe, \"\"groß\"\"\",1"
        );
        var first = await app.Shop.QuoteAsync("sku,qty\n0042,1\n-B,3", new { customer, reference = "first" });
        return (
            customer,
            [
                first.Text("id"),
                (await app.Shop.QuoteAsync("sku,qty\n0042,4", new { customer, reference = "@second" })).Text("id"),
            ]
        );
    }

    private static async Task<JsonElement> ExportAsync(ApiClient caller, object request) =>
        await caller.FinishAsync((await caller.PostAsync("/api/exports", request)).Json(202).Text("id"));
}
