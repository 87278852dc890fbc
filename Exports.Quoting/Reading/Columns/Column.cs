using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>One column of a sheet's sample: what its header says and what its values look like.</summary>
internal sealed class Column
{
    private readonly Lazy<IReadOnlyList<decimal>> numbers;

    private Column(int index, string header, string name, IReadOnlyList<Row> body)
    {
        Index = index;
        Header = header;
        Name = name;
        Values = [.. body.Select(row => row[index]).Where(cell => !cell.IsEmpty && cell.Text != header)];

        numbers = new(() =>
            [
                .. Values
                    .Select(QuantityText.Parse)
                    .OfType<QuantityText>()
                    .Select(quantity => quantity.Number.WithDecimalPoint),
            ]
        );

        // "Part" and "Name" head designators as well as part numbers.
        var said = HeaderWords.Classify(header);
        IsToldByValues =
            said is { Role: ColumnRole.Unknown or ColumnRole.Sku, IsPartNumber: false } && Designators.Fill(Values);
        Meaning = IsToldByValues ? new(ColumnRole.Designators) : Checked(said);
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

    public IReadOnlyList<decimal> Numbers => numbers.Value;

    public bool IsUsed => Header.Length > 0 || Values.Count > 0;

    public bool IsHidden => Values.Count > 0 && Values[0].Is(Look.Hidden);

    /// <summary>Headed "Notes" or "Status", or not at all: what stands here is said of the row as a whole.</summary>
    public bool HoldsRemarks =>
        Header.Length == 0
        || Role is ColumnRole.Note or ColumnRole.LineNumber
        || HeaderWords.Of(Header).Has(HeaderWord.Status);

    public bool IsNumeric => Numbers.Count > 0 && Numbers.Count * 2 >= Values.Count;

    /// <summary>1, 2, 3 or 10, 20, 30.</summary>
    public bool IsCounter =>
        Numbers is [1 or 10, _, ..]
        && Numbers.Select((number, place) => number == Numbers[0] * (place + 1)).All(inStep => inStep);

    public static IReadOnlyList<Column> Of(Row? header, IReadOnlyList<Row> body)
    {
        var width = body.Append(header).Max(row => row?.Cells.Length ?? 0);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "" };
        var columns = new List<Column>();
        for (var index = 0; index < width; index++)
        {
            var text = header?[index].Text ?? "";
            columns.Add(new Column(index, text, text.Length <= 100 && taken.Add(text) ? text : Letter(index), body));
        }

        return columns;
    }

    public static Column Find(IReadOnlyList<Column> columns, string hint) =>
        TryFind(columns, hint)
        ?? throw new InputException(
            "columnNotFound",
            $"The file has no column {Wording.Quoted(hint)}. Its columns are {Names(columns)}."
        );

    public static Column? TryFind(IReadOnlyList<Column> columns, string hint)
    {
        var wanted = CellText.Clean(hint);
        bool Is(string name) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        return columns.FirstOrDefault(column => Is(column.Name))
            ?? columns.FirstOrDefault(column =>
                column.IsUsed && (Is(Letter(column.Index)) || Is($"{column.Index + 1}"))
            );
    }

    /// <summary>The names worth offering to someone who wants to choose.</summary>
    public static List<string> Choices(IEnumerable<Column> columns) =>
        [.. columns.Where(column => column.IsUsed).Select(column => column.Name)];

    public static string Names(IEnumerable<Column> columns) =>
        Wording.QuotedList(columns.Select(column => column.Name));

    // "Order" and "Required" also head order numbers and dates; "Boxes" and "Metres" head quantities.
    private HeaderMeaning Checked(HeaderMeaning said)
    {
        var isAsked =
            said.Counts is QuantityKind.Order or QuantityKind.Required or QuantityKind.Ordered
            && !HeaderWords.Of(Header).Has(HeaderWord.Quantity);
        if (isAsked && Values.Count > 0 && (Numbers.Count == 0 || (said.Counts == QuantityKind.Order && IsOrderNumber)))
        {
            return new(ColumnRole.Other);
        }

        var namesUnit =
            said.Role is ColumnRole.Unknown or ColumnRole.PackSize
            && (Header.EndsWith('s') || Header == "kg")
            && Units.IsKnown(Header);
        return namesUnit && IsNumeric ? HeaderMeaning.Of(QuantityKind.Count) : said;
    }

    private bool IsOrderNumber => Numbers.All(number => number >= 1000 && number % 50 != 0);

    private static string Letter(int index) =>
        (index < 26 ? "" : Letter((index / 26) - 1)) + (char)('A' + (index % 26));
}
