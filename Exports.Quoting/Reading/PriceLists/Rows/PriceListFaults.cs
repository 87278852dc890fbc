namespace Exports.Quoting.Reading.PriceLists;

/// <param name="Sheet">Null for a file that has no sheets.</param>
/// <param name="Row">As the spreadsheet shows it.</param>
public sealed record PriceListFault(string? Sheet, int Row, string Message);

/// <summary>Collects what is wrong with a list. Rows are numbered on from sheet to sheet, and named as a person finds them.</summary>
internal sealed class PriceListFaults
{
    private const int Shown = 20;
    private const int MostKept = 100_000;

    private readonly List<(int Row, string What)> kept = [];
    private readonly List<(string? Name, int Offset)> sheets = [];

    public int Count { get; private set; }

    /// <summary>Request fields that would mend some of them.</summary>
    public SortedSet<string> Needs { get; } = new(StringComparer.Ordinal);

    /// <summary>What is added to the rows of the sheet that is being read.</summary>
    public int Offset => sheets[^1].Offset;

    public void StartSheet(string? name, int offset) => sheets.Add((name, offset));

    public void Add(int row, string what, string? need = null)
    {
        if (++Count <= MostKept)
        {
            kept.Add((row, what));
        }

        if (need is not null)
        {
            Needs.Add(need);
        }
    }

    public bool AreOnOneSheet(int row, int other) => Locate(row).Sheet == Locate(other).Sheet;

    public string Name(int row) =>
        Locate(row) is var (sheet, own) && sheets.Count > 1 ? $"{sheet}, row {own}" : $"row {own}";

    public List<PriceListFault> ToList() =>
        [
            .. from fault in kept
            orderby fault.Row
            let place = Locate(fault.Row)
            select new PriceListFault(place.Sheet, place.Row, fault.What),
        ];

    public string Describe()
    {
        var lines = kept.OrderBy(fault => fault.Row)
            .Take(Shown)
            .Select(fault =>
                Name(fault.Row) is var name ? $"\n{char.ToUpperInvariant(name[0])}{name[1..]}: {fault.What}." : ""
            );
        return $"It has {Wording.Count(Count, "fault")}.{string.Concat(lines)}{(Count > Shown ? $"\nAnd {Count - Shown} more." : "")}";
    }

    private (string? Sheet, int Row) Locate(int row)
    {
        var (name, offset) = sheets[Math.Max(0, sheets.FindLastIndex(sheet => sheet.Offset < row))];
        return (name, row - offset);
    }
}
