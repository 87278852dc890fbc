using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Revising;

namespace Exports.Functions.Quotes;

/// <summary>What a person asks to be different, checked. It is stored as the revision's upload.</summary>
/// <param name="Charges">Null keeps the earlier ones.</param>
/// <param name="Note">Null keeps the earlier one.</param>
internal sealed record RevisionRequest(
    IReadOnlyList<LineChange> Changes,
    IReadOnlyList<Charge>? Charges,
    string? Note,
    bool Reprice,
    IReadOnlyList<DoubtCode> Confirm,
    int FormatVersion = 1
)
{
    private const decimal Largest = 1e12m;

    /// <summary>Found when the changes were checked against the quote.</summary>
    public IReadOnlyList<PartNumber> Remembered { get; init; } = [];

    /// <summary>Whose it is, for a request whose sender was not known.</summary>
    public string? Customer { get; init; }

    /// <summary>Another build quantity, which the customer has asked for.</summary>
    public decimal? Multiplier { get; init; }

    public static RevisionRequest Read(Fields fields) =>
        new(
            fields
                .Only("changes", "charges", "note", "reprice", "confirm", "removeNote")
                .Objects("changes", 2000)
                ?.ConvertAll(Change)
                ?? [],
            fields.Objects("charges", 20)?.ConvertAll(Charge),
            fields.Paragraphs("note", 2000) ?? (fields.Flag("removeNote") == true ? "" : null),
            fields.Flag("reprice") ?? false,
            fields.Nested<List<DoubtCode>>("confirm", "a list of doubts' codes") ?? []
        );

    /// <summary>For the history, after what was done to the lines.</summary>
    public IEnumerable<string> Account() =>
        [
            .. Charges is []
                ? ["No charges"]
                : (Charges ?? []).Select(charge =>
                    FormattableString.Invariant($"Charge {Wording.Quoted(charge.Description)}: {charge.Amount}")
                ),
            .. Note is null ? [] : new[] { $"Note: {Wording.Quoted(Note)}" },
            .. Confirm.Select(code => $"Checked: {code.Name()}"),
            .. Customer is null ? [] : new[] { $"Customer: {Customer}" },
            .. Multiplier is null ? [] : new[] { FormattableString.Invariant($"Build quantity {Multiplier}") },
            .. Reprice ? ["Priced afresh"] : Array.Empty<string>(),
        ];

    private static LineChange Change(Fields fields)
    {
        fields.Only(
            "rows",
            "line",
            "unpriced",
            "sku",
            "quantity",
            "unitPrice",
            "discount",
            "taxRate",
            "description",
            "remove",
            "remember"
        );
        var rows = fields.Nested<List<int>>("rows", "a list of row numbers");
        return new()
        {
            Rows = rows?.Exists(row => row < 1) == true ? throw Problem.Invalid("rows count from 1.") : rows,
            Line = fields.Nested<int?>("line", "a place among the lines, from 1"),
            Unpriced = fields.Nested<int?>("unpriced", "a place among the unpriced rows, from 1"),
            Sku = fields.Text("sku", SkuText.MaxLength),
            Quantity = fields.Between("quantity", 0, Largest),
            UnitPrice = fields.Between("unitPrice", 0, Largest),
            Discount = fields.Between("discount", 0, 100),
            TaxRate = fields.Between("taxRate", 0, 100),
            Description = fields.Text("description", 2000),
            Remove = fields.Flag("remove") ?? false,
            Remember = fields.Flag("remember") ?? false,
        };
    }

    private static Charge Charge(Fields fields) =>
        new(
            fields.Only("description", "amount", "taxRate").Text("description")
                ?? throw Problem.Invalid("A charge needs a description."),
            fields.Between("amount", -Largest, Largest) ?? throw Problem.Invalid("A charge needs an amount."),
            fields.Between("taxRate", 0, 100)
        );
}
