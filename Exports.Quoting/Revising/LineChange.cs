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

    /// <summary>The rows' text is this customer's part number for the SKU.</summary>
    public bool Remember { get; init; }

    internal bool Adds => Rows is null or [] && Line is null && Unpriced is null;

    internal bool SetsTerms => (UnitPrice ?? Discount ?? TaxRate) is not null || Description is not null;
}

public sealed record PartNumber(string AsWritten, string Sku);
