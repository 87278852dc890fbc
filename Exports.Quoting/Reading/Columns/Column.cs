using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>One column of a sheet's sample: what its header says and what its values look like.</summary>
internal sealed class Column
{
    private const int MaxNameLength = 100;
    private const int LettersInAlphabet = 26;

    private Column(int index, string header, string name, IReadOnlyList<Row> body)
    {
        Index = index;
        Header = header;
        Name = name;
        Values = body.Select(row => row[index]).Where(cell => !cell.IsEmpty && cell.Text != header).ToList();

        // "Part" and "Name" head designators as well as part numbers.
        var said = HeaderWords.Classify(header);
        var mayBeDesignators = said.Role is ColumnRole.Unknown or ColumnRole.Sku && !said.IsPartNumber;
        IsToldByValues = mayBeDesignators && Designators.Fill(Values);
        Meaning = IsToldByValues ? new HeaderMeaning(ColumnRole.Designators) : CheckedAgainstValues(said);
    }

    public int Index { get; }

    public string Header { get; }

    /// <summary>The header, or the column's letter where the header is missing or already taken. It can be sent back as a hint.</summary>
    public string Name { get; }

    public HeaderMeaning Meaning { get; }

    /// <summary>Its role comes from its values, which is less sure than a header.</summary>
    public bool IsToldByValues { get; }

    public ColumnRole Role => Meaning.Role;

    public IReadOnlyList<Cell> Values { get; }

    /// <summary>Those of its values that can be read as quantities.</summary>
    public IReadOnlyList<decimal> Numbers => field ??= ReadNumbers();

    public bool IsUsed => Header.Length > 0 || Values.Count > 0;

    public bool IsHidden => Values.Count > 0 && Values[0].Is(Look.Hidden);

    /// <summary>Headed "Notes" or "Status", or not at all: what stands here is said of the row as a whole.</summary>
    public bool HoldsRemarks =>
        Header.Length == 0
        || Role is ColumnRole.Note or ColumnRole.LineNumber
        || HeaderWords.Of(Header).Has(HeaderWord.Status);

    public bool IsNumeric => Numbers.Count > 0 && Numbers.Count * 2 >= Values.Count;

    /// <summary>1, 2, 3 or 10, 20, 30.</summary>
    public bool IsCounter
    {
        get
        {
            if (Numbers.Count < 2 || Numbers[0] is not (1 or 10))
            {
                return false;
            }

            return Numbers.Index().All(number => number.Item == Numbers[0] * (number.Index + 1));
        }
    }

    public static IReadOnlyList<Column> Of(Row? header, IReadOnlyList<Row> body)
    {
        var width = body.Append(header).Max(row => row?.Cells.Length ?? 0);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var columns = new List<Column>();
        for (var index = 0; index < width; index++)
        {
            var text = header?[index].Text ?? "";
            var canBeName = text.Length is > 0 and <= MaxNameLength && taken.Add(text);
            columns.Add(new Column(index, text, canBeName ? text : Letter(index), body));
        }

        return columns;
    }

    /// <exception cref="InputException">There is no such column.</exception>
    public static Column Find(IReadOnlyList<Column> columns, string hint)
    {
        if (TryFind(columns, hint) is { } column)
        {
            return column;
        }

        throw new InputException(
            "columnNotFound",
            $"The file has no column {Wording.Quoted(hint)}. Its columns are {Names(columns)}."
        );
    }

    /// <summary>By its name, else by its letter or its number.</summary>
    public static Column? TryFind(IReadOnlyList<Column> columns, string hint)
    {
        var wanted = CellText.Clean(hint);
        bool IsWanted(string name) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        if (columns.FirstOrDefault(column => IsWanted(column.Name)) is { } named)
        {
            return named;
        }

        return columns
            .Where(column => column.IsUsed)
            .FirstOrDefault(column => IsWanted(Letter(column.Index)) || IsWanted($"{column.Index + 1}"));
    }

    /// <summary>The names worth offering to someone who wants to choose.</summary>
    public static List<string> Choices(IEnumerable<Column> columns) =>
        columns.Where(column => column.IsUsed).Select(column => column.Name).ToList();

    public static string Names(IEnumerable<Column> columns) =>
        Wording.QuotedList(columns.Select(column => column.Name));

    /// <summary>True of more than half of its values.</summary>
    public bool IsMostly(Func<Cell, bool> test) => Values.Count(test) * 2 > Values.Count;

    private static string Letter(int index)
    {
        var last = (char)('A' + (index % LettersInAlphabet));
        return index < LettersInAlphabet ? $"{last}" : Letter((index / LettersInAlphabet) - 1) + last;
    }

    private List<decimal> ReadNumbers() =>
        Values.Select(QuantityText.Parse).OfType<QuantityText>().Select(text => text.Number.WithDecimalPoint).ToList();

    private HeaderMeaning CheckedAgainstValues(HeaderMeaning said)
    {
        if (YesNoColumn.Is(Header, Values))
        {
            return new HeaderMeaning(ColumnRole.Included);
        }

        if (OnlySeemsToCount(said))
        {
            return new HeaderMeaning(ColumnRole.Other);
        }

        // "Boxes" and "Metres" head quantities.
        var isPlural = Header.EndsWith('s') || Header == "kg";
        var namesUnit = said.Role is ColumnRole.Unknown or ColumnRole.PackSize && isPlural && Units.IsKnown(Header);
        return namesUnit && IsNumeric ? HeaderMeaning.Of(QuantityKind.Count) : said;
    }

    // "Order" and "Required" also head order numbers and dates.
    private bool OnlySeemsToCount(HeaderMeaning said)
    {
        var isAsked = said.Counts is QuantityKind.Order or QuantityKind.Required or QuantityKind.Ordered;
        if (!isAsked || Values.Count == 0 || HeaderWords.Of(Header).Has(HeaderWord.Quantity))
        {
            return false;
        }

        var areOrderNumbers = Numbers.All(number => number >= 1000 && number % 50 != 0);
        return Numbers.Count == 0 || (said.Counts == QuantityKind.Order && areOrderNumbers);
    }
}
