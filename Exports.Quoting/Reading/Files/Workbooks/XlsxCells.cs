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
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.Depth > depth; )
        {
            if (reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inValue = reader is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false };
                hasFormula |= reader.LocalName == "f";
                inline = reader is { NodeType: XmlNodeType.Element, LocalName: "is" } ? RichText.Read(reader) : inline;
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

        var text = inline ?? (type == "s" ? sharedTexts[int.Parse(value, CultureInfo.InvariantCulture)] : null);
        var cell = text?.InCell(style.Look.HasFlag(Look.Struck)).With(style.Look & Look.Bold)
            ?? FromValue(value, type, style.Format).With(style.Look);
        return cell with { Indent = Math.Max(cell.Indent, style.Indent) };
    }

    private Cell FromValue(string value, string? type, string? format) =>
        type switch
        {
            "b" => new Cell(value is "1" or "true" ? "True" : "False"),
            "d"
                when DateTime.TryParse(
                    value,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.RoundtripKind,
                    out var date
                ) => NumberFormats.FromDate(date),
            null or "n" when double.TryParse(value, CultureInfo.InvariantCulture, out var number) => formats.FromNumber(
                number,
                format
            ),
            _ => Cell.Of(value),
        };
}
