using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Joins what the seller says now with what they said before, with each column by the name that it has in this file.</summary>
internal sealed class MappingResolver(IEnumerable<PriceTable> tables)
{
    private static readonly string SkuKey = PriceField.Sku.Spelled();
    private static readonly string PriceKey = PriceField.UnitPrice.Spelled();

    private readonly List<IReadOnlyList<Column>> columnsByTable = tables
        .Select(table => Column.Of(table.Header, table.Sample))
        .ToList();

    // From a field or a break to its column, or from an ignored field or column to null.
    private readonly Dictionary<string, string?> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> givenNotes = [];
    private readonly List<string> rememberedNotes = [];

    /// <summary>The remembered price column is gone from a file that is otherwise the same, so another must not quietly take its place.</summary>
    public bool LostPriceColumn { get; private set; }

    /// <summary>What is to be ignored and is neither a field nor a column. It may be a note at the end of the file.</summary>
    public IEnumerable<string> IgnoredNotes => givenNotes.Concat(rememberedNotes);

    private IReadOnlyList<Column> LargestTable =>
        columnsByTable.MaxBy(table => table.Sum(column => column.Values.Count))!;

    public static List<string> NamedColumns(PriceListMapping given, PriceListMapping? remembered)
    {
        string?[] names = [given.SkuColumn, given.PriceColumn, remembered?.SkuColumn, remembered?.PriceColumn];
        return names.OfType<string>().Select(CellText.Clean).ToList();
    }

    public PriceListMapping Resolve(PriceListMapping given, PriceListMapping? remembered)
    {
        foreach (var (key, column) in EntriesOf(given))
        {
            AddGiven(key, column);
        }

        if (remembered is not null)
        {
            AddRemembered(remembered);
        }

        entries.Remove(SkuKey, out var sku);
        entries.Remove(PriceKey, out var price);
        LostPriceColumn = price is null && remembered?.PriceColumn is not null && Named(PriceKey) is null;

        // What was said of the tax was said of one price column.
        var hasSamePriceColumn = !LostPriceColumn && price == remembered?.PriceColumn;
        var rememberedTax = hasSamePriceColumn ? remembered?.IncludesTax : null;
        return given with
        {
            SkuColumn = sku,
            PriceColumn = price,
            Columns = entries.Count > 0 ? entries : null,
            Currency = given.Currency ?? remembered?.Currency,
            ZeroMeans = given.ZeroMeans ?? remembered?.ZeroMeans,
            DecimalMark = given.DecimalMark ?? remembered?.DecimalMark,
            DateOrder = given.DateOrder ?? remembered?.DateOrder,
            IncludesTax = given.IncludesTax ?? rememberedTax,
        };
    }

    /// <summary>Adds the ignored notes that the file has, and refuses a name that turned out to be nothing.</summary>
    public PriceListMapping WithNotes(PriceListMapping mapping, HashSet<string> found)
    {
        if (givenNotes.Find(name => !found.Contains(name)) is { } missing)
        {
            throw new InputException(
                "columnNotFound",
                $"The file has no column {Wording.Quoted(missing)}, and no such note. Its columns are {Column.Names(LargestTable)}."
            );
        }

        if (found.Count == 0)
        {
            return mapping;
        }

        var all = new Dictionary<string, string?>(entries, StringComparer.OrdinalIgnoreCase);
        foreach (var note in found)
        {
            all[note] = null;
        }

        return mapping with
        {
            Columns = all,
        };
    }

    private static List<KeyValuePair<string, string?>> EntriesOf(PriceListMapping mapping)
    {
        var all = mapping.Columns?.ToList() ?? [];
        if (mapping.SkuColumn is not null)
        {
            all.Add(new(SkuKey, mapping.SkuColumn));
        }

        if (mapping.PriceColumn is not null)
        {
            all.Add(new(PriceKey, mapping.PriceColumn));
        }

        return all;
    }

    private void AddGiven(string key, string? column)
    {
        if (column is not null)
        {
            entries[FieldOrBreak(key)] = (Named(column) ?? Column.Find(LargestTable, column)).Name;
            return;
        }

        var ignored = Named(key)?.Name ?? PriceFields.Named(key)?.Spelled() ?? Column.TryFind(LargestTable, key)?.Name;
        if (ignored is null)
        {
            givenNotes.Add(CellText.Clean(key));
        }
        else
        {
            entries[ignored] = null;
        }
    }

    private void AddRemembered(PriceListMapping remembered)
    {
        // A column that has a new use loses its old one.
        var taken = entries.Select(entry => entry.Value ?? entry.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, column) in EntriesOf(remembered))
        {
            var name = column ?? key;
            if (entries.ContainsKey(key) || taken.Contains(name))
            {
                continue;
            }

            var isIgnoredField = column is null && PriceFields.Named(key) is not null;
            if (isIgnoredField || Named(name) is not null)
            {
                entries[key] = column;
            }
            else if (column is null)
            {
                rememberedNotes.Add(key);
            }
        }
    }

    private static string FieldOrBreak(string key)
    {
        if (PriceFields.Named(key) is { } field)
        {
            return field.Spelled();
        }

        if (BreakLabel.Parse(key) is { Rest: "" })
        {
            return key;
        }

        var fields = string.Join(", ", PriceFields.Nameable.Select(known => known.Spelled()));
        throw new InputException(
            "invalidPriceList",
            $"There is no field {Wording.Quoted(key)}. Name a break such as \"100+\", or one of {fields}."
        )
        {
            Needs = ["columns"],
        };
    }

    private Column? Named(string name)
    {
        var wanted = CellText.Clean(name);
        return columnsByTable
            .SelectMany(table => table)
            .FirstOrDefault(column => column.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }
}
