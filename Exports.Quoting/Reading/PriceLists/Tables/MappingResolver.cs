using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Joins what the seller says now with what they said before, with each column by the name that it has in this file.</summary>
internal sealed class MappingResolver(IEnumerable<PriceTable> tables)
{
    private readonly List<IReadOnlyList<Column>> columns =
    [
        .. tables.Select(table => Column.Of(table.Header, table.Sample)),
    ];

    /// <summary>The remembered price column is gone from a file that is otherwise the same, so another must not quietly take its place.</summary>
    public bool LostPriceColumn { get; private set; }

    public static List<string> Hints(params PriceListMapping?[] mappings) =>
        [
            .. mappings
                .OfType<PriceListMapping>()
                .SelectMany(mapping => new[] { mapping.SkuColumn, mapping.PriceColumn })
                .OfType<string>()
                .Select(CellText.Clean),
        ];

    public PriceListMapping Resolve(PriceListMapping given, PriceListMapping? remembered)
    {
        var entries = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, column) in EntriesOf(given))
        {
            entries[Key(key, column)] = column is null ? null : NameOf(column);
        }

        // A column that has a new use loses its old one.
        var taken = entries.Select(entry => entry.Value ?? entry.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var earlier = EntriesOf(remembered)
            .Where(entry => !entries.ContainsKey(entry.Key) && !taken.Contains(entry.Value ?? entry.Key))
            .ToList();
        foreach (
            var (key, column) in earlier.Where(entry =>
                Has(entry.Value ?? entry.Key) || (entry.Value is null && PriceFields.Named(entry.Key) is not null)
            )
        )
        {
            entries[key] = column;
        }

        entries.Remove(PriceField.Sku.Spelled(), out var sku);
        entries.Remove(PriceField.UnitPrice.Spelled(), out var price);
        LostPriceColumn = price is null && remembered?.PriceColumn is not null && !Has(PriceField.UnitPrice.Spelled());
        return given with
        {
            SkuColumn = sku,
            PriceColumn = price,
            Columns = entries.Count > 0 ? entries : null,
            Currency = given.Currency ?? remembered?.Currency,
            ZeroMeans = given.ZeroMeans ?? remembered?.ZeroMeans,
            DecimalMark = given.DecimalMark ?? remembered?.DecimalMark,
            DateOrder = given.DateOrder ?? remembered?.DateOrder,
            IncludesTax = given.IncludesTax
                ?? (LostPriceColumn || price != (remembered?.PriceColumn) ? null : remembered?.IncludesTax),
        };
    }

    private static IEnumerable<KeyValuePair<string, string?>> EntriesOf(PriceListMapping? mapping) =>
        (mapping?.Columns ?? new Dictionary<string, string?>()).Concat(
            new Dictionary<string, string?>
            {
                [PriceField.Sku.Spelled()] = mapping?.SkuColumn,
                [PriceField.UnitPrice.Spelled()] = mapping?.PriceColumn,
            }.Where(entry => entry.Value is not null)
        );

    private string Key(string key, string? column)
    {
        if (column is null && Has(key))
        {
            return NameOf(key);
        }

        if (PriceFields.Named(key) is { } field)
        {
            return field.Spelled();
        }

        if (column is null)
        {
            return NameOf(key);
        }

        return BreakLabel.Parse(key) is { Rest: "" }
            ? key
            : throw new InputException(
                "invalidPriceList",
                $"There is no field {Wording.Quoted(key)}. Name a break such as \"100+\", or one of {string.Join(", ", PriceFields.Nameable.Select(known => known.Spelled()))}."
            )
            {
                Needs = ["columns"],
            };
    }

    private bool Has(string name) =>
        columns.Exists(table =>
            table.Any(column => column.Name.Equals(CellText.Clean(name), StringComparison.OrdinalIgnoreCase))
        );

    private string NameOf(string hint) =>
        Has(hint)
            ? columns
                .SelectMany(table => table)
                .First(column => column.Name.Equals(CellText.Clean(hint), StringComparison.OrdinalIgnoreCase))
                .Name
            : Column.Find(columns.MaxBy(table => table.Sum(column => column.Values.Count))!, hint).Name;
}
