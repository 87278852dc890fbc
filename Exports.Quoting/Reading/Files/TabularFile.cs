using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Files;

/// <summary>A sheet as it streams past. Its rows can be read once, before the next sheet is asked for.</summary>
internal sealed record Sheet(string? Name, bool Hidden, IEnumerable<Row> Rows);

/// <summary>The start of a sheet: enough to find its header and columns.</summary>
internal sealed record SheetSample(int Index, string? Name, bool Hidden, IReadOnlyList<Row> Rows)
{
    public const int Size = 500;
}

/// <summary>Something that decoding could not show, or could not be sure of.</summary>
/// <param name="Row">Null for the whole file.</param>
internal sealed record Flaw(DoubtCode Code, int? Row = null, string? Sheet = null, string Argument = "");

/// <summary>Any supported file, as sheets of rows.</summary>
internal abstract class TabularFile
{
    private List<SheetSample>? samples;

    public abstract string Format { get; }

    public virtual DecodedText? Text => null;

    public virtual char? Separator => null;

    /// <summary>The pages that its rows are on, where it has pages, each named by its number.</summary>
    public virtual IReadOnlyList<SourcePart> Parts => [];

    /// <summary>The order's own number, where the document gives one.</summary>
    public string? Reference { get; protected init; }

    /// <summary>Null unless the format names its fields, so that nothing about them has to be guessed.</summary>
    public virtual NamedLines? NamedLines => null;

    /// <summary>A day number that has no date format counts from 1904, as on early Macs.</summary>
    public bool CountsDaysFrom1904 { get; protected set; }

    public bool AllowsLongCells { get; set; }

    /// <summary>Complete for the rows that have been read.</summary>
    public HashSet<Flaw> Flaws { get; } = [];

    /// <summary>The sheets that hold anything; never none.</summary>
    public IReadOnlyList<SheetSample> Samples()
    {
        samples ??= Sheets().Select(ToSample).Where(sample => sample.Rows.Count > 0).ToList();
        if (samples.Count == 0)
        {
            throw new InputException("emptyFile", "The file is empty.");
        }

        return samples;
    }

    /// <summary>The sheet that was asked for by name or position, or else every visible one.</summary>
    public IReadOnlyList<SheetSample> Candidates(string? wanted)
    {
        var all = Samples();
        var hasNamedSheets = all[0].Name is not null;
        if (string.IsNullOrWhiteSpace(wanted) || wanted == ReadHints.AllSheets || !hasNamedSheets)
        {
            var visible = all.Where(sample => !sample.Hidden).ToList();
            return visible.Count > 0 ? visible : all;
        }

        var name = wanted.Trim();
        var found = all.FirstOrDefault(sample => name.Equals(sample.Name?.Trim(), StringComparison.OrdinalIgnoreCase));
        found ??= all.FirstOrDefault(sample => $"{sample.Index + 1}" == name);
        if (found is null)
        {
            var names = Wording.QuotedList(all.Select(sample => sample.Name!));
            throw new InputException(
                "sheetNotFound",
                $"No sheet named {Wording.Quoted(wanted)} holds anything. The workbook has {names}."
            );
        }

        return [found];
    }

    /// <summary>Every row of a sampled sheet, read anew on each pass so that a large file is never held as rows.</summary>
    public IEnumerable<Row> RowsOf(SheetSample sample)
    {
        var holdsWholeSheet = sample.Rows.Count < SheetSample.Size;
        if (holdsWholeSheet)
        {
            return sample.Rows;
        }

        return Sheets().Skip(sample.Index).Take(1).SelectMany(CheckedRowsOf);
    }

    protected abstract IEnumerable<Sheet> Sheets();

    private static Row CheckCellLengths(Row row)
    {
        if (Array.Exists(row.Cells, cell => cell.Text.Length > ReadLimits.MaxCellLength))
        {
            throw ReadLimits.CellTooLong(row.Number);
        }

        return row;
    }

    private SheetSample ToSample(Sheet sheet, int index) =>
        new(index, sheet.Name, sheet.Hidden, CheckedRowsOf(sheet).Take(SheetSample.Size).ToList());

    private IEnumerable<Row> CheckedRowsOf(Sheet sheet) =>
        AllowsLongCells ? sheet.Rows : sheet.Rows.Select(CheckCellLengths);
}
