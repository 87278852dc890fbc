using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <param name="Rows">Below the headers, and not empty.</param>
public sealed record PriceListReading(PriceList List, int Rows, IReadOnlyList<string> Warnings)
{
    /// <summary>What the seller has said, now and before, as far as it fits this file. Keep it for the next.</summary>
    public PriceListMapping Mapping { get; init; } = new();

    /// <summary>Every sheet that holds anything, read or not.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The first table of each sheet that was read.</summary>
    public IReadOnlyList<ReadTable> Tables { get; init; } = [];

    /// <summary>The SKUs that have a price.</summary>
    public int Priced { get; init; }

    public int FaultCount { get; init; }

    /// <summary>The faults that were set aside, up to 100,000.</summary>
    public IReadOnlyList<PriceListFault> Faults { get; init; } = [];

    /// <summary>Request fields that would mend some of those.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];
}

public sealed record ReadTable(string? Sheet, int? HeaderRow, bool IncludesTax, IReadOnlyList<ReadColumn> Columns)
{
    /// <summary>Cell by cell, the empty ones too.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public IReadOnlyList<string> Header { get; init; } = [];
}

/// <param name="Name">The header, or the column's letter where the header is missing or already taken.</param>
public sealed record ReadColumn(string Name, PriceField Field, IReadOnlyList<string> Samples);
