using System.Text.Json.Serialization;
using Azure;

namespace Exports.Functions.Customers;

/// <summary>What is kept under a customer's name. They can have part numbers or habits and no record, or the reverse.</summary>
internal sealed record CustomerEntry(Customer? Record, bool HasPartNumbers)
{
    public static CustomerEntry Empty { get; } = new(Record: null, HasPartNumbers: false);

    /// <summary>Spares the quotes of a customer who has none the call that would find that out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasHabits { get; init; }

    /// <summary>Which line of the address is the street, the city and so on, as far as imports have told.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AddressLine>? AddressParts { get; init; }
}

/// <summary>An entry as it was read.</summary>
/// <param name="Version">Null if nothing is stored under the name.</param>
internal sealed record StoredCustomer(string Name, CustomerEntry Entry, ETag? Version);

/// <summary>A change that is stored only if nobody has changed the customer since they were read.</summary>
internal sealed record CustomerWrite(StoredCustomer Before, CustomerEntry After);
