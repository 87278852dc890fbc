namespace Exports.Functions.Tests.Support;

/// <summary>What the tests of the desk do over and over.</summary>
public static class DeskApp
{
    public const string Prices = """
        sku,description,min_qty,unit_price,tax_rate
        AB-100,Hex bolt M6,1,1.00,10
        AB-100,,100,0.80,10
        CD-200,Flat washer M6,1,2.00,10
        EF-300,Lock nut M6 zinc plated,1,3.00,10
        """;

    public const string Unsure = "Part,Description,Qty\nAB-100,Bolt,10\nXJ-55,M6 lock nuts,4\nCD-200,Washer,3+2";

    public static async Task<RunningApp> StartAsync(Dictionary<string, string>? settings = null)
    {
        settings = new(settings ?? []);
        settings.TryAdd("Review__When", "unsure");
        var app = await RunningApp.StartAsync(settings);
        await app.Operator.LoadPricesAsync("default", Prices);
        return app;
    }

    /// <returns>The new quote's id, once it is priced.</returns>
    public static async Task<string> ReviseAsync(this ApiClient sales, string id, object revision) =>
        (
            await sales.FinishAsync(
                (await sales.PostAsync($"/api/quotes/{id}/revisions", revision)).Json(202).Text("id")
            )
        ).Text("id");

    public static async Task<string> StateAsync(this ApiClient client, string id) =>
        (await client.ReadAsync($"/api/quotes/{id}/state")).Text("state");

    public static async Task<Local.Mail.SendRequest> MailAboutAsync(
        this RunningApp app,
        string address,
        string subject
    ) =>
        (
            await Wait.ForAsync(
                () =>
                    Task.FromResult(
                        app.Mails.Where(mail =>
                                mail.Recipients.Contains(address)
                                && mail.SubjectLine.Contains(subject, StringComparison.Ordinal)
                            )
                            .ToList()
                    ),
                mails => mails.Count > 0
            )
        ).Single();
}
