using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>Reads a sheet's c elements with their workbook's styles and shared texts.</summary>
internal sealed class XlsxCells(XlsxStyles styles, List<RichText> sharedTexts, NumberFormats formats)
{
    /// <summary>Leaves the reader at the element's end. Null for a formula with no stored result.</summary>
    public Cell? Read(XmlReader reader)
    {
        var type = reader["t"];
        var style = styles[reader.Number("s")];
        var depth = reader.Depth;
        var value = "";
        RichText? inline = null;
        var inValue = false;
        var hasFormula = false;
        while (reader.ReadWithin(depth))
        {
            if (reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inValue = reader.IsAtStartOf("v") && !reader.IsEmptyElement;
                hasFormula |= reader.LocalName == "f";
                if (reader.IsAtStartOf("is"))
                {
                    inline = RichText.Read(reader);
                }
            }
            else if (inValue)
            {
                value += reader.Value;
            }
        }

        if (inline is null && value.Length == 0)
        {
            return hasFormula && type != "str" ? null : Cell.Empty;
        }

        var cell = inline is null ? FromValue(value, type, style) : FromText(inline, style);
        return cell with { Indent = Math.Max(cell.Indent, style.Indent) };
    }

    // The text's own runs decide how much of it is struck.
    private static Cell FromText(RichText text, CellStyle style) =>
        text.InCell(style.Look.HasFlag(Look.Struck)).With(style.Look & Look.Bold);

    private Cell FromValue(string value, string? type, CellStyle style)
    {
        if (type == "s")
        {
            return FromText(sharedTexts[int.Parse(value, CultureInfo.InvariantCulture)], style);
        }

        if (type is null or "n" && double.TryParse(value, CultureInfo.InvariantCulture, out var number))
        {
            return formats.FromNumber(number, style.Format).With(style.Look);
        }

        if (type == "b")
        {
            return new Cell(value is "1" or "true" ? "True" : "False").With(style.Look);
        }

        if (type == "d" && NumberFormats.FromIsoDate(value) is { } date)
        {
            return date.With(style.Look);
        }

        return Cell.Of(value).With(style.Look);
    }
}
