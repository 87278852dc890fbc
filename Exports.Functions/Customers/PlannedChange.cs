using System.Globalization;
using Exports.Functions.Http;

namespace Exports.Functions.Customers;

/// <summary>A stored value that an empty cell erases.</summary>
internal sealed record ClearedValue(int Row, string Customer, string Field, string Was);

/// <summary>What one row of an import does to one customer. A field that the file has no column for stays.</summary>
internal sealed class PlannedChange
{
    /// <exception cref="ProblemException">The row and the stored record together pass a limit.</exception>
    public PlannedChange(ImportedCustomer row, StoredCustomer stored)
    {
        Row = row;
        var before = stored.Entry.Record ?? new Customer(row.Values.Name);
        Name = before.Name;

        var address = MergeAddress(stored.Entry);
        var after = MergeFields(before) with { Address = address.Select(line => line.Text).ToList() };
        Write = new CustomerWrite(stored, stored.Entry with { Record = after, AddressParts = address });
    }

    public ImportedCustomer Row { get; }

    /// <summary>As the stored record spells it, if there is one.</summary>
    public string Name { get; }

    public CustomerWrite Write { get; }

    public List<ClearedValue> Cleared { get; } = [];

    public bool IsAddressUnclear { get; private set; }

    public bool IsNew => Write.Before.Entry.Record is null;

    public bool ChangesRecord => !IsResultOfThis(Write.Before.Entry);

    /// <summary>Also true when all that is new is which line of the address is which part.</summary>
    public bool NeedsWrite =>
        ChangesRecord || !AddressLine.Of(Write.Before.Entry).SequenceEqual(AddressLine.Of(Write.After));

    /// <summary>Puts back what was there. A customer whom someone has changed since then keeps that change.</summary>
    public CustomerEntry Undo(CustomerEntry current)
    {
        if (!IsResultOfThis(current))
        {
            return current;
        }

        return Write.Before.Entry with
        {
            HasPartNumbers = current.HasPartNumbers,
            HasHabits = current.HasHabits,
        };
    }

    private bool IsResultOfThis(CustomerEntry entry) =>
        entry.Record?.Fingerprint() == Write.After.Record!.Fingerprint();

    private Customer MergeFields(Customer before)
    {
        var values = Row.Values;
        var merged = before with
        {
            DisplayName = Choose("displayName", before.DisplayName, values.DisplayName),
            TaxId = Choose("taxId", before.TaxId, values.TaxId),
            Language = Choose("language", before.Language, values.Language),
            PriceList = Choose("priceList", before.PriceList, values.PriceList),
            Discount = Choose("discount", before.Discount, values.Discount),
            TaxExempt = ChooseTaxExempt(before.TaxExempt),
            Terms = Choose("terms", before.Terms, values.Terms),
        };
        return merged.WithContacts(values.Contacts);
    }

    private T Choose<T>(string field, T stored, T imported)
    {
        if (!Row.HasColumn(field))
        {
            return stored;
        }

        if (stored is not null && imported is null)
        {
            NoteCleared(field, Convert.ToString(stored, CultureInfo.InvariantCulture)!);
        }

        return imported;
    }

    private bool ChooseTaxExempt(bool stored)
    {
        if (!Row.HasColumn("taxExempt"))
        {
            return stored;
        }

        if (stored && Row.IsEmpty("taxExempt"))
        {
            NoteCleared("taxExempt", "true");
        }

        return Row.Values.TaxExempt;
    }

    private IReadOnlyList<AddressLine> MergeAddress(CustomerEntry entry)
    {
        var merged = Row.Address.MergeInto(AddressLine.Of(entry));
        if (merged.Lines.Count > Customer.MaxAddressLines)
        {
            throw Problem.Invalid($"An address may have {Customer.MaxAddressLines} lines.");
        }

        if (merged.Erased.Count > 0)
        {
            NoteCleared("address", string.Join(", ", merged.Erased));
        }

        IsAddressUnclear = merged.IsUnclear;
        return merged.Lines;
    }

    private void NoteCleared(string field, string was) => Cleared.Add(new ClearedValue(Row.Number, Name, field, was));
}
