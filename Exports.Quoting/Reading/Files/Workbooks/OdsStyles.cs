using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <param name="IsStruck">Null where the style does not say.</param>
internal readonly record struct OdsFont(bool? IsStruck, bool IsBold);

/// <summary>What an OpenDocument's styles show: strike-through, bold, and which sheets are hidden.</summary>
internal sealed class OdsStyles
{
    private readonly Dictionary<string, OdsFont> fonts = [];
    private readonly HashSet<string> hiding = [];

    public OdsStyles(IEnumerable<XmlReader> elements)
    {
        string? openStyle = null;
        var depthOfStyle = 0;
        foreach (var element in elements)
        {
            if (element.Depth <= depthOfStyle)
            {
                openStyle = null;
            }

            if (element.LocalName == "style" && element.LocalAttribute("name") is { } name)
            {
                openStyle = name;
                depthOfStyle = element.Depth;
                fonts[name] = FontOf(element.LocalAttribute("parent-style-name"));
            }
            else if (openStyle is not null)
            {
                ReadProperties(element, openStyle);
            }
        }
    }

    public OdsFont FontOf(string? style) => style is null ? default : fonts.GetValueOrDefault(style);

    public bool Hides(string? style) => style is not null && hiding.Contains(style);

    private void ReadProperties(XmlReader element, string style)
    {
        if (element.LocalName == "text-properties")
        {
            var line = element.LocalAttribute("text-line-through-style");
            var isStruck = line is null ? fonts[style].IsStruck : line != "none";
            fonts[style] = new OdsFont(isStruck, IsBold: element.LocalAttribute("font-weight") == "bold");
        }
        else if (element.LocalName == "table-properties" && element.LocalAttribute("display") == "false")
        {
            hiding.Add(style);
        }
    }
}
