namespace Exports.Functions.Customers;

/// <summary>In the order in which a part is added to an address that lacks it.</summary>
internal enum AddressPart
{
    /// <summary>The line was typed, or imported by a release that did not keep its column.</summary>
    Unknown,
    Street,
    Street2,
    Street3,
    Street4,
    Postcode,
    City,
    State,
    Country,
}

internal sealed record AddressLine(AddressPart Part, string Text)
{
    /// <summary>A customer's address. A line keeps its part for as long as its text is what was imported.</summary>
    public static List<AddressLine> Of(CustomerEntry entry)
    {
        var imported = entry.AddressParts?.ToList() ?? [];
        var lines = new List<AddressLine>();
        foreach (var text in entry.Record?.Address ?? [])
        {
            var line = imported.Find(candidate => candidate.Text == text) ?? new AddressLine(AddressPart.Unknown, text);
            imported.Remove(line);
            lines.Add(line);
        }

        return lines;
    }
}
