using System.Text;
using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>A workbook's text, whose runs may be struck through. A run with no font of its own has the cell's.</summary>
internal sealed class RichText
{
    private readonly Cell whole;
    private readonly (Cell InPlainCell, Cell InStruckCell)? unstruck;

    private RichText(string whole, (string InPlainCell, string InStruckCell)? unstruck)
    {
        static Cell Decode(string text) =>
            Cell.Of(text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text);
        this.whole = Decode(whole);
        this.unstruck = unstruck is var (plain, struck) ? (Decode(plain), Decode(struck)) : null;
    }

    /// <summary>Leaves the reader at the element's end.</summary>
    public static RichText Read(XmlReader reader)
    {
        var runs = new List<(string Text, bool? IsStruck)>(1);
        var depth = reader.Depth;
        var inText = false;
        var isPhonetic = false;
        bool? isStruck = null;
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.Depth > depth; )
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                isPhonetic = reader.Depth == depth + 1 ? reader.LocalName == "rPh" : isPhonetic;
                inText = reader.LocalName == "t" && !reader.IsEmptyElement && !isPhonetic;
                isStruck = reader.LocalName switch
                {
                    "r" => null,
                    "rPr" => false,
                    "strike" => reader.IsOnByDefault(),
                    _ => isStruck,
                };
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                inText = false;
            }
            else if (inText)
            {
                runs.Add((reader.Value, isStruck));
            }
        }

        return runs is [(var only, null)]
            ? new(only, null)
            : new(Join(runs, _ => true), (Join(runs, run => run != true), Join(runs, run => run == false)));
    }

    /// <summary>What is left standing; or all of it, marked as struck, where nothing is.</summary>
    public Cell InCell(bool isStruck)
    {
        var kept = isStruck ? unstruck?.InStruckCell ?? Cell.Empty : unstruck?.InPlainCell ?? whole;
        return kept.IsEmpty ? whole.With(Look.Struck) : kept;
    }

    private static string Join(List<(string Text, bool? IsStruck)> runs, Func<bool?, bool> keep) =>
        runs.Where(run => keep(run.IsStruck))
            .Aggregate(new StringBuilder(), (text, run) => text.Append(run.Text))
            .ToString();
}
