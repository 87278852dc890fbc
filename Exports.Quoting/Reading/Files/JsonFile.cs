using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files;

/// <summary>
/// An array of objects, which are rows 1 to n under their names as a header in row 0; an array of arrays;
/// or one object that maps each SKU to its quantity.
/// </summary>
internal sealed partial class JsonFile : TabularFile
{
    private const string SkuField = "sku";
    private const string QuantityField = "quantity";

    private readonly JsonElement items;
    private readonly Dictionary<string, int> columns = [];

    public JsonFile(DecodedText text)
    {
        Text = text;
        var root = Parse(text);
        items = IsMap(root) ? FromMap(root) : FindItems(root);
        if (HoldsArrays)
        {
            return;
        }

        var number = 0;
        foreach (var item in items.EnumerateArray())
        {
            number++;
            foreach (var (name, _) in Fields(item, number))
            {
                if (columns.TryAdd(name, columns.Count) && columns.Count > ReadLimits.MaxColumns)
                {
                    throw ReadLimits.TooManyColumns(number);
                }
            }
        }
    }

    public override string Format => "json";

    public override DecodedText Text { get; }

    /// <summary>Only for the API's own form, in which each item has a sku as text, a quantity as a number, and no more.</summary>
    public override NamedLines? NamedLines
    {
        get
        {
            var hasOwnFields =
                columns.Count == 2 && columns.ContainsKey(SkuField) && columns.ContainsKey(QuantityField);
            if (!hasOwnFields || !items.EnumerateArray().All(IsLine))
            {
                return null;
            }

            return new NamedLines(SkuField, QuantityField, items.EnumerateArray().Select(ToLine));
        }
    }

    public static bool Recognises(string start) => Opening().IsMatch(start);

    private bool HoldsArrays => items.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Array);

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, HoldsArrays ? ArrayRows() : Rows())];

    private IEnumerable<Row> ArrayRows() =>
        items
            .EnumerateArray()
            .Select((item, place) => Row.Create(place + 1, [.. item.EnumerateArray().Select(ToCell)]))
            .OfType<Row>();

    private IEnumerable<Row> Rows()
    {
        var cells = columns
            .OrderBy(column => column.Value)
            .Select(column => new Cell(CellText.Clean(column.Key)))
            .ToArray();
        var number = 0;
        if (Row.Create(number, cells) is { } header)
        {
            yield return header;
        }

        foreach (var item in items.EnumerateArray())
        {
            number++;
            Array.Fill(cells, Cell.Empty);
            foreach (var (name, value) in Fields(item, number))
            {
                cells[columns[name]] = ToCell(value);
            }

            if (Row.Create(number, cells) is { } row)
            {
                yield return row;
            }
        }
    }

    private static bool IsLine(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object
        && item.TryGetProperty(SkuField, out var sku)
        && sku.ValueKind == JsonValueKind.String
        && item.TryGetProperty(QuantityField, out var quantity)
        && quantity.ValueKind == JsonValueKind.Number;

    private static RequestedLine ToLine(JsonElement item, int index)
    {
        var line = new RequestedLine { Row = index + 1, Text = CellText.Clean(StringOf(item.GetProperty(SkuField))) };
        return NamedLines.WithQuantity(line, ToCell(item.GetProperty(QuantityField)), unit: null);
    }

    private static JsonElement Parse(DecodedText text)
    {
        var utf8 = text.Content.AsSpan(text.Offset);
        if (text.Encoding != Encoding.UTF8 || text.HasDamage)
        {
            utf8 = Encoding.Convert(text.Encoding, Encoding.UTF8, text.Content, text.Offset, utf8.Length);
        }

        var options = new JsonDocumentOptions
        {
            MaxDepth = ReadLimits.MaxJsonDepth,
            AllowTrailingCommas = true,
            AllowDuplicateProperties = false,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            return JsonElement.Parse(utf8, options);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var place = error is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new InputException(
                "invalidJson",
                $"The JSON cannot be read{place}: {Wording.Shorten(error.Message.Split(" LineNumber:")[0], 200)}",
                error
            );
        }
    }

    private static bool IsMap(JsonElement root) =>
        root.ValueKind == JsonValueKind.Object
        && root.EnumerateObject()
            .All(property =>
                property.Value.ValueKind is JsonValueKind.Number or JsonValueKind.String or JsonValueKind.Null
            );

    // One object that names a quantity is a row, not a map.
    private static JsonElement FromMap(JsonElement root)
    {
        var entries = root.EnumerateObject()
            .Select(property =>
                $$"""{"sku":"{{JsonEncodedText.Encode(property.Name)}}","quantity":{{property.Value.GetRawText()}}}"""
            );
        var rows = root.EnumerateObject().Any(IsQuantity) ? root.GetRawText() : string.Join(',', entries);
        return JsonElement.Parse(
            $"[{rows}]",
            new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
    }

    private static JsonElement FindItems(JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
        {
            return root;
        }

        var arrays = root.EnumerateObject().Select(property => property.Value).Where(IsArrayOfObjects).ToList();
        if (arrays.Count != 1)
        {
            throw new InputException("invalidJson", "The JSON must be one array of objects, an object for each row.");
        }

        return arrays[0];
    }

    private static bool IsArrayOfObjects(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object);

    private static List<(string Name, JsonElement Value)> Fields(JsonElement item, int number)
    {
        if (item.ValueKind is not (JsonValueKind.Object or JsonValueKind.Null))
        {
            throw new InputException(
                "invalidJson",
                $"Item {number} is not an object. The JSON must be an array of objects, an object for each row."
            );
        }

        var fields = new List<(string Name, JsonElement Value)>();
        if (item.ValueKind == JsonValueKind.Object)
        {
            AddFields(item, "", fields);
        }

        return fields;
    }

    // A field within another is named as in "part.number".
    private static void AddFields(JsonElement item, string prefix, List<(string Name, JsonElement Value)> fields)
    {
        foreach (var property in item.EnumerateObject())
        {
            if (property.Value.ValueKind == JsonValueKind.Object)
            {
                AddFields(property.Value, $"{prefix}{property.Name}.", fields);
            }
            else
            {
                fields.Add((prefix + property.Name, property.Value));
            }
        }
    }

    private static Cell ToCell(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => Cell.Empty,
            JsonValueKind.Number => new Cell(value.GetRawText(), value.GetRawText()),
            JsonValueKind.String => Cell.Of(StringOf(value)),
            JsonValueKind.Array => ArrayToCell(value),
            _ => new Cell(CellText.Clean(value.GetRawText())),
        };

    private static Cell ArrayToCell(JsonElement array)
    {
        var objects = array.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.Object);
        if (objects.Any(item => item.EnumerateObject().Any(IsQuantity)))
        {
            throw new InputException(
                "invalidJson",
                "The JSON has rows with quantities nested inside other rows. Send one flat array of objects."
            );
        }

        return new Cell(string.Join('|', array.EnumerateArray().Select(item => ToCell(item).Text)));
    }

    private static bool IsQuantity(JsonProperty property) =>
        HeaderWords.Classify(property.Name).Role == ColumnRole.Quantity;

    private static string StringOf(JsonElement value)
    {
        try
        {
            return value.GetString()!;
        }
        catch (InvalidOperationException error)
        {
            throw new InputException(
                "invalidJson",
                $"The JSON text {Wording.Shorten(value.GetRawText(), 60)} is not valid Unicode.",
                error
            );
        }
    }

    // A text file may begin with a title in brackets, so one bracket is not enough.
    [GeneratedRegex("""^\s*(//.*\s*)*(\[\s*([\[{\]"/]|null|-?\d+\s*,|$)|\{\s*["}/])""")]
    private static partial Regex Opening();
}
