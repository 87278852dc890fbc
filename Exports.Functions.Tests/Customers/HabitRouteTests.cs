namespace Exports.Functions.Tests.Customers;

public sealed class HabitRouteTests
{
    private const string Habits = "/api/customers/acme/habits";

    [Fact]
    public async Task Staff_see_and_forget_habits_and_they_go_with_the_customer()
    {
        await using var app = await DeskApp.StartAsync();
        async Task<string> AskAsync(string csv) =>
            (await app.Sales.QuoteAsync(csv, new { customer = "acme" })).Text("id");
        async Task SettleAsync(string id, object revision) =>
            (await app.Sales.PostAsync($"/api/quotes/{await app.Sales.ReviseAsync(id, revision)}/release")).Json();

        var rival = await AskAsync("Part,Total qty,Qty per board\nAB-100,4,9\nCD-200,7,3");
        await SettleAsync(rival, new { quantityColumn = "Qty per board", rememberConfirmed = true });
        var spares = await AskAsync("Part,Qty,Spares\nAB-100,4,1\nCD-200,7,3");
        await SettleAsync(spares, new { confirm = (string[])["addedQuantity"], rememberConfirmed = true });
        (await app.Sales.SendAsync("PUT", "/api/customers/acme", new { terms = "Net 45." })).Json();

        var habits = await app.Sales.ReadAsync(Habits);
        var layout = $"{Habits}/{habits.Text("items.1.id")}";
        Assert.Equal(["template", "layout"], habits.Each("items", "kind"));
        Assert.Equal("open", await app.Sales.StateAsync(await AskAsync("Part,Total qty,Qty per board\nEF-300,2,8")));
        Assert.Equal(403, (await app.Shop.GetAsync(Habits)).Status);
        Assert.Equal(403, (await app.Shop.SendAsync("DELETE", layout)).Status);

        Assert.Equal(204, (await app.Sales.SendAsync("DELETE", layout)).Status);
        Assert.Equal(204, (await app.Sales.SendAsync("DELETE", layout)).Status);
        Assert.Equal("held", await app.Sales.StateAsync(await AskAsync("Part,Total qty,Qty per board\nEF-300,3,8")));

        Assert.Equal(400, (await app.Sales.SendAsync("DELETE", "/api/customers/habits?name=acme")).Status);
        Assert.Equal(["template"], (await app.Sales.ReadAsync(Habits)).Each("items", "kind"));

        await app.Sales.SendAsync("DELETE", "/api/customers/acme");
        Assert.Empty((await app.Sales.ReadAsync(Habits)).Each("items", "id"));
    }
}
