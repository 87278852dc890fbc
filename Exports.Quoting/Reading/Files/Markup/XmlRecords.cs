using System.Xml.Linq;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>The element that repeats gives the rows, 1 to n. Its attributes and the elements within it give the columns.</summary>
internal static class XmlRecords
{
    public static List<Row> Rows(XElement root)
    {
        var kinds = root.DescendantsAndSelf()
            .Where(element => element.HasElements || element.HasAttributes)
            .GroupBy(PathOf)
            .Select(kind => kind.ToList())
            .ToList();
        var fitting = kinds.FindAll(NamesParts);

        // An order holds its line's fields too, and a line those of its item. The outermost that repeats is the row.
        var repeating = (fitting.Count > 0 ? fitting : kinds)
            .GroupBy(kind => kind.Count)
            .MaxBy(same => same.Key)
            ?.ToList()
            ?? [];
        var records = repeating.MinBy(kind =>
            kind.Count > 1 ? kind[0].Ancestors().Count() : -kind[0].Ancestors().Count()
        );
        if (records is null || (fitting.Count == 0 && records.Count < 2))
        {
            throw FileSignatures.Refusal("XML with no repeating element that could hold a list");
        }

        if (fitting.Exists(other => !IsWithin(other[0], records) && !IsWithin(records[0], other)))
        {
            throw FileSignatures.Refusal("XML with several kinds of element that could hold the list");
        }

        var columns = new OrderedDictionary<string, int>();
        var rows = records.Select((record, place) => RowOf(record, place + 1, columns)).OfType<Row>().ToList();
        return [Row.Of(0, [.. columns.Keys])!, .. rows];
    }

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
            columns.TryAdd(
                field.Key,
                columns.Count < ReadLimits.MaxColumns ? columns.Count : throw ReadLimits.TooManyColumns(number)
            );
            cells.Put(columns[field.Key], XmlTrees.Figure(string.Join('|', field.Select(value => value.Text))));
        }

        return cells.ToRow(number);
    }

    // A field within another has both names, as in "Item ID", unless its own says enough.
    private static IEnumerable<(string Name, string Text)> FieldsOf(XElement element, string owner)
    {
        string Named(string name) =>
            owner.Length == 0
            || (HeaderWords.Classify(name).Role is ColumnRole.Quantity or ColumnRole.Unit or ColumnRole.Description)
            || HeaderWords.Classify(name).IsPartNumber
                ? name
                : $"{owner} {name}";
        foreach (var attribute in element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            yield return (Named(attribute.Name.LocalName), attribute.Value);
        }

        if (!element.HasElements && owner.Length == 0)
        {
            yield return (element.Name.LocalName, element.Value);
        }

        foreach (var child in element.Elements())
        {
            var within = FieldsOf(child, child.Name.LocalName);
            foreach (
                var field in child.HasElements ? within : within.Prepend((Named(child.Name.LocalName), child.Value))
            )
            {
                yield return field;
            }
        }
    }
}
