using Exports.Functions.Http;
using Exports.Quoting;

namespace Exports.Functions.Customers;

/// <summary>A row of a customer file.</summary>
/// <param name="Values">The row's values. One is empty if its cell is, and also if the file has no column for it.</param>
internal sealed record ImportedCustomer(ImportRow Source, Customer Values, ImportedAddress Address)
{
    public int Number => Source.Number;

    public bool HasColumn(string field) => Source.Cells.Any(cell => cell.Field == field);

    public bool IsEmpty(string field) => Source.TextsOf(field).Count == 0;
}

/// <summary>A file of customers, with every row checked by itself and against the other rows.</summary>
internal sealed record CustomerFile(
    IReadOnlyList<ImportedCustomer> Rows,
    IReadOnlyList<string> IgnoredColumns,
    IReadOnlyList<int> SkippedRows
)
{
    private const int MaxRows = 5000;

    private static readonly char[] ContactSeparators = [' ', ',', ';', '|'];

    private static readonly Dictionary<string, string[]> HeadersByField = new()
    {
        ["name"] =
        [
            "customer",
            "customerid",
            "customerno",
            "customernumber",
            "customercode",
            "account",
            "accountno",
            "accountnumber",
            "id",
            "code",
            "kundennummer",
            "kundennr",
        ],
        ["displayName"] = ["name", "displayname", "company", "companyname", "customername", "firma"],
        ["address"] = ImportedAddress.Headers,
        ["taxId"] = ["taxid", "vat", "vatid", "vatno", "vatnumber", "ustid", "ustidnr"],
        ["contacts"] = ["contacts", "email", "emails", "emailaddress", "domain"],
        ["language"] = ["language", "sprache"],
        ["priceList"] = ["pricelist", "preisliste"],
        ["discount"] = ["discount", "rabatt"],
        ["taxExempt"] = ["taxexempt"],
        ["terms"] = ["terms", "paymentterms", "zahlungsbedingungen"],
    };

    /// <exception cref="InputException">The file, or any of its rows, is faulty.</exception>
    public static CustomerFile Read(byte[] content)
    {
        var table = new ImportTable(content, HeadersByField);
        var nameField = table.CountColumns("name") > 0 ? "name" : "displayName";
        if (table.CountColumns(nameField) == 0 || table.CountColumns("name") > 1 || table.RowCount > MaxRows)
        {
            throw ImportTable.Refusal(
                $"The file needs one column headed Customer or Name, and at most {Wording.Count(MaxRows, "row")}."
            );
        }

        var names = new HashSet<string>();
        var contacts = new HashSet<string>();
        var rows = table.ReadAll(row =>
        {
            var values = ReadValues(row, nameField);
            RefuseRepeats(values, names, contacts);
            return new ImportedCustomer(row, values, ImportedAddress.Read(row));
        });
        return new CustomerFile(rows, table.IgnoredColumns, table.SkippedRows);
    }

    // The cells are spelt as the API's fields are, so that both go through the same checks.
    private static Customer ReadValues(ImportRow row, string nameField)
    {
        var contacts = row.TextsOf("contacts")
            .SelectMany(cell => cell.Split(ContactSeparators, StringSplitOptions.RemoveEmptyEntries));
        var fields = new Fields([
            ("displayName", TextOf(row, "displayName")),
            ("taxId", TextOf(row, "taxId")),
            ("contacts", Json.Write(contacts)),
            ("language", TextOf(row, "language")),
            ("priceList", TextOf(row, "priceList")),
            ("discount", SpellPercent(TextOf(row, "discount"))),
            ("taxExempt", SpellFlag(TextOf(row, "taxExempt"))),
            ("terms", TextOf(row, "terms")),
        ]);
        return Customer.Read(TextOf(row, nameField), fields);
    }

    private static void RefuseRepeats(Customer customer, HashSet<string> names, HashSet<string> contacts)
    {
        if (!names.Add(CustomerRows.EntryKey(customer.Name)))
        {
            throw Repeated(customer.Name);
        }

        foreach (var contact in customer.Contacts)
        {
            if (!contacts.Add(CustomerRows.ContactKey(contact)))
            {
                throw Repeated(contact);
            }
        }
    }

    private static ProblemException Repeated(string text) =>
        Problem.Invalid($"{Wording.Quoted(text)} stands in an earlier row too.");

    private static string TextOf(ImportRow row, string field) => string.Join(' ', row.TextsOf(field));

    private static string SpellPercent(string text) => text.TrimEnd('%', ' ').Replace(',', '.');

    private static string SpellFlag(string text) =>
        text.ToLowerInvariant() switch
        {
            "yes" or "y" or "1" or "x" or "ja" => "true",
            "no" or "n" or "0" or "nein" => "false",
            _ => text,
        };
}
