using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

internal enum RowKind
{
    /// <summary>A SKU with something in a price column.</summary>
    Priced,

    /// <summary>A SKU that is known and has no price.</summary>
    Unpriced,

    /// <summary>A heading, a note or a footnote.</summary>
    Text,

    /// <summary>Words where the SKU should be, and little else: a product with no price, or a note that runs over cells.</summary>
    UnpricedOrText,

    /// <summary>A total, an image's row, or a shop's parent product.</summary>
    Other,
}

/// <summary>Tells the rows of products from the other rows of a table.</summary>
internal sealed partial class RowKinds
{
    private const int MostCellsInText = 3;

    private readonly PriceLayout layout;
    private readonly bool skusHaveDigits;
    private readonly List<int> priceColumns;

    public RowKinds(PriceLayout layout)
    {
        this.layout = layout;
        skusHaveDigits = layout.Sku.Values.Mostly(cell => cell.Text.Any(char.IsDigit));
        priceColumns = layout.Breaks.ConvertAll(column => column.Price.Index);
        priceColumns.Add(layout.Price.Index);
        if (layout[PriceField.Breaks] is { } breaks)
        {
            priceColumns.Add(breaks.Index);
        }
    }

    /// <summary>"A-1;4.50" in a file whose separator is a comma.</summary>
    public static bool IsUnsplitRow(string text) => UnsplitRow().IsMatch(text);

    public RowKind Of(Row row, string sku)
    {
        if (HasPrice(row, sku))
        {
            return RowKind.Priced;
        }

        var cells = OwnCells(row);
        if (cells.Count == 1)
        {
            return OfLoneCell(cells[0], sku);
        }

        var mayBeText = cells.Count is > 1 and <= MostCellsInText && !layout.IsShopExport;
        if (IsTotal(row, sku))
        {
            return RowKind.Other;
        }

        if (sku.Length == 0)
        {
            return mayBeText ? RowKind.Text : RowKind.Other;
        }

        var isWords = skusHaveDigits && (HasManyWords(sku) || !sku.Any(char.IsDigit));
        return mayBeText && (isWords || sku.EndsWith(':')) ? RowKind.UnpricedOrText : RowKind.Unpriced;
    }

    /// <summary>The filled cells, without those of a table that stands beside this one.</summary>
    public List<Cell> OwnCells(Row row) =>
        row.Cells.Where((cell, index) => !cell.IsEmpty && layout.Spans(index)).ToList();

    private RowKind OfLoneCell(Cell cell, string sku)
    {
        if (IsUnsplitRow(cell.Text))
        {
            return RowKind.Unpriced;
        }

        var isUnlikeSkus = !sku.Any(char.IsDigit) && (skusHaveDigits || layout[PriceField.Description] is not null);
        var isText = sku.Length == 0 || cell.Is(Look.Wide) || HasManyWords(sku) || isUnlikeSkus;
        if (isText)
        {
            return RowKind.Text;
        }

        return sku.Contains(' ') || sku.Contains('%') ? RowKind.UnpricedOrText : RowKind.Unpriced;
    }

    private static bool HasManyWords(string text) => text.Count(char.IsWhiteSpace) > 1;

    // Beside no SKU, words under the price are a note.
    private bool HasPrice(Row row, string sku)
    {
        foreach (var column in priceColumns)
        {
            var cell = row[column];
            if (!cell.IsEmpty && (sku.Length > 0 || LooksLikePrice(cell)))
            {
                var endsInDigit = sku.Length > 0 && char.IsDigit(sku[^1]);
                return endsInDigit || !IsTotal(row, sku);
            }
        }

        return false;
    }

    private static bool LooksLikePrice(Cell cell) =>
        Marks.IsError(cell.Text)
        || PriceText.Parse(cell).Roughly is not (null or 0)
        || BreakList.Parse(cell.Text) is not null;

    private bool IsTotal(Row row, string sku)
    {
        if (sku.Length == 0)
        {
            return row.Filled.Any(cell => ProseWords.IsTotalLabel(cell.Text));
        }

        return skusHaveDigits && layout.Of(row, PriceField.Description).IsEmpty && ProseWords.IsTotalLabel(sku);
    }

    [GeneratedRegex(@"^\S*[0-9].*[;,|\t ] ?\p{Sc}?[0-9]+[.,][0-9]{2}$|^\S+[;|][0-9]+$", RegexOptions.NonBacktracking)]
    private static partial Regex UnsplitRow();
}
