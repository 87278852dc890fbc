using System.Text;
using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>An OpenDocument cell has both its value and the text that shows it.</summary>
internal static class OdsCell
{
    private const int MaxSpaces = 64;

    /// <summary>Leaves the reader at the element's end.</summary>
    public static Cell Read(XmlReader reader, OdsStyles styles, string? columnStyle)
    {
        var type = reader.LocalAttribute("value-type");
        var value = reader.LocalAttribute("value") ?? reader.LocalAttribute("date-value");
        var currency = reader.LocalAttribute("currency");
        var font = styles.FontOf(reader.LocalAttribute("style-name") ?? columnStyle);
        var shown = ReadShownText(reader, styles, font.IsStruck == true).With(font.IsBold ? Look.Bold : Look.Plain);
        if (value is null || Marks.IsError(shown.Text))
        {
            return shown;
        }

        if (type == "date" && NumberFormats.FromIsoDate(value) is { } date)
        {
            return date.With(shown.Look);
        }

        var isNumeric = type is "float" or "percentage" or "currency";
        if (isNumeric && double.TryParse(value, CultureInfo.InvariantCulture, out var number))
        {
            return FromNumber(number, type == "percentage", currency, shown.Text).With(shown.Look);
        }

        return shown;
    }

    private static Cell FromNumber(double number, bool isPercentage, string? currency, string shown)
    {
        var plain = NumberFormats.Plain(number, isPercentage);
        var hasLeadingZero = shown.Length > 1 && shown[0] == '0' && shown.All(char.IsAsciiDigit);
        if (hasLeadingZero && double.IsInteger(number))
        {
            return plain with { Text = shown };
        }

        var suffix = currency ?? UnitIn(shown);
        return suffix is null ? plain : plain with { Text = $"{plain.Text} {suffix}" };
    }

    private static string? UnitIn(string shown)
    {
        var affix = Numeral.Parse(new Cell(shown))?.Affix ?? "";
        var isUnit = affix.Any(char.IsLetter) && Measure.Parse(affix) is not null;
        return isUnit ? affix : null;
    }

    /// <summary>The text that is not struck through. If there is none, all of it, marked as struck.</summary>
    private static Cell ReadShownText(XmlReader reader, OdsStyles styles, bool isCellStruck)
    {
        var whole = new StringBuilder();
        var unstruck = new StringBuilder();
        var depth = reader.Depth;
        var inParagraph = false;
        var isSpanStruck = new Stack<bool>([isCellStruck]);
        while (reader.ReadWithin(depth))
        {
            if (reader.Depth == depth + 1)
            {
                inParagraph = reader.LocalName is "p" or "h";
            }

            // Comments and drawings are not the cell's text.
            if (!inParagraph)
            {
                continue;
            }

            if (reader.LocalName == "span" && reader.NodeType == XmlNodeType.EndElement)
            {
                isSpanStruck.Pop();
            }
            else if (reader.LocalName == "span" && !reader.IsEmptyElement)
            {
                var font = styles.FontOf(reader.LocalAttribute("style-name"));
                isSpanStruck.Push(font.IsStruck ?? isSpanStruck.Peek());
            }
            else
            {
                var text = TextAt(reader);
                whole.Append(text);
                if (!isSpanStruck.Peek())
                {
                    unstruck.Append(text);
                }
            }
        }

        var kept = Cell.Of(unstruck.ToString());
        return kept.IsEmpty && whole.Length > 0 ? Cell.Of(whole.ToString()).With(Look.Struck) : kept;
    }

    private static int SpacesAt(XmlReader reader) =>
        int.TryParse(reader.LocalAttribute("c"), out var count) ? Math.Clamp(count, 1, MaxSpaces) : 1;

    private static string TextAt(XmlReader reader) =>
        (reader.NodeType, reader.LocalName) switch
        {
            (XmlNodeType.Element, "s") => new string(' ', SpacesAt(reader)),
            (XmlNodeType.Element, "tab") => " ",
            (XmlNodeType.Element, "line-break") or (XmlNodeType.EndElement, "p") => "\n",
            _ => reader.Value,
        };
}
