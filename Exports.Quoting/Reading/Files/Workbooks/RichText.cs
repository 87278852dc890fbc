using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>A workbook's text, whose runs may be struck through. A run with no font of its own has the cell's.</summary>
internal sealed class RichText
{
    private readonly Cell whole;

    // Null for plain text, as nearly all of a workbook's is.
    private readonly UnstruckText? unstruck;

    private RichText(string whole, UnstruckText? unstruck)
    {
        this.whole = Decode(whole);
        this.unstruck = unstruck;
    }

    private enum Strike
    {
        AsCell,
        Off,
        On,
    }

    /// <summary>Leaves the reader at the element's end.</summary>
    public static RichText Read(XmlReader reader)
    {
        var runs = ReadRuns(reader);
        if (runs.Count == 1 && runs[0].Strike == Strike.AsCell)
        {
            return new RichText(runs[0].Text, unstruck: null);
        }

        var inPlainCell = Join(runs.Where(run => run.Strike != Strike.On));
        var inStruckCell = Join(runs.Where(run => run.Strike == Strike.Off));
        return new RichText(Join(runs), new UnstruckText(Decode(inPlainCell), Decode(inStruckCell)));
    }

    /// <summary>The text that is not struck through. If there is none, all of it, marked as struck.</summary>
    public Cell InCell(bool isStruck)
    {
        var kept = isStruck ? Cell.Empty : whole;
        if (unstruck is not null)
        {
            kept = isStruck ? unstruck.InStruckCell : unstruck.InPlainCell;
        }

        return kept.IsEmpty ? whole.With(Look.Struck) : kept;
    }

    private static List<TextRun> ReadRuns(XmlReader reader)
    {
        var runs = new List<TextRun>(1);
        var depth = reader.Depth;
        var inText = false;
        var isPhonetic = false;
        var strike = Strike.AsCell;
        while (reader.ReadWithin(depth))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                if (reader.Depth == depth + 1)
                {
                    isPhonetic = reader.LocalName == "rPh";
                }

                inText = reader.LocalName == "t" && !reader.IsEmptyElement && !isPhonetic;
                strike = reader.LocalName switch
                {
                    "r" => Strike.AsCell,
                    "strike" when reader.IsOnByDefault() => Strike.On,
                    "rPr" or "strike" => Strike.Off,
                    _ => strike,
                };
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                inText = false;
            }
            else if (inText)
            {
                runs.Add(new TextRun(reader.Value, strike));
            }
        }

        return runs;
    }

    // Excel writes a control character as _x000D_.
    private static Cell Decode(string text) =>
        Cell.Of(text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text);

    private static string Join(IEnumerable<TextRun> runs) => string.Concat(runs.Select(run => run.Text));

    private readonly record struct TextRun(string Text, Strike Strike);

    private sealed record UnstruckText(Cell InPlainCell, Cell InStruckCell);
}
