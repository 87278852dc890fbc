using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Where a line of text stands. The place decides how freely its words pass as a name.</summary>
internal enum NotePlace
{
    /// <summary>Above the first header.</summary>
    Title,

    /// <summary>Between the rows, or in a column of remarks.</summary>
    Heading,

    /// <summary>Below the last row.</summary>
    Footnote,
}

/// <summary>A title, heading or footnote of a price list, and what it says of the prices.</summary>
internal sealed partial class PriceNote(string text)
{
    // The longest key that the field "columns" takes.
    private const int MaxNameLength = 200;

    public string Text => text;

    /// <summary>What the seller calls it to have it ignored.</summary>
    public string Name => Wording.Shorten(text, MaxNameLength);

    /// <summary>What a quote's doubt shows. The customer reads it, so the figures are left out.</summary>
    public string Caveat => field ??= Figure().Replace(Name, "…");

    /// <summary>The "*" or "1)" that ties a footnote to its rows.</summary>
    public string? Mark { get; set; }

    public string? Currency { get; set; }

    public bool? IncludesTax { get; set; }

    public decimal? TaxRate { get; set; }

    public PriceBasis? Basis { get; set; }

    /// <summary>What a written price is multiplied by: 0.01 for cents.</summary>
    public decimal? Scale { get; set; }

    public CodeLegend? Legend { get; set; }

    public bool HasName { get; set; }

    /// <summary>A name stands beside its figure, as in "Washers, per 100", so it may hold for some products only.</summary>
    public bool IsLimitedByName { get; set; }

    /// <summary>Some of it is neither understood nor harmless.</summary>
    public bool IsUnexplained { get; set; }

    public bool IsHarmless =>
        !IsUnexplained
        && Currency is null
        && IncludesTax is null
        && TaxRate is null
        && Basis is null
        && Scale is null
        && Legend is null;

    /// <summary>A cell of the row starts or ends with this note's mark.</summary>
    public bool IsMarkedIn(Row row)
    {
        foreach (var cell in row.Cells)
        {
            if (FootnoteMarks.IsOn(cell.Text, Mark!))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"\d+([.,]\d+)*")]
    private static partial Regex Figure();
}
