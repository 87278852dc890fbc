using System.Text;

namespace Exports.Quoting.Reading.PriceLists;

/// <param name="Sheet">Null for a file that has no sheets.</param>
/// <param name="Row">As the spreadsheet shows it.</param>
public sealed record PriceListFault(string? Sheet, int Row, string Message);

/// <summary>Collects what is wrong with a list. Rows are numbered on from sheet to sheet, and named as a person finds them.</summary>
internal sealed class PriceListFaults
{
    private const int MostShown = 20;
    private const int MostKept = 100_000;

    private readonly List<(int Row, string What)> kept = [];
    private readonly List<(string? Name, int Offset)> sheets = [];

    public int Count { get; private set; }

    /// <summary>Request fields that would mend some of them.</summary>
    public SortedSet<string> Needs { get; } = new(StringComparer.Ordinal);

    /// <param name="offset">What is added to the numbers of this sheet's rows.</param>
    public void StartSheet(string? name, int offset) => sheets.Add((name, offset));

    public void Add(int row, string what, string? need = null)
    {
        Count++;
        if (Count <= MostKept)
        {
            kept.Add((row, what));
        }

        if (need is not null)
        {
            Needs.Add(need);
        }
    }

    public bool AreOnOneSheet(int row, int other) => Locate(row).Sheet == Locate(other).Sheet;

    public string Name(int row)
    {
        var place = Locate(row);
        return sheets.Count > 1 ? $"{place.Sheet}, row {place.Row}" : $"row {place.Row}";
    }

    public List<PriceListFault> ToList()
    {
        var faults = new List<PriceListFault>();
        foreach (var fault in kept.OrderBy(fault => fault.Row))
        {
            var place = Locate(fault.Row);
            faults.Add(new PriceListFault(place.Sheet, place.Row, fault.What));
        }

        return faults;
    }

    public string Describe()
    {
        var text = new StringBuilder($"It has {Wording.Count(Count, "fault")}.");
        foreach (var fault in kept.OrderBy(fault => fault.Row).Take(MostShown))
        {
            var name = Name(fault.Row);
            text.Append(CultureInfo.InvariantCulture, $"\n{char.ToUpperInvariant(name[0])}{name[1..]}: {fault.What}.");
        }

        if (Count > MostShown)
        {
            text.Append(CultureInfo.InvariantCulture, $"\nAnd {Count - MostShown} more.");
        }

        return text.ToString();
    }

    private (string? Sheet, int Row) Locate(int row)
    {
        var index = Math.Max(0, sheets.FindLastIndex(sheet => sheet.Offset < row));
        return (sheets[index].Name, row - sheets[index].Offset);
    }
}
