using Exports.Quoting.Pricing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Mono.Cecil;

namespace Exports.Functions.Tests.Guards;

/// <summary>
/// A program written against a release keeps working. Releases/ holds each release's public types, routes and fields, and is never edited.
/// To add one, check that commit out, set RECORD_RELEASE to its short hash, and run these tests.
/// </summary>
public sealed class ReleasedSurfaceTests
{
    private static readonly string Folder = Repository.PathOf("Exports.Functions.Tests/Guards/Releases");

    [Fact]
    public void Nothing_that_a_release_offered_is_gone_or_changed()
    {
        var today = Surface();
        if (Environment.GetEnvironmentVariable("RECORD_RELEASE") is { } commit)
        {
            File.WriteAllLines(Path.Combine(Folder, $"{commit}.txt"), today.Order(StringComparer.Ordinal));
        }

        var releases = Directory.GetFiles(Folder, "*.txt");
        Assert.NotEmpty(releases);
        var breaks = releases.SelectMany(release => Breaks(File.ReadAllLines(release), today)).ToList();
        Assert.True(breaks.Count == 0, string.Join('\n', breaks));
    }

    [Theory]
    [InlineData("""{"required":["a"],"properties":{"a":{"type":"string"},"b":{"type":"string"}}}""", null)]
    [InlineData("""{"required":["a"],"properties":{"b":{"type":"string"}}}""", "Gone: Body.a: exists")]
    [InlineData("""{"required":["a"],"properties":{"a":{"type":"integer"}}}""", "Gone: Body.a: is string")]
    [InlineData("""{"required":["a","b"],"properties":{"a":{"type":"string"}}}""", "New: Body: must send b")]
    public void A_field_may_be_added_but_not_removed_retyped_or_demanded(string schema, string? expected)
    {
        static HashSet<string> FactsOf(string body) =>
            [
                .. new RouteFields(
                    JsonElement.Parse(
                        """
                        {"paths":{"/x":{"post":{"operationId":"X","requestBody":{"content":{"application/json":{"schema":{"$ref":"#/components/schemas/Body"}}}}}}},
                        "components":{"schemas":{"Body":BODY}}}
                        """.Replace("BODY", body, StringComparison.Ordinal)
                    )
                ).Facts(),
            ];

        Assert.Equal(
            expected,
            Breaks([.. FactsOf("""{"required":["a"],"properties":{"a":{"type":"string"}}}""")], FactsOf(schema))
                .FirstOrDefault()
        );
    }

    private static List<string> Breaks(string[] released, HashSet<string> today)
    {
        static string SubjectOf(string fact) => fact[..fact.IndexOf(": ", StringComparison.Ordinal)];
        var subjects = released.Select(SubjectOf).ToHashSet();
        var demands = today
            .Except(released)
            .Where(fact =>
                fact.Contains($": {PublicTypes.Obligation}", StringComparison.Ordinal)
                && subjects.Contains(SubjectOf(fact))
            );
        return [.. released.Except(today).Select(fact => $"Gone: {fact}"), .. demands.Select(fact => $"New: {fact}")];
    }

    private static HashSet<string> Surface()
    {
        var settings = new Dictionary<string, string?>
        {
            ["AzureWebJobsStorage"] = "UseDevelopmentStorage=true",
            ["Pricing:Source"] = "http",
            ["Pricing:Url"] = "http://127.0.0.1/",
        };
        var services = new ServiceCollection().AddExports(
            new ConfigurationBuilder().AddInMemoryCollection(settings).Build()
        );
        var registered = services
            .Where(service => !service.IsKeyedService)
            .Select(service => service.ImplementationType?.FullName)
            .ToHashSet();
        bool IsBuiltByContainer(TypeDefinition type) =>
            type.Namespace.StartsWith("Exports.Functions", StringComparison.Ordinal)
            && (
                registered.Contains(type.FullName)
                || type.Interfaces.Any(implemented => implemented.InterfaceType.Name == "IFunctionsWorkerMiddleware")
                || type.Methods.SelectMany(method => method.CustomAttributes)
                    .Any(attribute => attribute.AttributeType.Name == "FunctionAttribute")
            );
        return
        [
            .. new[] { typeof(Quote), typeof(Features) }.SelectMany(type =>
                PublicTypes.Of(type.Assembly.Location, IsBuiltByContainer)
            ),
            .. new RouteFields(ApiDescription.Document).Facts(),
        ];
    }
}
