using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <param name="Offset">What was added to each row's own number.</param>
internal sealed record NumberedSheet(SheetSample Sheet, int Offset, List<Row> Rows);

/// <summary>Where a file's rows stand among those of a mail's other files.</summary>
/// <param name="Name">Null where it is the only one.</param>
internal sealed record Placement(int Offset, string? Name)
{
    public IReadOnlyList<SourcePart> PartsOf(TabularFile file, List<NumberedSheet> sheets, Texts texts)
    {
        var own =
            sheets.Count > 1
                ? [.. sheets.Select(page => new SourcePart(page.Sheet.Name!, page.Offset + 1, page.Rows[^1].Number))]
                : file
                    .Parts.Select(page =>
                        page with
                        {
                            Name = texts["page", page.Name],
                            FirstRow = page.FirstRow + Offset,
                            LastRow = page.LastRow + Offset,
                        }
                    )
                    .ToList();
        return Name is null ? own
            : own.Count == 0 ? [new(Name, Offset + 1, sheets[0].Rows[^1].Number)]
            : own.ConvertAll(part => part with { Name = $"{Name}, {part.Name}" });
    }
}

/// <summary>Holds the chosen sheets' rows, numbered on from one sheet to the next.</summary>
internal static class NumberedSheets
{
    // About half a gigabyte, with the empty cells between far-apart ones.
    private const long MaxCells = 20_000_000;

    public static List<NumberedSheet> Load(
        TabularFile file,
        List<SheetSample> sheets,
        ReadLimits limits,
        int offset = 0
    )
    {
        var loaded = new List<NumberedSheet>();
        var rows = 0;
        var cells = 0L;
        foreach (var sheet in sheets)
        {
            var page = new NumberedSheet(sheet, loaded is [.., var last] ? last.Rows[^1].Number : offset, []);
            foreach (var row in file.RowsOf(sheet))
            {
                // The limit is on the rows below the header, which is not known yet.
                if (++rows > limits.MaxRows + Tables.HeaderRow.RowsSearched)
                {
                    throw limits.TooManyRows();
                }

                cells += row.Cells.Length;
                page.Rows.Add(cells <= MaxCells ? Renumbered(row, page.Offset) : throw TooManyCells());
            }

            loaded.Add(page);
        }

        return loaded;
    }

    public static List<Flaw> FlawsIn(TabularFile file, List<NumberedSheet> sheets) =>
        [
            .. file
                .Flaws.Where(flaw => flaw.Sheet is null)
                .Select(flaw => flaw with { Row = flaw.Row + sheets[0].Offset }),
            .. sheets.SelectMany(page =>
                file.Flaws.Where(flaw => flaw.Sheet is not null && flaw.Sheet == page.Sheet.Name)
                    .Select(flaw => flaw with { Row = flaw.Row + page.Offset })
            ),
        ];

    private static Row Renumbered(Row row, int offset) =>
        offset == 0 ? row : row with { Number = checked(row.Number + offset) };

    private static InputException TooManyCells() =>
        new(
            "tooManyColumns",
            $"The rows span more than {Wording.Count(MaxCells, "cell")}. Remove the columns that are not needed."
        );
}
