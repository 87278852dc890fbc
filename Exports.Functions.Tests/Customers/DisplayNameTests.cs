using Azure;
using Exports.Functions.Customers;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Customers;

public sealed class DisplayNameTests
{
    [Fact]
    public async Task The_index_follows_each_change_and_a_lookup_is_one_read()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<CustomerStore>();
        await SaveAsync(store, "north", "Acme Ltd");
        await SaveAsync(store, "south", "ACME LTD");
        Assert.Equal(["north", "south"], await store.FindNamesByDisplayNameAsync(" acme ltd "));

        await SaveAsync(store, "NORTH", "Acme North");
        Assert.Equal(["south"], await store.FindNamesByDisplayNameAsync("Acme Ltd"));
        Assert.Equal(["NORTH"], await store.FindNamesByDisplayNameAsync("Acme North"));

        await store.UpdateAsync("south", _ => CustomerEntry.Empty);
        Assert.Empty(await store.FindNamesByDisplayNameAsync("Acme Ltd"));

        var call = Assert.Single(await bench.CallsOfAsync(() => store.FindNamesByDisplayNameAsync("Acme North")));
        Assert.Contains("RowKey=", call, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Customers_from_before_the_index_are_found_even_if_indexing_them_is_interrupted()
    {
        await using var bench = await Workbench.StartAsync();
        var state = bench.Get<StateTable>();
        for (var number = 10; number < 60; number++)
        {
            var record = new
            {
                name = $"c{number}",
                displayName = $"Firm {number}",
                terms = "Net 60.",
            };
            await state.PutAsync(
                "customers",
                CustomerRows.EntryKey(record.name),
                new { record, hasPartNumbers = true }
            );
        }

        var store = bench.Get<CustomerStore>();
        bench.CrashAt("$batch");
        await Assert.ThrowsAsync<RequestFailedException>(() => store.FindNamesByDisplayNameAsync("Firm 10"));
        bench.Tap.Reset();

        Assert.Equal(["c10"], await store.FindNamesByDisplayNameAsync("Firm 10"));
        Assert.Equal(["c59"], await store.FindNamesByDisplayNameAsync("Firm 59"));
        var entry = await store.FindAsync("c59");
        Assert.Equal("Net 60.", entry?.Record?.Terms);
        Assert.True(entry?.HasPartNumbers);
    }

    [Fact]
    public async Task The_largest_change_to_a_customer_fits_in_one_transaction()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<CustomerStore>();
        foreach (var domain in new[] { "old", "new" })
        {
            var contacts = Enumerable.Range(1, Customer.MaxContacts).Select(number => $"{number}@{domain}.example");
            var customer = new Customer("acme") { DisplayName = domain }.WithContacts(contacts);
            await store.UpdateAsync("acme", entry => entry with { Record = customer });
        }

        Assert.Null(await store.OfContactAsync("45@old.example"));
        Assert.Equal("acme", await store.OfContactAsync("45@new.example"));
    }

    private static Task<CustomerEntry> SaveAsync(CustomerStore store, string name, string displayName) =>
        store.UpdateAsync(name, entry => entry with { Record = new Customer(name) { DisplayName = displayName } });
}
