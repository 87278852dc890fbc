using Exports.Functions.Http;
using Exports.Functions.Mail;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Customers;

internal sealed record Customer(string Name)
{
    // They are written in one transaction with the record, which holds 100 rows: the old ones and the new.
    private const int MostContacts = 45;

    private static readonly string[] FieldNames =
    [
        "name",
        "displayName",
        "address",
        "taxId",
        "contacts",
        "language",
        "priceList",
        "discount",
        "taxExempt",
        "terms",
    ];

    public string? DisplayName { get; init; }

    public IReadOnlyList<string> Address { get; init; } = [];

    public string? TaxId { get; init; }

    /// <summary>Addresses, and whole domains as "@example.com", in lower case.</summary>
    public IReadOnlyList<string> Contacts { get; init; } = [];

    public string? Language { get; init; }

    /// <summary>In place of the list that has the customer's own name.</summary>
    public string? PriceList { get; init; }

    public decimal? Discount { get; init; }

    public bool TaxExempt { get; init; }

    public string? Terms { get; init; }

    /// <summary>A name among the fields is ignored, so that what was read can be sent back.</summary>
    public static Customer Read(string name, Fields fields) =>
        new Customer(CheckedName(name))
        {
            DisplayName = fields.Only(FieldNames).Text("displayName"),
            Address = fields.Lines("address", most: 8),
            TaxId = fields.Text("taxId", 50),
            Language = fields.Language(),
            PriceList = fields.Text("priceList"),
            Discount = fields.Between("discount", 0, 100)?.Trimmed(),
            TaxExempt = fields.Flag("taxExempt") ?? false,
            Terms = fields.Text("terms", 2000),
        }.WithContacts(fields.Lines("contacts", MostContacts));

    public static string CheckedName(string name) =>
        name.Trim() is { Length: > 0 and <= 200 } trimmed && !trimmed.Any(char.IsControl)
            ? trimmed
            : throw Problem.Invalid("A customer's name is one line of at most 200 characters.");

    public Customer WithContacts(IEnumerable<string> more)
    {
        List<string> all = [.. Contacts.Concat(more.Select(contact => contact.ToLowerInvariant())).Distinct()];
        if (
            all.Find(contact => !EmailAddress.IsValid(contact.StartsWith('@') ? $"anyone{contact}" : contact)) is
            { } wrong
        )
        {
            throw Problem.Invalid(
                $"The contact {Wording.Quoted(wrong)} is neither an address nor a domain such as @example.com."
            );
        }

        return all.Count <= MostContacts
            ? this with
            {
                Contacts = all,
            }
            : throw Problem.Invalid(
                $"A customer may have {MostContacts} contacts. A domain covers all of its addresses."
            );
    }

    public Addressee ToAddressee() => new(DisplayName, Address, TaxId, TaxExempt, Discount, Terms);
}
