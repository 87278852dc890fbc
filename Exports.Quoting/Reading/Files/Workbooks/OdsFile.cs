using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>An OpenDocument spreadsheet, streamed. All its sheets are in one part.</summary>
internal sealed class OdsFile : TabularFile
{
    public const string ContentPart = "content.xml";

    private const int MostRepeats = 1_048_576;

    private readonly Package package;
    private readonly ReadLimits limits;
    private readonly OdsStyles styles;

    public OdsFile(Package package, ReadLimits limits)
    {
        this.package = package;
        this.limits = limits;
        if (
            Damage.Guard(() =>
                package.Elements("META-INF/manifest.xml").Any(element => element.LocalName == "encryption-data")
            )
        )
        {
            throw Damage.Locked();
        }

        var beforeBody = package.Elements(ContentPart).TakeWhile(element => element.LocalName != "body");
        styles = Damage.Guard(() => new OdsStyles(package.Elements("styles.xml").Concat(beforeBody)));
        var body = package.Elements(ContentPart).Select(element => element.LocalName).SkipWhile(name => name != "body");
        if (Damage.Guard(() => body.ElementAtOrDefault(1)) != "spreadsheet")
        {
            throw FileSignatures.Refusal("an OpenDocument file, but not a spreadsheet");
        }
    }

    public override string Format => "ods";

    protected override IEnumerable<Sheet> Sheets() =>
        Damage.Guard(
            from table in package.Elements(ContentPart)
            where table is { LocalName: "table", Depth: 3 }
            select new Sheet(
                CellText.Clean(table.Local("name") ?? ""),
                styles.Hides(table.Local("style-name")),
                Damage.Bounded(Rows(table), limits)
            )
        );

    private static int Count(XmlReader element, string attribute) =>
        element.Local(attribute) is { } count
            ? Math.Clamp(int.Parse(count, CultureInfo.InvariantCulture), 1, MostRepeats)
            : 1;

    private static bool IsHidden(XmlReader element) => element.Local("visibility") is "collapse" or "filter";

    private IEnumerable<Row> Rows(XmlReader reader)
    {
        var columns = new List<(bool Hidden, string? Style)>();
        var cells = new List<Cell>();
        var merges = new Merges([]);
        var depth = reader.Depth;
        var number = 0;
        var spanned = 0L;
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.Depth > depth; )
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "table-column" })
            {
                var count = Math.Min(Count(reader, "number-columns-repeated"), ReadLimits.MaxColumns - columns.Count);
                columns.AddRange(Enumerable.Repeat((IsHidden(reader), reader.Local("default-cell-style-name")), count));
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "table-row" })
            {
                var hidden = IsHidden(reader);
                var repeats = Count(reader, "number-rows-repeated");
                ReadCells(reader, number + 1, columns, cells, merges);
                merges.Apply(number + 1, cells);
                for (var copy = 1; copy <= repeats && cells.ToRow(number + copy, hidden) is { } row; copy++)
                {
                    // A repeat costs the file nothing, so its size does not bound this.
                    yield return (spanned += row.Cells.Length) <= limits.MaxUnzippedBytes
                        ? row
                        : throw limits.UnzippedTooLarge();
                }

                number = checked(number + repeats);
            }
        }
    }

    private void ReadCells(
        XmlReader reader,
        int number,
        List<(bool Hidden, string? Style)> columns,
        List<Cell> cells,
        Merges merges
    )
    {
        cells.Clear();
        var depth = reader.Depth;
        var column = 0;
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.Depth > depth; )
        {
            if (reader.NodeType != XmlNodeType.Element || reader.Depth != depth + 1)
            {
                continue;
            }

            var end = checked(column + Count(reader, "number-columns-repeated"));
            var rows = Count(reader, "number-rows-spanned");
            var width = Count(reader, "number-columns-spanned");
            if (rows > 1 || width > 1)
            {
                merges.Add(new(number, number + rows - 1, column, column + width - 1));
            }

            var cell =
                reader.LocalName == "table-cell"
                    ? OdsCell.Read(reader, styles, columns.ElementAtOrDefault(column).Style)
                    : Cell.Empty;
            for (; column < end && !cell.IsEmpty; column++)
            {
                var isHidden =
                    column < ReadLimits.MaxColumns
                        ? columns.ElementAtOrDefault(column).Hidden
                        : throw ReadLimits.TooManyColumns(number);
                cells.Put(column, isHidden ? cell.With(Look.Hidden) : cell);
            }

            column = end;
        }
    }
}
