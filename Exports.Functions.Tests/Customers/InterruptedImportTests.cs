using Azure;
using Exports.Functions.Customers;
using Exports.Functions.Http;

namespace Exports.Functions.Tests.Customers;

/// <summary>Imports that take several transactions: three for 60 customers.</summary>
public sealed class InterruptedImportTests
{
    private static readonly CustomerFile SixtyCustomers = CustomerFile.Read(
        Encoding.UTF8.GetBytes(
            "Customer,Company,Discount,Email\n"
                + string.Join('\n', Enumerable.Range(10, 60).Select(n => $"c{n},Firm {n},5,buyer@{n}.example"))
        )
    );

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(2, true)]
    public async Task A_failed_transaction_undoes_the_whole_import(int failing, bool wasStored)
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<CustomerStore>();
        await store.UpdateAsync("c10", entry => entry with { Record = new Customer("c10") { Discount = 20 } });
        AroundTransactions(bench, async (number, proceed) =>
        {
            if (number != failing || wasStored)
            {
                await proceed();
            }

            if (number == failing)
            {
                throw new RequestFailedException(503, "Busy.");
            }
        });

        var problem = await Assert.ThrowsAsync<ProblemException>(() => ImportAsync(store));

        Assert.Equal("unavailable", problem.Code);
        Assert.Contains("Nothing was imported", problem.Message, StringComparison.Ordinal);
        var left = Assert.Single(await AllAsync(store));
        Assert.Equal(20, left.Discount);
        Assert.Null(await store.OfContactAsync("buyer@11.example"));
        Assert.Empty(await store.FindNamesByDisplayNameAsync("Firm 11"));
    }

    [Fact]
    public async Task An_import_that_cannot_be_undone_says_so_and_the_same_file_completes_it()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<CustomerStore>();
        AroundTransactions(bench, async (number, proceed) =>
        {
            if (number > 1)
            {
                throw new RequestFailedException(503, "Down.");
            }

            await proceed();
        });

        var problem = await Assert.ThrowsAsync<ProblemException>(() => ImportAsync(store));
        bench.Tap.Reset();
        var repeat = await ImportAsync(store);

        Assert.Equal("importIncomplete", problem.Code);
        Assert.Contains("Rows up to 51 may be stored", problem.Message, StringComparison.Ordinal);
        Assert.Equal(35, repeat.Created);
        Assert.Equal(60, (await AllAsync(store)).Count);
    }

    [Fact]
    public async Task A_save_during_the_import_is_kept()
    {
        await using var bench = await Workbench.StartAsync();
        await using var colleague = bench.Neighbour();
        var store = bench.Get<CustomerStore>();
        SaveBeforeThirdTransaction(bench, colleague, new Customer("c69") { Terms = "Net 45." });

        await ImportAsync(store);

        var last = (await AllAsync(store))[^1];
        Assert.Equal("Net 45.", last.Terms);
        Assert.Equal(5, last.Discount);
    }

    [Fact]
    public async Task A_contact_that_is_taken_during_the_import_undoes_it()
    {
        await using var bench = await Workbench.StartAsync();
        await using var colleague = bench.Neighbour();
        var store = bench.Get<CustomerStore>();
        SaveBeforeThirdTransaction(bench, colleague, new Customer("other").WithContacts(["buyer@69.example"]));

        var problem = await Assert.ThrowsAsync<ProblemException>(() => ImportAsync(store));

        Assert.Equal("contactTaken", problem.Code);
        Assert.Equal("other", Assert.Single(await AllAsync(store)).Name);
    }

    [Fact]
    public async Task The_same_file_sent_twice_at_once_is_imported_whole()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<CustomerStore>();

        await Task.WhenAll(ImportAsync(store), ImportAsync(store));

        Assert.Equal(60, (await AllAsync(store)).Count);
    }

    [Fact]
    public async Task A_large_file_is_checked_in_a_few_reads_and_keeps_a_save_made_since()
    {
        await using var bench = await Workbench.StartAsync();
        await using var colleague = bench.Neighbour();
        var store = bench.Get<CustomerStore>();
        var rows = Enumerable.Range(100, 110).Select(n => $"c{n},Firm {n % 100},buyer@{n}.example");
        var file = CustomerFile.Read(Encoding.UTF8.GetBytes($"Customer,Company,Email\n{string.Join('\n', rows)}"));
        var import = new CustomerImport(store);
        await store.FindNamesByDisplayNameAsync("anything");

        var calls = await bench.CallsOfAsync(() => import.PreviewAsync(file));
        SaveBeforeThirdTransaction(bench, colleague, new Customer("c209") { Terms = "Net 45." });
        await import.RunAsync(file);
        var repeat = await import.RunAsync(file);

        Assert.InRange(calls.Count, 1, 2);
        Assert.Equal(0, repeat.Created);
        Assert.Equal(0, repeat.Changed);
        Assert.Equal("Net 45.", (await store.FindAsync("c209"))?.Record?.Terms);
        Assert.Equal(["c109", "c209"], await store.FindNamesByDisplayNameAsync("Firm 9"));
    }

    private static Task<ImportResult> ImportAsync(CustomerStore store) =>
        new CustomerImport(store).RunAsync(SixtyCustomers);

    private static async Task<IReadOnlyList<Customer>> AllAsync(CustomerStore store) =>
        (await store.ListAsync(limit: 100, cursor: null)).Items;

    private static void SaveBeforeThirdTransaction(Workbench bench, Workbench colleague, Customer customer) =>
        AroundTransactions(bench, async (number, proceed) =>
        {
            if (number == 3)
            {
                await colleague
                    .Get<CustomerStore>()
                    .UpdateAsync(customer.Name, entry => entry with { Record = customer });
            }

            await proceed();
        });

    /// <param name="around">Given the transaction's number, from 1, and the call to make or not.</param>
    private static void AroundTransactions(Workbench bench, Func<int, Func<Task>, Task> around)
    {
        var count = 0;
        bench.Tap.Around = (call, proceed) =>
        {
            if (!call.Contains("$batch", StringComparison.Ordinal))
            {
                return proceed();
            }

            return around(Interlocked.Increment(ref count), proceed);
        };
    }
}
