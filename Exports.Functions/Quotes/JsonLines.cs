using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>The lines of a JSON request. They are stored as a file, so that they take the same path as an upload.</summary>
internal static class JsonLines
{
    public static readonly ReadHints Hints = new(SkuColumn: "sku", QuantityColumn: "quantity");

    private const string Expected = """a list such as [{"sku": "A-1", "quantity": "2"}]""";

    private static readonly JsonWriterOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static byte[] ToFile(Fields fields, ReadLimits limits)
    {
        var lines = fields.Nested<List<Line?>>("lines", Expected) ?? [];
        if (lines.Count == 0)
        {
            throw Problem.Invalid($"Send a file as multipart/form-data, or JSON whose lines is {Expected}.");
        }

        if (lines.Count > limits.MaxRows)
        {
            var most = Wording.Count(limits.MaxRows, "line");
            throw new ProblemException(413, "tooManyRows", $"There are more than {most}.");
        }

        using var content = new MemoryStream();
        using var json = new Utf8JsonWriter(content, Readable);
        json.WriteStartArray();
        foreach (var (place, line) in lines.Index())
        {
            Write(json, line, number: place + 1);
        }

        json.WriteEndArray();
        json.Flush();
        return content.ToArray();
    }

    private static void Write(Utf8JsonWriter json, Line? line, int number)
    {
        if (string.IsNullOrWhiteSpace(line?.Sku))
        {
            throw Problem.Invalid($"Line {number} has no sku.");
        }

        if (!Decimals.TryParseInvariant(line.Quantity, out var quantity))
        {
            throw Problem.Invalid(
                $"The quantity of line {number} must be a number, with a point for decimals and no grouping."
            );
        }

        json.WriteStartObject();
        json.WriteString("sku", line.Sku);

        // Written as a number, so that "1.000" can only mean one.
        json.WriteNumber("quantity", quantity);
        json.WriteEndObject();
    }

    private sealed record Line(
        [property: JsonConverter(typeof(Json.TextOrNumber))] string? Sku,
        [property: JsonConverter(typeof(Json.TextOrNumber))] string? Quantity
    );
}
