using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Files;

/// <summary>An array of objects. The objects are rows 1 to n, and their names are a header in row 0.</summary>
internal sealed partial class JsonFile : TabularFile
{
    private readonly JsonElement items;
    private readonly Dictionary<string, int> columns = [];

    public JsonFile(DecodedText text)
    {
        Text = text;
        items = FindItems(Parse(text));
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

    public static bool Recognises(string start) => Opening().IsMatch(start);

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, Rows())];

    private IEnumerable<Row> Rows()
    {
        var cells = columns.OrderBy(column => column.Value).Select(column => new Cell(CellText.Clean(column.Key))).ToArray();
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

    private static JsonElement Parse(DecodedText text)
    {
        var utf8 =
            text.Encoding == Encoding.UTF8 && !text.HasDamage
                ? text.Content.AsMemory(text.Offset)
                : Encoding.Convert(text.Encoding, Encoding.UTF8, text.Content, text.Offset, text.Content.Length - text.Offset);
        try
        {
            return JsonElement.Parse(
                utf8.Span,
                new JsonDocumentOptions
                {
                    MaxDepth = ReadLimits.MaxJsonDepth,
                    AllowTrailingCommas = true,
                    AllowDuplicateProperties = false,
                    CommentHandling = JsonCommentHandling.Skip,
                }
            );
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

    private static JsonElement FindItems(JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
        {
            return root;
        }

        var arrays = root.EnumerateObject()
            .Select(property => property.Value)
            .Where(value => value.ValueKind == JsonValueKind.Array && value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object))
            .ToList();
        return arrays is [var only]
            ? only
            : throw new InputException("invalidJson", "The JSON must be one array of objects, an object for each row.");
    }

    private static IEnumerable<(string Name, JsonElement Value)> Fields(JsonElement item, int number, string prefix = "") =>
        item.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Object => item.EnumerateObject()
                .SelectMany(property =>
                    property.Value.ValueKind == JsonValueKind.Object
                        ? Fields(property.Value, number, $"{prefix}{property.Name}.")
                        : [(prefix + property.Name, property.Value)]
                ),
            _ => throw new InputException(
                "invalidJson",
                $"Item {number} is not an object. The JSON must be an array of objects, an object for each row."
            ),
        };

    private static Cell ToCell(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => Cell.Empty,
            JsonValueKind.Number => new Cell(value.GetRawText(), value.GetRawText()),
            JsonValueKind.String => new Cell(CellText.Clean(StringOf(value))),
            JsonValueKind.Array
                when value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object && item.EnumerateObject().Any(IsQuantity)) =>
                throw new InputException(
                    "invalidJson",
                    "The JSON has rows with quantities nested inside other rows. Send one flat array of objects."
                ),
            JsonValueKind.Array => new Cell(string.Join('|', value.EnumerateArray().Select(item => ToCell(item).Text))),
            _ => new Cell(CellText.Clean(value.GetRawText())),
        };

    private static bool IsQuantity(JsonProperty property) => HeaderWords.Classify(property.Name).Role == ColumnRole.Quantity;

    private static string StringOf(JsonElement value)
    {
        try
        {
            return value.GetString()!;
        }
        catch (InvalidOperationException error)
        {
            throw new InputException("invalidJson", $"The JSON text {Wording.Shorten(value.GetRawText(), 60)} is not valid Unicode.", error);
        }
    }

    // A text file may begin with a title in brackets, so one bracket is not enough.
    [GeneratedRegex("""^\s*(//.*\s*)*(\[\s*([\[{\]"/]|null|-?\d+\s*,|$)|\{\s*["}/])""")]
    private static partial Regex Opening();
}
