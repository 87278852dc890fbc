using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Tables;

namespace Exports.Quoting.Reading;

/// <param name="Offset">What was added to each row's own number.</param>
internal sealed record NumberedSheet(SheetSample Sheet, int Offset, List<Row> Rows);

/// <summary>Holds the chosen sheets' rows, numbered on from one sheet to the next.</summary>
internal static class NumberedSheets
{
    // About half a gigabyte, with the empty cells between far-apart ones.
    private const long MaxCells = 20_000_000;

    /// <exception cref="InputException">They have too many rows or cells.</exception>
    public static List<NumberedSheet> Load(
        TabularFile file,
        List<SheetSample> sheets,
        ReadLimits limits,
        int offset = 0
    )
    {
        // The limit is on the rows below the header, which is not known yet.
        var rowsLeft = limits.MaxRows + HeaderRow.RowsSearched;
        var cellsLeft = MaxCells;
        var loaded = new List<NumberedSheet>();
        foreach (var sheet in sheets)
        {
            var sheetOffset = loaded.Count == 0 ? offset : loaded[^1].Rows[^1].Number;
            var rows = new List<Row>();
            foreach (var row in file.RowsOf(sheet))
            {
                rowsLeft--;
                if (rowsLeft < 0)
                {
                    throw limits.TooManyRows();
                }

                cellsLeft -= row.Cells.Length;
                if (cellsLeft < 0)
                {
                    throw TooManyCells();
                }

                rows.Add(Renumbered(row, sheetOffset));
            }

            loaded.Add(new NumberedSheet(sheet, sheetOffset, rows));
        }

        return loaded;
    }

    /// <summary>Those of the whole file and of these sheets, with their rows renumbered.</summary>
    public static List<Flaw> FlawsIn(TabularFile file, List<NumberedSheet> sheets)
    {
        var flaws = Renumbered(file.Flaws.Where(flaw => flaw.Sheet is null), sheets[0].Offset).ToList();
        foreach (var sheet in sheets)
        {
            var own = file.Flaws.Where(flaw => flaw.Sheet is not null && flaw.Sheet == sheet.Sheet.Name);
            flaws.AddRange(Renumbered(own, sheet.Offset));
        }

        return flaws;
    }

    private static IEnumerable<Flaw> Renumbered(IEnumerable<Flaw> flaws, int offset) =>
        flaws.Select(flaw => flaw with { Row = flaw.Row + offset });

    private static Row Renumbered(Row row, int offset) =>
        offset == 0 ? row : row with { Number = checked(row.Number + offset) };

    private static InputException TooManyCells() =>
        new(
            "tooManyColumns",
            $"The rows span more than {Wording.Count(MaxCells, "cell")}. Remove the columns that are not needed."
        );
}
