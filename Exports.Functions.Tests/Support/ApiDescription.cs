using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace Exports.Functions.Tests.Support;

/// <summary>Holds every answer that any test gets from the API against openapi.json.</summary>
public static partial class ApiDescription
{
    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Schemas = [];

    public static JsonElement Document { get; } =
        JsonElement.Parse(File.ReadAllText(Repository.PathOf("Exports.Functions/Web/openapi.json")));

    public static IEnumerable<(string Method, string Path, JsonElement Operation)> Operations =>
        Document
            .At("paths")
            .EnumerateObject()
            .SelectMany(path =>
                path.Value.EnumerateObject()
                    .Select(operation => (operation.Name.ToUpperInvariant(), path.Name, operation.Value))
            );

    public static void Check(string method, string path, Answer answer)
    {
        var operation = Operations
            .FirstOrDefault(candidate =>
                candidate.Method == method && Regex.IsMatch(path, $"^{Parameter().Replace(candidate.Path, "[^/]+")}$")
            )
            .Operation;
        if (operation.ValueKind == JsonValueKind.Undefined)
        {
            return;
        }

        var responses = operation.At("responses");
        Assert.True(
            responses.TryGetProperty($"{answer.Status}", out var response)
                || responses.TryGetProperty($"{answer.Status / 100}XX", out response),
            $"{method} {path} answered {answer.Status}: {answer.Text}"
        );
        response = response.TryGetProperty("$ref", out var shared)
            ? Document.At(shared.ToString()[2..].Replace('/', '.'))
            : response;
        var type = answer.Message.Content.Headers.ContentType?.MediaType;
        if (
            type is not null
            && !response.At("content").TryGetProperty("*/*", out _)
            && response.At("content").GetProperty(type) is var content
            && type.EndsWith("json", StringComparison.Ordinal)
            && answer.Body.Length < 200_000
        )
        {
            var schema = Schemas.GetOrAdd(content.Text("schema"), text => new(() => Build(text))).Value;
            Assert.True(
                schema.Evaluate(JsonElement.Parse(answer.Body)).IsValid,
                $"{method} {path} does not match openapi.json: {answer.Text}"
            );
        }
    }

    // Closed to further properties, which the published schemas are not, so that an undocumented one fails here.
    private static JsonSchema Build(string text)
    {
        var schema = JsonNode.Parse(text)!.AsObject();
        schema["$defs"] = JsonNode.Parse(Document.Text("components.schemas"));
        return JsonSchema.FromText(
            schema
                .ToJsonString()
                .Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal)
                .Replace("\"properties\":", "\"additionalProperties\":false,\"properties\":", StringComparison.Ordinal)
        );
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();
}
