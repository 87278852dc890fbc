using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Puts the cell above in the place of a ditto mark.</summary>
internal static class Dittos
{
    public static IEnumerable<Row> Fill(IEnumerable<Row> rows, int[] columns, KnownSkus known)
    {
        Row? above = null;
        foreach (var row in rows)
        {
            var filled = above is null ? row : Fill(row, above, columns, known);

            // A hidden row is not what the writer saw above.
            if (!row.Hidden)
            {
                above = filled;
            }

            yield return filled;
        }
    }

    private static Row Fill(Row row, Row above, int[] columns, KnownSkus known)
    {
        Cell[]? cells = null;
        foreach (var column in columns)
        {
            var cell = row[column];
            if (!above[column].IsEmpty && Marks.IsDitto(cell.Text) && known.Find(cell) is null)
            {
                cells ??= row.Cells.ToArray();
                cells[column] = above[column] with { Look = cell.Look };
            }
        }

        return cells is null ? row : row with { Cells = cells };
    }
}
