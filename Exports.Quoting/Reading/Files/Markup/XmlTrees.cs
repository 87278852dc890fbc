using System.Xml;
using System.Xml.Linq;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>Loads XML whose size and depth have been checked first. No entity is expanded, and nothing outside the file is opened.</summary>
internal static class XmlTrees
{
    private const int MaxDepth = 64;
    private const int MaxNodes = 3_000_000;

    private static readonly XmlReaderSettings Safe = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        CloseInput = true,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CheckCharacters = false,
    };

    public static XElement Load(Func<TextReader> open)
    {
        try
        {
            CheckSize(open);
            using var reader = XmlReader.Create(open(), Safe);
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw new InputException(
                "damagedFile",
                $"The file is not well-formed XML, at line {error.LineNumber}. Entities of its own are not read.",
                error
            );
        }
    }

    public static IEnumerable<XElement> Children(this XElement? parent, string name) =>
        parent?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    /// <summary>The first element along a path of local names.</summary>
    public static XElement? At(this XElement? parent, params string[] path) =>
        path.Aggregate(parent, (element, name) => element.Children(name).FirstOrDefault());

    public static string? AttributeText(this XElement? element, string attribute) =>
        element?.Attributes().FirstOrDefault(found => found.Name.LocalName == attribute)?.Value;

    public static int Count(this XElement? element, string attribute, int otherwise) =>
        int.TryParse(element.AttributeText(attribute), CultureInfo.InvariantCulture, out var count)
            ? Math.Clamp(count, 0, 2_000_000)
            : otherwise;

    /// <summary>XML writes its numbers with a point, whoever made it.</summary>
    public static Cell Figure(string text)
    {
        var cell = Cell.Of(text);
        var hasPoint =
            cell.Text.Contains('.', StringComparison.Ordinal)
            && cell.Text.All(character => char.IsAsciiDigit(character) || character == '.');
        return hasPoint && Decimals.TryParseInvariant(cell.Text, out _) ? cell with { ExactNumber = cell.Text } : cell;
    }

    private static void CheckSize(Func<TextReader> open)
    {
        using var reader = XmlReader.Create(open(), Safe);
        var nodes = 0;
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                nodes += 1 + reader.AttributeCount;
            }

            if (nodes > MaxNodes || reader.Depth > MaxDepth)
            {
                throw new InputException(
                    "tooComplex",
                    $"The file has more than {Wording.Count(MaxNodes, "element")} and attributes, or nests them more than {MaxDepth} deep. Save the list as CSV or XLSX."
                );
            }
        }
    }
}
