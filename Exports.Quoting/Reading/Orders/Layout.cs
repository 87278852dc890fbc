using System.Text.RegularExpressions;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Orders;

/// <summary>Where a table keeps its header, its SKUs and its quantities.</summary>
/// <param name="KnownSkus">How many different SKUs of the sample the price list holds.</param>
internal sealed partial record Layout(
    Row? Header,
    IReadOnlyList<Column> Columns,
    Column Sku,
    Column? Quantity,
    int KnownSkus,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Tried in turn where a row's own SKU is empty or unknown.</summary>
    public IReadOnlyList<Column> OtherPartNumbers { get; private init; } = [];

    public Column? Unit { get; } = Columns.FirstOrDefault(column => column.Role == ColumnRole.Unit && !column.IsNumeric);

    public Column? Designators { get; } = Columns.FirstOrDefault(column => column.Role == ColumnRole.Designators && column != Sku);

    public bool SurelyHoldsParts => KnownSkus > 0 || (Sku.Role == ColumnRole.Sku && Quantity?.Role == ColumnRole.Quantity);

    public static Layout Find(IReadOnlyList<Row> sample, ReadHints hints, Func<string, string?> findSku)
    {
        var header = HeaderRow.Find(sample, hints, text => findSku(text) is not null);
        var below = sample.Where(row => header is null || row.Number > header.Number).ToList();
        var visible = below.Where(row => !row.Hidden && !row.IsUnsplit).ToList();

        // A later table may order its columns differently, so it has no say here.
        var body = (visible.Count > 0 ? visible : below).TakeWhile((row, place) => place == 0 || !StartsAnotherTable(row, header)).ToList();
        if (body.Count == 0)
        {
            throw new InputException("noRows", "The file has a header but no rows below it.");
        }

        var columns = Column.Of(header, body);
        try
        {
            return Choose(sample, header, body, columns, hints, findSku);
        }
        catch (InputException unsettled)
        {
            unsettled.Choices = new ReadingChoices([], Column.Choices(columns));
            throw;
        }
    }

    private static Layout Choose(
        IReadOnlyList<Row> sample,
        Row? header,
        List<Row> body,
        IReadOnlyList<Column> columns,
        ReadHints hints,
        Func<string, string?> findSku
    )
    {
        var warnings = new List<string>();
        var hintedQuantity = hints.QuantityColumn is { } quantityHint ? Column.Find(columns, quantityHint) : null;
        var sku = hints.SkuColumn is { } skuHint
            ? Column.Find(columns, skuHint)
            : SkuColumnChooser.Choose([.. columns.Where(column => column != hintedQuantity)], findSku);
        if (sku == hintedQuantity)
        {
            throw new InputException("columnNotFound", "skuColumn and quantityColumn name the same column.");
        }

        var quantity = hintedQuantity ?? QuantityColumnChooser.Choose(columns, sku, body, warnings);
        if (columns.FirstOrDefault(ShowsLevels) is { } levels)
        {
            warnings.Add(
                $"This is a multi-level list (see {Wording.Quoted(levels.Name)}). Each row was quoted as written: quantities were not multiplied by their assembly's, and an assembly may be quoted as well as its parts."
            );
        }

        var preamble = sample.TakeWhile(row => row.Number < header?.Number).ToList();
        var above = preamble
            .Where(row => findSku(row[sku.Index].Text) is not null)
            .Union(preamble.Where(row => row.IsUnsplit && row[0].Text.Split(' ').Any(word => word.Length > 3 && findSku(word) is not null)))
            .Union(preamble.SkipWhile(row => !HeaderRow.StartsTable(row)).Skip(1))
            .Select(row => row.Number)
            .Order()
            .ToList();
        if (above.Count > 0)
        {
            warnings.Add($"Parts named above the header were not quoted: {Wording.Rows(above)}.");
        }

        var known = sku.Values.Select(cell => findSku(cell.Text)).OfType<string>().Distinct().Count();
        var isCircuit = sku.Role == ColumnRole.Sku && columns.Any(column => Orders.Designators.Fill(column.Values));
        if (quantity is null && known == 0 && !sku.Meaning.IsPartNumber && !isCircuit && hints.SkuColumn is null)
        {
            throw new InputException(
                "skuColumnUnclear",
                $"The file does not look like a parts list: none of its columns, {Column.Names(columns)}, seems to hold part numbers or quantities."
            );
        }

        return new Layout(header, columns, sku, quantity, known, warnings)
        {
            // A column that the sender named is the only one meant.
            OtherPartNumbers = hints.SkuColumn is not null
                ? []
                :
                [
                    .. columns
                        .Where(column => column != sku && column != quantity && column.Meaning.IsPartNumber)
                        .OrderByDescending(column => column.Meaning.Strength),
                ],
        };
    }

    /// <summary>The layout of a further table that starts with <paramref name="header"/>.</summary>
    public Layout ContinueWith(Row header)
    {
        var columns = Column.Of(header, []);
        Column? Match(Column? old, ColumnRole role) =>
            columns.FirstOrDefault(column => old is { Header.Length: > 0 } && column.Header.Equals(old.Header, StringComparison.OrdinalIgnoreCase))
            ?? columns.Where(column => column.Role == role).MaxBy(column => column.Meaning.Strength);
        var sku = Match(Sku, ColumnRole.Sku)!;
        return new Layout(header, columns, sku, Match(Quantity, ColumnRole.Quantity), KnownSkus, Warnings)
        {
            OtherPartNumbers = OtherPartNumbers.Count == 0 ? [] : [.. columns.Where(column => column != sku && column.Meaning.IsPartNumber)],
        };
    }

    private static bool StartsAnotherTable(Row row, Row? header) =>
        !row.Cells.Any(cell => cell.Text is [>= '0' and <= '9', ..])
        && HeaderRow.StartsTable(row)
        && header?.Filled.SequenceEqual(row.Filled) != true;

    private static bool ShowsLevels(Column column) =>
        column.Role == ColumnRole.Level
            ? column.Values.DistinctBy(cell => cell.Text).Count() > 1
            : (column.Role == ColumnRole.LineNumber || (column.Role == ColumnRole.Sku && !column.Meaning.IsPartNumber))
                && column
                    .Values.Zip(column.Values.Skip(1))
                    .Any(pair => Outline().IsMatch(pair.Second.Text) && pair.Second.Text == pair.First.Text + ".1");

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+)+$")]
    private static partial Regex Outline();
}
