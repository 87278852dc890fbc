using System.Text;
using Azure;
using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Customers;

/// <summary>
/// How customers are laid out in the table: a row for each, for each contact and for each display name. All are in one
/// partition, so that one transaction keeps them in step.
/// </summary>
internal static class CustomerRows
{
    public const string Partition = "customers";
    public const int MaxRowsInTransaction = 100;
    public const string CursorBeforeAll = "0";

    private const string EntryPrefix = "name~";
    private const int SortedBytes = 30;

    /// <summary>The name's first bytes give the rows their order, and its hash tells long names apart.</summary>
    public static string EntryKey(string name)
    {
        var bytes = Encoding.UTF8.GetBytes(name.Trim().ToUpperInvariant());
        var start = Convert.ToHexStringLower(bytes.Take(SortedBytes).ToArray());
        return $"{EntryPrefix}{start}00{Rows.HashName(name)}";
    }

    public static string ContactKey(string contact) => $"contact~{Rows.HashName(contact)}";

    public static string DisplayNameKey(string displayName) => $"display~{Rows.HashName(displayName)}";

    /// <summary>The rows that are read before a customer is saved with these values.</summary>
    public static List<string> KeysConcerning(Customer customer)
    {
        var keys = new List<string> { EntryKey(customer.Name), DisplayNameKey(customer.Name) };
        keys.AddRange(customer.Contacts.Select(ContactKey));
        if (customer.DisplayName is not null)
        {
            keys.Add(DisplayNameKey(customer.DisplayName));
        }

        return keys;
    }

    /// <summary>The cursor of the page that follows this customer.</summary>
    public static string CursorAfter(string name) => EntryKey(name)[EntryPrefix.Length..];

    public static string FilterOfEntriesAfter(string? cursor)
    {
        var start = EntryPrefix + cursor;
        var end = EntryPrefix + "~";
        return TableClient.CreateQueryFilter($"PartitionKey eq {Partition} and RowKey gt {start} and RowKey lt {end}");
    }

    /// <summary>The actions that write a customer's own row and the rows of their contacts.</summary>
    public static List<TableTransactionAction> ActionsFor(CustomerWrite write)
    {
        var actions = new List<TableTransactionAction>();
        var name = write.Before.Name;
        if (write.After != CustomerEntry.Empty)
        {
            actions.Add(Put(EntryKey(name), write.After, write.Before.Version));
        }
        else if (write.Before.Version is { } version)
        {
            actions.Add(Delete(EntryKey(name), version));
        }

        var oldContacts = write.Before.Entry.Record?.Contacts ?? [];
        var newContacts = write.After.Record?.Contacts ?? [];
        foreach (var contact in oldContacts.Except(newContacts))
        {
            actions.Add(Delete(ContactKey(contact), ETag.All));
        }

        // Adding fails if the row exists, which is what keeps a contact from belonging to two customers.
        foreach (var contact in newContacts.Except(oldContacts))
        {
            actions.Add(Put(ContactKey(contact), name, version: null));
        }

        return actions;
    }

    /// <param name="version">Of the row that is replaced. Null adds a row.</param>
    public static TableTransactionAction Put<T>(string key, T value, ETag? version)
    {
        var row = Rows.Pack(Partition, key, value);
        if (version is null)
        {
            return new TableTransactionAction(TableTransactionActionType.Add, row);
        }

        return new TableTransactionAction(TableTransactionActionType.UpdateReplace, row, version.Value);
    }

    public static TableTransactionAction Delete(string key, ETag version) =>
        new(TableTransactionActionType.Delete, new TableEntity(Partition, key), version);
}
