using Exports.Functions.Customers;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Tests.Customers;

public sealed class PartNumberTests
{
    [Fact]
    public async Task Part_numbers_are_replaced_added_to_by_many_at_once_and_removed()
    {
        var sales = (await Shared.AppAsync()).Sales;
        var path = $"/api/customers/{Shared.Unique("c")}/part-numbers";
        string[] added = ["x", "y", "OLD"];

        await sales.SendAsync("PUT", path, ApiClient.Form("Our SKU,Customer part number\nA,old\nB,gone"));
        await Task.WhenAll(
            added.Select(text => sales.PostAsync(path, new { items = new[] { new { asWritten = text, sku = "C" } } }))
        );
        await sales.SendAsync("DELETE", $"{path}?asWritten=GONE");
        var twoMeanings = await sales.PostAsync(path, ApiClient.Form("SKU,Part number\nA,x\nB,X"));

        var all = await sales.ReadAsync(path);
        Assert.Equal(["OLD", "x", "y"], all.Each("items", "asWritten"));
        Assert.Equal(["C", "C", "C"], all.Each("items", "sku"));
        Assert.Equal("422 invalidImport", twoMeanings.Problem);
    }

    [Fact]
    public async Task Adding_the_same_numbers_again_writes_nothing()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<PartNumberStore>();
        PartNumber[] numbers = [new("X-77", "A")];
        await store.AddAsync("acme", numbers);

        var calls = await bench.CallsOfAsync(() => store.AddAsync("acme", numbers));

        Assert.All(calls, call => Assert.StartsWith("GET ", call, StringComparison.Ordinal));
        Assert.Equal(numbers, await store.ReadAsync("acme"));
    }

    [Fact]
    public async Task The_check_for_room_refuses_just_what_adding_refuses_and_writes_nothing()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<PartNumberStore>();
        await store.AddAsync("acme", Enumerable.Range(0, 50_000).Select(number => new PartNumber($"X-{number}", "A")));
        PartNumber[] oneMore = [new("Y", "B")];

        var calls = await bench.CallsOfAsync(() => store.EnsureRoomAsync("acme", [new PartNumber("x-7", "B")]));
        var checking = await Assert.ThrowsAsync<InputException>(() => store.EnsureRoomAsync("acme", oneMore));
        var adding = await Assert.ThrowsAsync<InputException>(() => store.AddAsync("acme", oneMore));

        Assert.StartsWith("GET ", Assert.Single(calls), StringComparison.Ordinal);
        Assert.Equal("tooManyRows", checking.Code);
        Assert.Equal(adding.Message, checking.Message);
        Assert.DoesNotContain(await store.ReadAsync("acme"), number => number.Sku == "B");
    }
}
