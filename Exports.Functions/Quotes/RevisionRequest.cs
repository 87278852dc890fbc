using System.Text.Json.Serialization;
using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Revising;

namespace Exports.Functions.Quotes;

/// <summary>What a person asks to be different, checked. It is stored as the revision's upload.</summary>
internal sealed record RevisionRequest
{
    private const decimal MaxAmount = 1e12m;
    private const int MaxChanges = 2000;
    private const int MaxCharges = 20;
    private const int MaxTextLength = 2000;

    private static readonly string[] RevisionFields =
    [
        "changes",
        "charges",
        "note",
        "reprice",
        "confirm",
        "removeNote",
        "replaceSkus",
        "rememberConfirmed",
        "forgetHabits",
        "forgetParts",
        "sheet",
        "skuColumn",
        "quantityColumn",
    ];

    private static readonly string[] ChangeFields =
    [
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
        "remember",
    ];

    public int FormatVersion { get; init; } = 1;

    public IReadOnlyList<LineChange> Changes { get; init; } = [];

    /// <summary>Null keeps the earlier ones.</summary>
    public IReadOnlyList<Charge>? Charges { get; init; }

    /// <summary>Null keeps the earlier one, and an empty text removes it.</summary>
    public string? Note { get; init; }

    public bool Reprice { get; init; }

    public IReadOnlyList<DoubtCode> Confirm { get; init; } = [];

    /// <summary>Staff have been warned that a text to remember is another product's SKU.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ReplaceSkus { get; init; }

    /// <summary>What it confirms is to become the customer's habits, when the quote is released.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool RememberConfirmed { get; init; }

    /// <summary>The ids of habits that are not to be remembered after all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? ForgetHabits { get; init; }

    /// <summary>The same for part numbers, as the customer wrote them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? ForgetParts { get; init; }

    /// <summary>Has the file read again. The changes then refer to that reading.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LayoutChoice? Layout { get; init; }

    /// <summary>Whose it is, for a request whose sender was not known.</summary>
    public string? Customer { get; init; }

    /// <summary>Another build quantity, which the buyer has asked for.</summary>
    public decimal? Multiplier { get; init; }

    public static RevisionRequest Read(Fields fields)
    {
        fields.Only(RevisionFields);
        var note = fields.Paragraphs("note", MaxTextLength);
        if (note is null && fields.Flag("removeNote") == true)
        {
            note = "";
        }

        var layout = new LayoutChoice(fields.Text("sheet"), fields.Text("skuColumn"), fields.Text("quantityColumn"));
        return new RevisionRequest
        {
            Changes = fields.Objects("changes", MaxChanges)?.ConvertAll(ReadChange) ?? [],
            Charges = fields.Objects("charges", MaxCharges)?.ConvertAll(ReadCharge),
            Note = note,
            Reprice = fields.Flag("reprice") ?? false,
            Confirm = fields.Nested<List<DoubtCode>>("confirm", "a list of doubts' codes") ?? [],
            ReplaceSkus = fields.Flag("replaceSkus") ?? false,
            RememberConfirmed = fields.Flag("rememberConfirmed") ?? false,
            ForgetHabits = ReadTexts(fields, "forgetHabits"),
            ForgetParts = ReadTexts(fields, "forgetParts"),
            Layout = layout.IsEmpty ? null : layout,
        };
    }

    /// <summary>For the history: all that it asks for except the changes to lines.</summary>
    public IEnumerable<string> Describe()
    {
        if (Layout is not null)
        {
            yield return $"Read again: {Layout.Describe()}";
        }

        if (Charges?.Count == 0)
        {
            yield return "No charges";
        }

        foreach (var charge in Charges ?? [])
        {
            yield return FormattableString.Invariant($"Charge {Wording.Quoted(charge.Description)}: {charge.Amount}");
        }

        if (Note is not null)
        {
            yield return $"Note: {Wording.Quoted(Note)}";
        }

        foreach (var code in Confirm)
        {
            yield return $"Checked: {code.Name()}";
        }

        if (RememberConfirmed)
        {
            yield return "Remember what was checked";
        }

        if (ForgetHabits?.Count > 0)
        {
            yield return $"Not to be remembered: {Wording.Count(ForgetHabits.Count, "habit")}";
        }

        if (ForgetParts?.Count > 0)
        {
            yield return $"Not to be remembered: {Wording.QuotedList(ForgetParts)}";
        }

        if (Customer is not null)
        {
            yield return $"Customer: {Customer}";
        }

        if (Multiplier is not null)
        {
            yield return FormattableString.Invariant($"Build quantity {Multiplier}");
        }

        if (Reprice)
        {
            yield return "Priced afresh";
        }
    }

    private static List<string>? ReadTexts(Fields fields, string name)
    {
        var expected = $"a list of at most {MaxChanges} texts";
        var texts = fields.Nested<List<string>>(name, expected);
        if (texts is not null && (texts.Count > MaxChanges || texts.Exists(string.IsNullOrWhiteSpace)))
        {
            throw Problem.Invalid($"{name} must be {expected}.");
        }

        return texts;
    }

    private static LineChange ReadChange(Fields fields)
    {
        fields.Only(ChangeFields);
        var rows = fields.Nested<List<int>>("rows", "a list of row numbers");
        if (rows is not null && rows.Exists(row => row < 1))
        {
            throw Problem.Invalid("rows count from 1.");
        }

        return new LineChange
        {
            Rows = rows,
            Line = fields.Nested<int?>("line", "a place among the lines, from 1"),
            Unpriced = fields.Nested<int?>("unpriced", "a place among the unpriced rows, from 1"),
            Sku = fields.Text("sku", SkuText.MaxLength),
            Quantity = fields.Between("quantity", 0, MaxAmount),
            UnitPrice = fields.Between("unitPrice", 0, MaxAmount),
            Discount = fields.Between("discount", 0, 100),
            TaxRate = fields.Between("taxRate", 0, 100),
            Description = fields.Text("description", MaxTextLength),
            Remove = fields.Flag("remove") ?? false,
            Remember = fields.Flag("remember") ?? false,
        };
    }

    private static Charge ReadCharge(Fields fields)
    {
        fields.Only("description", "amount", "taxRate", "taxShares");
        var description = fields.Text("description") ?? throw Problem.Invalid("A charge needs a description.");
        var amount = fields.Between("amount", -MaxAmount, MaxAmount)
            ?? throw Problem.Invalid("A charge needs an amount.");

        // A quote's charge that is sent back with its shares named no rate, and goes on following the goods.
        var followsTheGoods = fields.Objects("taxShares", MaxChanges) is not null;
        var taxRate = followsTheGoods ? null : fields.Between("taxRate", 0, 100);
        return new Charge(description, amount, taxRate);
    }
}
