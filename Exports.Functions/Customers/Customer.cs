using Exports.Functions.Http;
using Exports.Functions.Mail;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Customers;

/// <summary>What the seller knows of a customer. The API gives it, and storage keeps it, in this shape.</summary>
/// <param name="Name">The customer's key, whatever its case: often an account number.</param>
internal sealed record Customer(string Name)
{
    public const int MaxAddressLines = 8;

    // A transaction holds 100 rows: the record, two for display names, and both the old contacts and the new.
    public const int MaxContacts = 45;

    private const int MaxNameLength = 200;

    public string? DisplayName { get; init; }

    public IReadOnlyList<string> Address { get; init; } = [];

    public string? TaxId { get; init; }

    /// <summary>Addresses, and whole domains as "@example.com", in lower case.</summary>
    public IReadOnlyList<string> Contacts { get; init; } = [];

    public string? Language { get; init; }

    /// <summary>Used in place of the list that has the customer's own name.</summary>
    public string? PriceList { get; init; }

    public decimal? Discount { get; init; }

    public bool TaxExempt { get; init; }

    /// <summary>Payment terms, printed in place of the seller's.</summary>
    public string? Terms { get; init; }

    public static Customer Read(string name, Fields fields)
    {
        // "name" and "warnings" are ignored, so that an answer can be sent back as it is.
        fields.Only(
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
            "warnings"
        );
        var customer = new Customer(CheckedName(name))
        {
            DisplayName = fields.Text("displayName"),
            Address = fields.Lines("address", MaxAddressLines),
            TaxId = fields.Text("taxId", maxLength: 50),
            Language = fields.Language(),
            PriceList = fields.Text("priceList"),
            Discount = fields.Between("discount", 0, 100)?.Trimmed(),
            TaxExempt = fields.Flag("taxExempt") ?? false,
            Terms = fields.Text("terms", maxLength: 2000),
        };
        return customer.WithContacts(fields.Lines("contacts", MaxContacts));
    }

    public static string CheckedName(string name)
    {
        var trimmed = name.Trim();
        if (trimmed.Length == 0 || trimmed.Length > MaxNameLength || trimmed.Any(char.IsControl))
        {
            throw Problem.Invalid($"A customer's name is one line of at most {MaxNameLength} characters.");
        }

        return trimmed;
    }

    public static bool IsSameName(string one, string other) => Rows.HashName(one) == Rows.HashName(other);

    /// <summary>Adds to the contacts that the customer has.</summary>
    public Customer WithContacts(IEnumerable<string> added)
    {
        var inLowerCase = added.Select(contact => contact.ToLowerInvariant());
        var contacts = Contacts.Union(inLowerCase).ToList();
        foreach (var contact in contacts)
        {
            if (!IsAddressOrDomain(contact))
            {
                throw Problem.Invalid(
                    $"The contact {Wording.Quoted(contact)} is neither an address nor a domain such as @example.com."
                );
            }
        }

        if (contacts.Count > MaxContacts)
        {
            throw Problem.Invalid($"A customer may have {MaxContacts} contacts. A domain covers all of its addresses.");
        }

        return this with
        {
            Contacts = contacts,
        };
    }

    /// <summary>The same for two records exactly when all their values are. It serves as the ETag.</summary>
    public string Fingerprint() => Rows.Hash(Json.Write(this));

    public Addressee ToAddressee() => new(DisplayName, Address, TaxId, TaxExempt, Discount, Terms);

    private static bool IsAddressOrDomain(string contact)
    {
        if (contact.StartsWith('@'))
        {
            return EmailAddress.IsValid($"anyone{contact}");
        }

        return EmailAddress.IsValid(contact);
    }
}
