using System.Text;
using Azure;
using Azure.Data.Tables;
using Exports.Functions.Http;
using Exports.Functions.Storage;
using Exports.Quoting;

namespace Exports.Functions.Customers;

/// <summary>What is kept under a customer's name. Either part may be there without the other.</summary>
internal sealed record CustomerEntry(Customer? Record, bool HasPartNumbers);

/// <summary>Customers in order of name, and a row for each contact, so that none belongs to two.</summary>
public sealed class CustomerStore(StorageAccount storage)
{
    private const string Partition = "customers";
    private const string Names = "name~";

    private readonly TableClient table = storage.Table(StorageNames.StateTable);

    internal async Task<CustomerEntry?> FindAsync(string name, CancellationToken cancellation = default) =>
        await table.FindRowAsync(Partition, KeyOf(name), cancellation) is { } row
            ? Rows.Unpack<CustomerEntry>(row)
            : null;

    /// <summary>The name of the customer who has this address, or else its domain.</summary>
    internal async Task<string?> OfContactAsync(string address) =>
        await OwnerAsync(address) ?? await OwnerAsync(address[address.LastIndexOf('@')..]);

    internal async Task<Http.Page<Customer>> ListAsync(int limit, string? cursor)
    {
        var range = TableClient.CreateQueryFilter(
            $"PartitionKey eq {Partition} and RowKey gt {Names + cursor} and RowKey lt {Names + "~"}"
        );
        var rows = await table.QueryAsync<TableEntity>(range, limit + 1).Take(limit + 1).ToListAsync();
        return new(
            [.. rows.Take(limit).Select(row => Rows.Unpack<CustomerEntry>(row).Record).OfType<Customer>()],
            rows.Count > limit ? rows[limit - 1].RowKey[Names.Length..] : null
        );
    }

    /// <summary>Applies a change, and again if another writer came first.</summary>
    internal async Task<CustomerEntry> UpdateAsync(string name, Func<CustomerEntry, CustomerEntry> change)
    {
        for (var tries = 1; ; tries++)
        {
            var row = await table.FindRowAsync(Partition, KeyOf(name), default);
            var before = row is null ? new(null, false) : Rows.Unpack<CustomerEntry>(row);
            var after = change(before);
            var (old, kept) = (before.Record?.Contacts ?? [], after.Record?.Contacts ?? []);
            List<TableTransactionAction> actions =
            [
                .. Write(
                    row,
                    after == new CustomerEntry(null, false) ? null : Rows.Pack(Partition, KeyOf(name), after)
                ),
                .. old.Except(kept)
                    .Select(contact => new TableTransactionAction(
                        TableTransactionActionType.Delete,
                        new TableEntity(Partition, ContactKey(contact)),
                        ETag.All
                    )),
                .. kept.Except(old)
                    .Select(contact => new TableTransactionAction(
                        TableTransactionActionType.Add,
                        Rows.Pack(Partition, ContactKey(contact), name)
                    )),
            ];
            try
            {
                await (actions.Count == 0 ? Task.CompletedTask : table.SubmitTransactionAsync(actions));
                return after;
            }
            catch (RequestFailedException conflict) when (conflict.Status is 404 or 409 or 412 && tries < 20)
            {
                await RefuseTakenAsync(name, kept.Except(old));
            }
        }
    }

    internal async Task RefuseTakenAsync(string name, IEnumerable<string> contacts)
    {
        foreach (var contact in contacts)
        {
            if (await OwnerAsync(contact) is { } owner && KeyOf(owner) != KeyOf(name))
            {
                throw Problem.Conflict("contactTaken", $"{contact} is already a contact of {Wording.Quoted(owner)}.");
            }
        }
    }

    private static TableTransactionAction[] Write(TableEntity? before, TableEntity? after) =>
        (before, after) switch
        {
            (null, null) => [],
            (null, _) => [new(TableTransactionActionType.Add, after)],
            (_, null) => [new(TableTransactionActionType.Delete, before, before.ETag)],
            _ => [new(TableTransactionActionType.UpdateReplace, after, before.ETag)],
        };

    // The start of the name, in hex, gives the order.
    private static string KeyOf(string name) =>
        $"{Names}{Convert.ToHexStringLower([.. Encoding.UTF8.GetBytes(name.Trim().ToUpperInvariant()).Take(30), 0])}{Rows.HashName(name)}";

    private static string ContactKey(string contact) => $"contact~{Rows.HashName(contact)}";

    private async Task<string?> OwnerAsync(string contact) =>
        await table.FindRowAsync(Partition, ContactKey(contact), default) is { } row ? Rows.Unpack<string>(row) : null;
}
