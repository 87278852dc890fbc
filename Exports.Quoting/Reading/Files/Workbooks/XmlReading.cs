using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>Small steps for the streamed XML of XLSX and ODS.</summary>
internal static class XmlReading
{
    /// <summary>Moves to the next node within the element at this depth. False once the reader is at that element's end.</summary>
    public static bool ReadWithin(this XmlReader reader, int depth)
    {
        // An empty element has no end tag to stop at.
        if (reader.Depth == depth && reader.IsEmptyElement)
        {
            return false;
        }

        return reader.Read() && reader.Depth > depth;
    }

    public static bool IsAtStartOf(this XmlReader reader, string localName) =>
        reader.NodeType == XmlNodeType.Element && reader.LocalName == localName;

    /// <summary>The first attribute of this name, whatever its namespace.</summary>
    public static string? LocalAttribute(this XmlReader element, string name)
    {
        string? value = null;
        while (element.MoveToNextAttribute())
        {
            if (element.LocalName == name)
            {
                value = element.Value;
                break;
            }
        }

        element.MoveToElement();
        return value;
    }

    /// <summary>Excel writes 1, and LibreOffice true.</summary>
    public static bool IsOn(this XmlReader element, string attribute) => element[attribute] is "1" or "true";

    public static bool IsOnByDefault(this XmlReader element) => element["val"] is not ("0" or "false");

    public static bool IsZero(this XmlReader element, string attribute) => element[attribute] is "0" or "0.0" or "0.00";

    /// <summary>0 where the attribute is missing.</summary>
    public static int Number(this XmlReader element, string attribute)
    {
        var text = element[attribute];
        return string.IsNullOrEmpty(text) ? 0 : int.Parse(text, CultureInfo.InvariantCulture);
    }
}
