using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>What an OpenDocument's styles show: strike-through, bold, and which sheets are hidden.</summary>
internal sealed class OdsStyles
{
    private readonly Dictionary<string, (bool? IsStruck, bool IsBold)> fonts = [];
    private readonly HashSet<string> hiding = [];

    public OdsStyles(IEnumerable<XmlReader> elements)
    {
        string? name = null;
        var depth = 0;
        foreach (var element in elements)
        {
            name = element.Depth > depth ? name : null;
            if (element.LocalName == "style" && element.Local("name") is { } named)
            {
                name = named;
                depth = element.Depth;
                fonts[name] = FontOf(element.Local("parent-style-name"));
            }
            else if (name is not null && element.LocalName == "text-properties")
            {
                var isStruck = element.Local("text-line-through-style") is { } line
                    ? line != "none"
                    : fonts[name].IsStruck;
                fonts[name] = (isStruck, element.Local("font-weight") == "bold");
            }
            else if (name is not null && element.LocalName == "table-properties" && element.Local("display") == "false")
            {
                hiding.Add(name);
            }
        }
    }

    /// <summary>IsStruck is null where the style does not say.</summary>
    public (bool? IsStruck, bool IsBold) FontOf(string? style) =>
        style is null ? default : fonts.GetValueOrDefault(style);

    public bool Hides(string? style) => style is not null && hiding.Contains(style);
}

internal static class LocalNames
{
    /// <summary>The first attribute of this name, whatever its namespace.</summary>
    public static string? Local(this XmlReader element, string name)
    {
        string? value = null;
        while (value is null && element.MoveToNextAttribute())
        {
            value = element.LocalName == name ? element.Value : null;
        }

        element.MoveToElement();
        return value;
    }
}
