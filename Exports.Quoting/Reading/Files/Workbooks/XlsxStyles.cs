using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

internal readonly record struct CellStyle(string? Format, Look Look, byte Indent);

/// <summary>What matters of each cell style: its number format, strike-through, bold and indent.</summary>
internal sealed class XlsxStyles
{
    private const int SpacesInAnIndent = 2;

    private readonly List<CellStyle> styles = [];

    public XlsxStyles(IEnumerable<XmlReader> elements)
    {
        var formats = new Dictionary<int, string?>();
        var fonts = new List<Look>();
        var section = "";
        foreach (var element in elements)
        {
            if (element.Depth == 1)
            {
                section = element.LocalName;
            }

            switch (section, element.LocalName)
            {
                case ("numFmts", "numFmt"):
                    formats[element.Number("numFmtId")] = element["formatCode"];
                    break;
                case ("fonts", "font"):
                    fonts.Add(Look.Plain);
                    break;
                case ("fonts", "strike" or "b") when element.IsOnByDefault():
                    fonts[^1] |= element.LocalName == "b" ? Look.Bold : Look.Struck;
                    break;
                case ("cellXfs", "xf"):
                    var formatId = element.Number("numFmtId");
                    var format = formats.GetValueOrDefault(formatId) ?? BuiltIn(formatId);
                    var look = fonts.ElementAtOrDefault(element.Number("fontId"));
                    styles.Add(new CellStyle(format, look, Indent: 0));
                    break;
                case ("cellXfs", "alignment"):
                    var indent = Math.Clamp(SpacesInAnIndent * element.Number("indent"), 0, byte.MaxValue);
                    styles[^1] = styles[^1] with { Indent = (byte)indent };
                    break;
                case ("dxfs", "strike"):
                    StrikesOnCondition |= element.IsOnByDefault();
                    break;
            }
        }
    }

    /// <summary>Conditional formatting strikes cells through, and only calculating the workbook would tell which.</summary>
    public bool StrikesOnCondition { get; }

    public CellStyle this[int index] => index >= 0 && index < styles.Count ? styles[index] : default;

    private static string? BuiltIn(int format) =>
        format switch
        {
            9 or 10 => "0%",
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => "yyyy-mm-dd",
            _ => null,
        };
}
