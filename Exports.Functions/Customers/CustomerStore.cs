using Azure;
using Azure.Data.Tables;
using Exports.Functions.Http;
using Exports.Functions.Storage;
using Exports.Quoting;

namespace Exports.Functions.Customers;

/// <summary>Keeps customers, and finds them by name, by contact or by display name.</summary>
public sealed class CustomerStore
{
    internal const int MaxTries = 20;

    private const int CustomersInMigrationStep = 40;

    private readonly TableClient table;
    private readonly CustomerRowReader reader;
    private readonly DisplayNameIndex displayNames;
    private readonly Lock migrationLock = new();
    private Task? migration;

    public CustomerStore(StorageAccount storage)
    {
        table = storage.Table(StorageNames.StateTable);
        reader = new CustomerRowReader(table);
        displayNames = new DisplayNameIndex(table, reader);
    }

    private CustomerStore(TableClient table, CustomerRowReader reader)
    {
        this.table = table;
        this.reader = reader;
        displayNames = new DisplayNameIndex(table, reader);
    }

    /// <summary>
    /// A store that has read in bulk what it takes to check and write these customers. Its copy goes stale, so a write
    /// that it cannot make must be tried again on this store.
    /// </summary>
    internal async Task<CustomerStore> ReadAheadAsync(IEnumerable<Customer> customers)
    {
        await MigrateOnceAsync();
        var keys = customers.SelectMany(CustomerRows.KeysConcerning);
        return new CustomerStore(table, await reader.ReadAheadAsync(keys));
    }

    internal async Task<CustomerEntry?> FindAsync(string name, CancellationToken cancellation = default)
    {
        var stored = await ReadAsync(name, cancellation);
        if (stored.Version is null)
        {
            return null;
        }

        return stored.Entry;
    }

    /// <summary>The name of the customer who has this address, or else its domain.</summary>
    internal async Task<string?> OfContactAsync(string address)
    {
        var owner = await FindOwnerAsync(address);
        if (owner is not null)
        {
            return owner;
        }

        var domain = address[address.LastIndexOf('@')..];
        return await FindOwnerAsync(domain);
    }

    /// <summary>
    /// The names of the customers whose display name is this text, whatever its case: as a rule none or one. A customer
    /// whose name is the text too is left out.
    /// </summary>
    internal async Task<List<string>> FindNamesByDisplayNameAsync(string text, CancellationToken cancellation = default)
    {
        await MigrateOnceAsync().WaitAsync(cancellation);
        return await displayNames.FindNamesAsync(text, cancellation);
    }

    /// <summary>
    /// Customers in order of name, but for the one whose name is the search itself, who comes first. A search reads on
    /// until it has a page, so a rare word reads all customers.
    /// </summary>
    internal async Task<Http.Page<Customer>> ListAsync(int limit, string? cursor, string? search = null)
    {
        var customers = new List<Customer>();
        if (search is not null && cursor is null && await FindAsync(search) is { Record: { } exactMatch })
        {
            customers.Add(exactMatch);
        }

        var filter = new CustomerSearch(search);
        var next = cursor ?? CustomerRows.CursorBeforeAll;
        int? rowsInCall = search is null ? limit + 1 : null;
        await foreach (var stored in ReadRecordsAsync(cursor, rowsInCall))
        {
            var customer = stored.Entry.Record!;
            if (!filter.Matches(customer) || filter.IsNameOf(customer))
            {
                continue;
            }

            if (customers.Count == limit)
            {
                return new Http.Page<Customer>(customers, next);
            }

            customers.Add(customer);
            next = CustomerRows.CursorAfter(customer.Name);
        }

        return new Http.Page<Customer>(customers);
    }

    /// <summary>Applies a change, and applies it again if another writer came first.</summary>
    internal async Task<CustomerEntry> UpdateAsync(string name, Func<CustomerEntry, CustomerEntry> change)
    {
        for (var tries = 0; tries < MaxTries; tries++)
        {
            var before = await ReadAsync(name);
            var write = new CustomerWrite(before, change(before.Entry));
            if (write.After == before.Entry || await TryWriteAsync([write]))
            {
                return write.After;
            }

            var taken = await DescribeTakenContactAsync(write);
            if (taken is not null)
            {
                throw Problem.Conflict("contactTaken", taken);
            }
        }

        throw TooManyWriters();
    }

    internal async Task<StoredCustomer> ReadAsync(string name, CancellationToken cancellation = default)
    {
        var row = await reader.FindAsync(CustomerRows.EntryKey(name), cancellation);
        if (row is null)
        {
            return new StoredCustomer(name, CustomerEntry.Empty, Version: null);
        }

        return new StoredCustomer(name, Rows.Unpack<CustomerEntry>(row), row.ETag);
    }

    /// <summary>Stores all the writes in one transaction.</summary>
    /// <returns>False, with nothing stored, if another writer came first or a contact is taken.</returns>
    internal async Task<bool> TryWriteAsync(IReadOnlyList<CustomerWrite> writes)
    {
        var actions = writes.SelectMany(CustomerRows.ActionsFor).ToList();
        actions.AddRange(await displayNames.ActionsForAsync(writes));
        if (actions.Count == 0)
        {
            return true;
        }

        try
        {
            await table.SubmitTransactionAsync(actions);
            return true;
        }
        catch (RequestFailedException conflict) when (conflict.Status is 404 or 409 or 412)
        {
            return false;
        }
    }

    /// <summary>Says which contact that the write adds is another customer's. Null if none is.</summary>
    internal async Task<string?> DescribeTakenContactAsync(CustomerWrite write)
    {
        var oldContacts = write.Before.Entry.Record?.Contacts ?? [];
        var newContacts = write.After.Record?.Contacts ?? [];
        foreach (var contact in newContacts.Except(oldContacts))
        {
            var owner = await FindOwnerAsync(contact);
            if (owner is not null && !Customer.IsSameName(owner, write.Before.Name))
            {
                return $"{contact} is already a contact of {Wording.Quoted(owner)}.";
            }
        }

        return null;
    }

    /// <summary>It counts as an outage: a caller gets 503, and a job is tried again.</summary>
    internal static TimeoutException TooManyWriters() => new("Other writers kept changing the same customer.");

    private async Task<string?> FindOwnerAsync(string contact)
    {
        var row = await reader.FindAsync(CustomerRows.ContactKey(contact));
        if (row is null)
        {
            return null;
        }

        return Rows.Unpack<string>(row);
    }

    private async IAsyncEnumerable<StoredCustomer> ReadRecordsAsync(string? cursor, int? rowsInCall)
    {
        await foreach (var row in table.QueryAsync<TableEntity>(CustomerRows.FilterOfEntriesAfter(cursor), rowsInCall))
        {
            var entry = Rows.Unpack<CustomerEntry>(row);
            if (entry.Record is not null)
            {
                yield return new StoredCustomer(entry.Record.Name, entry, row.ETag);
            }
        }
    }

    private Task MigrateOnceAsync()
    {
        lock (migrationLock)
        {
            if (migration is null || migration.IsFaulted || migration.IsCanceled)
            {
                migration = IndexOlderCustomersAsync();
            }

            return migration;
        }
    }

    /// <summary>
    /// Writing a customer again, unchanged, adds them to the index. The mark comes last, so a crash half-way only means
    /// that this runs again.
    /// </summary>
    private async Task IndexOlderCustomersAsync()
    {
        if (await displayNames.IsCompleteAsync())
        {
            return;
        }

        var customers = ReadRecordsAsync(cursor: null, rowsInCall: null)
            .Where(stored => stored.Entry.Record!.DisplayName is not null);
        await foreach (var step in customers.Chunk(CustomersInMigrationStep))
        {
            await WriteAgainAsync(step);
        }

        await displayNames.MarkCompleteAsync();
    }

    private async Task WriteAgainAsync(StoredCustomer[] customers)
    {
        for (var tries = 0; tries < MaxTries; tries++)
        {
            var writes = customers.Select(stored => new CustomerWrite(stored, stored.Entry)).ToList();
            if (await TryWriteAsync(writes))
            {
                return;
            }

            customers = await Task.WhenAll(customers.Select(stored => ReadAsync(stored.Name)));
        }

        throw TooManyWriters();
    }
}
