using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>One worksheet's rows.</summary>
/// <param name="onUncalculatedRow">Told of a row that would be lost because its formulas have no stored result.</param>
internal sealed class XlsxSheet(Package package, string part, XlsxCells cellReader, Action<int> onUncalculatedRow)
{
    private readonly bool[] hiddenColumns = new bool[ReadLimits.MaxColumns];
    private readonly List<Cell> cells = [];

    public IEnumerable<Row> Rows()
    {
        var merges = new Merges(MentionsMerges() ? MergedRanges() : []);
        var number = 0;
        using var reader = package.Read(part);
        while (reader.Read())
        {
            if (reader.IsAtStartOf("col"))
            {
                ReadColumns(reader);
            }
            else if (reader.IsAtStartOf("row") && reader.Depth == 2)
            {
                number = Math.Max(reader.Number("r"), checked(number + 1));
                var hidden = reader.IsOn("hidden") || reader.IsZero("ht");
                var hasUncalculated = ReadCells(reader, number);
                merges.Apply(number, cells);
                if (cells.ToRow(number, hidden) is { } row)
                {
                    yield return row;
                }
                else if (hasUncalculated && !hidden)
                {
                    onUncalculatedRow(number);
                }
            }
        }
    }

    private void ReadColumns(XmlReader reader)
    {
        if (reader.IsOn("hidden") || reader.IsZero("width"))
        {
            var first = Math.Clamp(reader.Number("min") - 1, 0, hiddenColumns.Length);
            var end = Math.Clamp(reader.Number("max"), first, hiddenColumns.Length);
            hiddenColumns.AsSpan(first..end).Fill(true);
        }
    }

    /// <returns>Whether any formula in the row has no stored result.</returns>
    private bool ReadCells(XmlReader reader, int row)
    {
        cells.Clear();
        var depth = reader.Depth;
        var column = -1;
        var hasUncalculated = false;
        while (reader.ReadWithin(depth))
        {
            if (!reader.IsAtStartOf("c"))
            {
                continue;
            }

            var address = reader["r"];
            column = address is null ? column + 1 : Locate(address).Column;
            var cell = cellReader.Read(reader);
            if (cell is null)
            {
                hasUncalculated = true;
            }
            else if (!cell.Value.IsEmpty)
            {
                Put(row, column, cell.Value);
            }
        }

        return hasUncalculated;
    }

    private void Put(int row, int column, Cell cell)
    {
        if (column >= ReadLimits.MaxColumns)
        {
            throw ReadLimits.TooManyColumns(row);
        }

        cells.Put(column, hiddenColumns[column] ? cell.With(Look.Hidden) : cell);
    }

    // Merges stand after the rows. Searching the bytes spares most sheets a second parse.
    private bool MentionsMerges()
    {
        var wanted = "mergeCell"u8;
        using var stream = package.Open(part);
        var buffer = new byte[32 * 1024];
        var kept = 0;
        while (stream.Read(buffer.AsSpan(kept)) is > 0 and var read)
        {
            var filled = buffer.AsSpan(0, kept + read);
            if (filled.IndexOf(wanted) >= 0)
            {
                return true;
            }

            kept = Math.Min(wanted.Length, filled.Length);
            filled[^kept..].CopyTo(buffer);
        }

        return false;
    }

    private IEnumerable<MergedRange> MergedRanges()
    {
        foreach (var element in package.Elements(part).Where(element => element.LocalName == "mergeCell"))
        {
            var corners = element["ref"]!.Split(':');
            var first = Locate(corners[0]);
            var last = Locate(corners[^1]);
            yield return new MergedRange(first.Row, last.Row, first.Column, last.Column);
        }
    }

    private static (int Row, int Column) Locate(string address)
    {
        var row = 0;
        var column = 0;
        foreach (var character in address)
        {
            if (char.IsAsciiLetter(character))
            {
                column = checked((column * 26) + char.ToUpperInvariant(character) - 'A' + 1);
            }
            else if (char.IsAsciiDigit(character))
            {
                row = checked((row * 10) + character - '0');
            }
        }

        return (row, Math.Max(column - 1, 0));
    }
}
