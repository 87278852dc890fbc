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
            if (
                reader is { NodeType: XmlNodeType.Element, LocalName: "col" }
                && (reader.IsOn("hidden") || reader.IsZero("width"))
            )
            {
                var first = Math.Clamp(reader.Number("min") - 1, 0, hiddenColumns.Length);
                hiddenColumns.AsSpan(first..Math.Clamp(reader.Number("max"), first, hiddenColumns.Length)).Fill(true);
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "row", Depth: 2 })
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

    private bool ReadCells(XmlReader reader, int number)
    {
        cells.Clear();
        var depth = reader.Depth;
        var column = -1;
        var hasUncalculated = false;
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.Depth > depth; )
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = reader["r"] is { } address ? Locate(address).Column : column + 1;
                var read = cellReader.Read(reader);
                hasUncalculated |= read is null;
                if (read is { IsEmpty: false } cell)
                {
                    var isHidden =
                        column < hiddenColumns.Length ? hiddenColumns[column] : throw ReadLimits.TooManyColumns(number);
                    cells.Put(column, isHidden ? cell.With(Look.Hidden) : cell);
                }
            }
        }

        return hasUncalculated;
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

    private IEnumerable<MergedRange> MergedRanges() =>
        from element in package.Elements(part)
        where element.LocalName == "mergeCell"
        let corners = element["ref"]!.Split(':').Select(Locate).ToList()
        select new MergedRange(corners[0].Row, corners[^1].Row, corners[0].Column, corners[^1].Column);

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
