using System.Xml.Linq;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>The element that repeats gives the rows, 1 to n. Its attributes and the elements within it give the columns.</summary>
internal static class XmlRecords
{
    public static List<Row> Rows(XElement root)
    {
        var columns = new OrderedDictionary<string, int>();
        var records = FindRecords(root);
        var rows = records.Select((record, index) => RowOf(record, index + 1, columns)).OfType<Row>().ToList();
        var header = Row.Of(0, columns.Keys.ToArray())!;
        rows.Insert(0, header);
        return rows;
    }

    // A kind is all the elements that have one path.
    private static List<XElement> FindRecords(XElement root)
    {
        var kinds = root.DescendantsAndSelf()
            .Where(element => element.HasElements || element.HasAttributes)
            .GroupBy(PathOf)
            .Select(kind => kind.ToList())
            .ToList();
        var kindsWithParts = kinds.FindAll(NamesParts);
        var records = MostRepeated(kindsWithParts.Count > 0 ? kindsWithParts : kinds);
        if (records is null || (kindsWithParts.Count == 0 && records.Count < 2))
        {
            throw FileSignatures.Refusal("XML with no repeating element that could hold a list");
        }

        if (kindsWithParts.Exists(other => !IsWithin(other[0], records) && !IsWithin(records[0], other)))
        {
            throw FileSignatures.Refusal("XML with several kinds of element that could hold the list");
        }

        return records;
    }

    // An order holds its line's fields too, and a line those of its item. The outermost that repeats is the row.
    // Where nothing repeats, the innermost is.
    private static List<XElement>? MostRepeated(List<List<XElement>> kinds)
    {
        if (kinds.Count == 0)
        {
            return null;
        }

        var most = kinds.Max(kind => kind.Count);
        var candidates = kinds.Where(kind => kind.Count == most);
        return most > 1 ? candidates.MinBy(DepthOf) : candidates.MaxBy(DepthOf);
    }

    private static int DepthOf(List<XElement> kind) => kind[0].Ancestors().Count();

    private static string PathOf(XElement element) =>
        string.Join('/', element.AncestorsAndSelf().Select(step => step.Name.LocalName));

    private static bool IsWithin(XElement element, List<XElement> kind) =>
        PathOf(element).EndsWith(PathOf(kind[0]), StringComparison.Ordinal);

    private static bool NamesParts(List<XElement> kind)
    {
        var names = FieldsOf(kind[0], "").Take(ReadLimits.MaxColumns).Select(field => field.Name).ToList();
        return names.Exists(name => ItemHeader.NamesPart(name) > 0)
            && names.Exists(name => ItemHeader.Counts(name) || HeaderWords.Classify(name).Role == ColumnRole.Price);
    }

    private static Row? RowOf(XElement record, int number, OrderedDictionary<string, int> columns)
    {
        var cells = new List<Cell>();
        foreach (var field in FieldsOf(record, "").GroupBy(field => field.Name))
        {
            if (columns.Count >= ReadLimits.MaxColumns)
            {
                throw ReadLimits.TooManyColumns(number);
            }

            columns.TryAdd(field.Key, columns.Count);
            cells.Put(columns[field.Key], XmlTrees.Figure(string.Join('|', field.Select(value => value.Text))));
        }

        return cells.ToRow(number);
    }

    // A field within another has both names, as in "Item ID", unless its own says enough.
    private static string FieldName(string owner, XName ownName)
    {
        var name = ownName.LocalName;
        if (owner.Length == 0)
        {
            return name;
        }

        var meaning = HeaderWords.Classify(name);
        var saysEnough =
            meaning.IsPartNumber || meaning.Role is ColumnRole.Quantity or ColumnRole.Unit or ColumnRole.Description;
        return saysEnough ? name : $"{owner} {name}";
    }

    /// <param name="owner">Empty for the record itself.</param>
    private static IEnumerable<(string Name, string Text)> FieldsOf(XElement element, string owner)
    {
        foreach (var attribute in element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            yield return (FieldName(owner, attribute.Name), attribute.Value);
        }

        if (!element.HasElements && owner.Length == 0)
        {
            yield return (element.Name.LocalName, element.Value);
        }

        foreach (var child in element.Elements())
        {
            if (!child.HasElements)
            {
                yield return (FieldName(owner, child.Name), child.Value);
            }

            foreach (var field in FieldsOf(child, child.Name.LocalName))
            {
                yield return field;
            }
        }
    }
}
