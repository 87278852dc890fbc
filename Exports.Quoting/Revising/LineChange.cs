namespace Exports.Quoting.Revising;

/// <summary>What a person changes of one line. One that names no line adds one; one that sets nothing says that the line is right.</summary>
public sealed record LineChange
{
    public IReadOnlyList<int>? Rows { get; init; }

    /// <summary>A place in the quote's lines, from 1, for one that its rows do not single out.</summary>
    public int? Line { get; init; }

    /// <summary>The same, among its unpriced rows.</summary>
    public int? Unpriced { get; init; }

    public string? Sku { get; init; }

    /// <summary>In all, in the unit of sale. It is not multiplied again.</summary>
    public decimal? Quantity { get; init; }

    public decimal? UnitPrice { get; init; }

    public decimal? Discount { get; init; }

    public decimal? TaxRate { get; init; }

    public string? Description { get; init; }

    public bool Remove { get; init; }

    /// <summary>The rows' whole text is this customer's part number for the SKU, once the quote is released.</summary>
    public bool Remember { get; init; }

    internal bool Adds => (Rows is null || Rows.Count == 0) && Line is null && Unpriced is null;

    internal bool SetsTerms =>
        UnitPrice is not null || Discount is not null || TaxRate is not null || Description is not null;

    internal bool SetsNothing => Sku is null && Quantity is null && !SetsTerms;

    internal bool Removes => Remove || Quantity == 0;

    internal static InputException Refusal(string message) => new("invalidChange", message);

    /// <summary>For the history: "SKU A-1, quantity 5".</summary>
    internal string Describe()
    {
        var parts = new List<string>();
        if (Adds)
        {
            parts.Add("added");
        }

        if (Remove)
        {
            parts.Add("removed");
        }

        if (Sku is not null && !Adds)
        {
            parts.Add($"SKU {Sku}");
        }

        AddFigure(parts, "quantity", Quantity, "");
        AddFigure(parts, "unit price", UnitPrice, "");
        AddFigure(parts, "discount", Discount, " %");
        AddFigure(parts, "tax", TaxRate, " %");
        if (Description is not null)
        {
            parts.Add($"description {Wording.Quoted(Description)}");
        }

        if (Remember)
        {
            parts.Add("remembered");
        }

        return parts.Count == 0 ? "checked" : string.Join(", ", parts);
    }

    private static void AddFigure(List<string> parts, string name, decimal? figure, string unit)
    {
        if (figure is not null)
        {
            parts.Add($"{name} {figure.Value.Plain()}{unit}");
        }
    }
}
