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
            var filled = row;
            foreach (var column in columns)
            {
                if (
                    above?[column] is { IsEmpty: false } source
                    && Marks.IsDitto(row[column].Text)
                    && known.Find(row[column]) is null
                )
                {
                    filled = filled with { Cells = [.. filled.Cells] };
                    filled.Cells[column] = source with { Look = row[column].Look };
                }
            }

            // A hidden row is not what the writer saw above.
            above = row.Hidden ? above : filled;
            yield return filled;
        }
    }
}
