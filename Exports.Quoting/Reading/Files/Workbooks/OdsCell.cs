using System.Text;
using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>An OpenDocument cell has both its value and the text that shows it.</summary>
internal static class OdsCell
{
    private const int MostSpaces = 64;

    /// <summary>Leaves the reader at the element's end.</summary>
    public static Cell Read(XmlReader reader, OdsStyles styles, string? columnStyle)
    {
        var type = reader.Local("value-type");
        var value = reader.Local("value") ?? reader.Local("date-value");
        var currency = reader.Local("currency");
        var font = styles.FontOf(reader.Local("style-name") ?? columnStyle);
        var shown = Shown(reader, styles, font.IsStruck == true).With(font.IsBold ? Look.Bold : Look.Plain);
        if (value is null || Marks.IsError(shown.Text))
        {
            return shown;
        }

        if (
            type == "date"
            && DateTime.TryParse(value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var date)
        )
        {
            return NumberFormats.FromDate(date).With(shown.Look);
        }

        return
            type is "float" or "percentage" or "currency"
            && double.TryParse(value, CultureInfo.InvariantCulture, out var number)
            ? FromNumber(number, type == "percentage", currency, shown.Text).With(shown.Look)
            : shown;
    }

    private static Cell FromNumber(double number, bool isPercentage, string? currency, string shown)
    {
        var plain = NumberFormats.Plain(number, isPercentage);
        if (shown is ['0', _, ..] && shown.All(char.IsAsciiDigit) && double.IsInteger(number))
        {
            return plain with { Text = shown };
        }

        var unit =
            Numeral.Parse(new Cell(shown))?.Affix is { } affix
            && affix.Any(char.IsLetter)
            && Measure.Parse(affix) is not null
                ? affix
                : null;
        return (currency ?? unit) is { } suffix ? plain with { Text = $"{plain.Text} {suffix}" } : plain;
    }

    // What is left standing; or all of it, marked as struck, where nothing is. Comments and drawings are not the cell's text.
    private static Cell Shown(XmlReader reader, OdsStyles styles, bool isCellStruck)
    {
        var whole = new StringBuilder();
        var standing = new StringBuilder();
        var depth = reader.Depth;
        var inParagraph = false;
        var spans = new Stack<bool>([isCellStruck]);
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.Depth > depth; )
        {
            inParagraph = reader.Depth == depth + 1 ? reader.LocalName is "p" or "h" : inParagraph;
            if (inParagraph && reader is { LocalName: "span", NodeType: XmlNodeType.EndElement })
            {
                spans.Pop();
            }
            else if (inParagraph && reader is { LocalName: "span", IsEmptyElement: false })
            {
                spans.Push(styles.FontOf(reader.Local("style-name")).IsStruck ?? spans.Peek());
            }
            else if (inParagraph && TextAt(reader) is var text)
            {
                whole.Append(text);
                standing.Append(spans.Peek() ? "" : text);
            }
        }

        var kept = Cell.Of(standing.ToString());
        return kept.IsEmpty && whole.Length > 0 ? Cell.Of(whole.ToString()).With(Look.Struck) : kept;
    }

    private static string TextAt(XmlReader reader) =>
        (reader.NodeType, reader.LocalName) switch
        {
            (XmlNodeType.Element, "s") => new string(
                ' ',
                int.TryParse(reader.Local("c"), out var count) ? Math.Clamp(count, 1, MostSpaces) : 1
            ),
            (XmlNodeType.Element, "tab") => " ",
            (XmlNodeType.Element, "line-break") or (XmlNodeType.EndElement, "p") => "\n",
            _ => reader.Value,
        };
}
