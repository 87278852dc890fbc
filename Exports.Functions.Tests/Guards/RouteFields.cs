namespace Exports.Functions.Tests.Guards;

/// <summary>What a program can rely on in an OpenAPI description, a line for each fact.</summary>
internal sealed class RouteFields(JsonElement document)
{
    private const string Schemas = "#/components/schemas/";

    public IEnumerable<string> Facts() =>
        document
            .At("paths")
            .EnumerateObject()
            .SelectMany(path =>
                path.Value.EnumerateObject()
                    .SelectMany(operation =>
                        OfOperation($"{operation.Name.ToUpperInvariant()} {path.Name}", operation.Value)
                    )
            )
            .Concat(
                document
                    .At("components.schemas")
                    .EnumerateObject()
                    .SelectMany(schema => OfSchema(schema.Name, schema.Value, IsSent(schema.Name)))
            );

    private IEnumerable<string> OfOperation(string route, JsonElement operation) =>
        [
            $"{route}: is {operation.Text("operationId")}",
            .. Items(operation, "parameters").Select(Resolve).SelectMany(parameter => OfParameter(route, parameter)),
            .. operation.TryGetProperty("requestBody", out var body)
                ? OfContent($"{route} takes", body, isSent: true)
                : [],
            .. Members(operation, "responses")
                .SelectMany(response => OfContent($"{route} {response.Name}", Resolve(response.Value), isSent: false)),
        ];

    private static IEnumerable<string> OfParameter(string route, JsonElement parameter) =>
        [
            .. OfSchema(
                $"{route} {parameter.Text("in")} {parameter.Text("name")}",
                parameter.At("schema"),
                isSent: true
            ),
            .. parameter.TryGetProperty("required", out var required) && required.GetBoolean()
                ? [$"{route}: {PublicTypes.Obligation}send {parameter.Text("name")}"]
                : Array.Empty<string>(),
        ];

    private static IEnumerable<string> OfContent(string subject, JsonElement message, bool isSent) =>
        Members(message, "content")
            .SelectMany(content =>
                content.Value.TryGetProperty("schema", out var schema)
                    ? OfSchema($"{subject} {content.Name}", schema, isSent)
                    : []
            )
            .Concat(Members(message, "headers").Select(header => $"{subject}: has the header {header.Name}"))
            .Prepend($"{subject}: exists");

    private static IEnumerable<string> OfSchema(string subject, JsonElement schema, bool isSent) =>
        [
            $"{subject}: exists",
            .. Members(schema)
                .Where(keyword => keyword.Name is "$ref" or "type")
                .Select(keyword => $"{subject}: is {Spell(keyword.Value)}"),
            .. Items(schema, "enum").Select(value => $"{subject}: may be {value}"),
            .. Items(schema, "required")
                .Select(name =>
                    isSent ? $"{subject}: {PublicTypes.Obligation}send {name}" : $"{subject}: always has {name}"
                ),
            .. Members(schema, "properties")
                .SelectMany(property => OfSchema($"{subject}.{property.Name}", property.Value, isSent)),
            .. Items(schema, "oneOf")
                .Concat(Items(schema, "anyOf"))
                .SelectMany(choice => OfSchema(subject, choice, isSent)),
            .. schema.TryGetProperty("items", out var items) ? OfSchema($"{subject}[]", items, isSent) : [],
        ];

    private bool IsSent(string schema) =>
        document
            .At("paths")
            .EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject())
            .Any(operation =>
                operation.Value.TryGetProperty("requestBody", out var body)
                && body.GetRawText().Contains($"{Schemas}{schema}\"", StringComparison.Ordinal)
            );

    private JsonElement Resolve(JsonElement element) =>
        element.TryGetProperty("$ref", out var target)
            ? document.At(target.ToString()[2..].Replace('/', '.'))
            : element;

    private static string Spell(JsonElement type) =>
        type.ValueKind == JsonValueKind.Array
            ? string.Join(" or ", type.EnumerateArray())
            : type.ToString().Replace(Schemas, "", StringComparison.Ordinal);

    private static List<JsonElement> Items(JsonElement element, string name) =>
        element.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

    private static List<JsonProperty> Members(JsonElement element) => [.. element.EnumerateObject()];

    private static List<JsonProperty> Members(JsonElement element, string name) =>
        element.TryGetProperty(name, out var inner) ? Members(inner) : [];
}
