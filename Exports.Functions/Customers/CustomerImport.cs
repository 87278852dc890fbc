using Exports.Functions.Http;
using Exports.Quoting;

namespace Exports.Functions.Customers;

/// <summary>Customers from a file. A field that the file has no column for stays as it was.</summary>
internal sealed class CustomerImport(CustomerStore store)
{
    private const int MostRows = 5000;

    private static readonly Dictionary<string, string> Headers = new()
    {
        ["name"] =
            "customer|customerid|customerno|customernumber|customercode|account|accountno|accountnumber|id|code|kundennummer|kundennr",
        ["displayName"] = "name|displayname|company|companyname|customername|firma",
        ["address"] =
            "address|addressline|street|postcode|postalcode|zip|city|town|state|country|adresse|straße|plz|ort|land",
        ["taxId"] = "taxid|vat|vatid|vatno|vatnumber|ustid|ustidnr",
        ["contacts"] = "contacts|email|emails|emailaddress|domain",
        ["language"] = "language|sprache",
        ["priceList"] = "pricelist|preisliste",
        ["discount"] = "discount|rabatt",
        ["taxExempt"] = "taxexempt",
        ["terms"] = "terms|paymentterms|zahlungsbedingungen",
    };

    private static readonly ParallelOptions AFewAtOnce = new() { MaxDegreeOfParallelism = 8 };

    public async Task<object> RunAsync(byte[] file)
    {
        var table = new ImportTable(file, Headers);
        if (
            table.ColumnsFor("name") > 1
            || table.ColumnsFor("name") + table.ColumnsFor("displayName") == 0
            || table.Count > MostRows
        )
        {
            throw ImportTable.Refusal(
                $"The file needs one column headed Customer or Name, and at most {Wording.Count(MostRows, "row")}."
            );
        }

        var (names, contacts) = (new HashSet<string>(StringComparer.OrdinalIgnoreCase), new HashSet<string>());
        var customers = table.Read(cells =>
        {
            var customer = Read(cells, nameField: table.ColumnsFor("name") > 0 ? "name" : "displayName");
            var repeated = names.Add(customer.Name)
                ? customer.Contacts.FirstOrDefault(contact => !contacts.Add(contact))
                : customer.Name;
            return repeated is null
                ? customer
                : throw Problem.Invalid($"{Wording.Quoted(repeated)} stands in an earlier row too.");
        });
        await Parallel.ForEachAsync(customers, AFewAtOnce, async (customer, _) =>
            await store.RefuseTakenAsync(customer.Name, customer.Contacts)
        );

        // A crash here leaves some imported, and the same file can be sent again.
        await Parallel.ForEachAsync(customers, AFewAtOnce, async (customer, _) =>
            await store.UpdateAsync(customer.Name, entry =>
                entry with
                {
                    Record = Merged(entry.Record ?? customer, customer, table),
                }
            )
        );
        return new
        {
            Imported = customers.Count,
            IgnoredColumns = table.Ignored,
            SkippedRows = table.Skipped,
        };
    }

    private static Customer Read(Func<string, List<string>> cells, string nameField)
    {
        string? Spelt(string field) =>
            (field, cells(field)) switch
            {
                (_, []) => null,
                ("address", var lines) => Json.Write(lines.SelectMany(line => line.Split('|'))),
                ("contacts", var lists) => Json.Write(
                    lists.SelectMany(list => list.Split([' ', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries))
                ),
                ("discount", [var percent]) => percent.TrimEnd('%', ' ').Replace(',', '.'),
                ("taxExempt", [var flag]) => flag.ToLowerInvariant() switch
                {
                    "yes" or "y" or "1" or "x" or "ja" => "true",
                    "no" or "n" or "0" or "nein" => "false",
                    _ => flag,
                },
                (_, var texts) => string.Join(' ', texts),
            };
        return Customer.Read(Spelt(nameField) ?? "", new Fields(Headers.Keys.Select(field => (field, Spelt(field)))));
    }

    private static Customer Merged(Customer old, Customer read, ImportTable table)
    {
        Customer From(string field) => table.ColumnsFor(field) > 0 ? read : old;
        return (
            old with
            {
                DisplayName = From("displayName").DisplayName,
                Address = From("address").Address,
                TaxId = From("taxId").TaxId,
                Language = From("language").Language,
                PriceList = From("priceList").PriceList,
                Discount = From("discount").Discount,
                TaxExempt = From("taxExempt").TaxExempt,
                Terms = From("terms").Terms,
            }
        ).WithContacts(read.Contacts);
    }
}
