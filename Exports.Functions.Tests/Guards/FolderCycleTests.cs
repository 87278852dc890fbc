using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Exports.Functions.Tests.Guards;

/// <summary>Goes by where a file stands, not by its namespace, which a public type keeps when it moves.</summary>
public sealed class FolderCycleTests
{
    [Theory]
    [InlineData("Exports.Quoting")]
    [InlineData("Exports.Functions")]
    [InlineData("Exports.Local")]
    public void No_folder_depends_on_itself_through_another(string project)
    {
        var cycles = Cycles(SourcesOf(project));

        Assert.True(cycles.Count == 0, string.Join('\n', cycles));
    }

    [Fact]
    public void A_cycle_is_found_whatever_the_namespaces() =>
        Assert.Equal(
            ["A/ > B/ > A/, as A/One.cs uses B/Two.cs", "B/ > A/ > B/, as B/Two.cs uses A/Three.cs"],
            Cycles([
                ("A/One.cs", "class One { Two two; }"),
                ("B/Two.cs", "class Two { int n = Three.N; }"),
                ("A/Three.cs", "class Three { public const int N = 1; }"),
            ])
        );

    [Fact]
    public void The_audit_knows_nothing_of_how_the_other_stages_decide() =>
        Assert.Equal(
            ["Reading/Audit/", "Reading/Files/", "Reading/Frame/", "Reading/Text/"],
            Uses(SourcesOf("Exports.Quoting"))
                .Where(use =>
                    use.User.StartsWith("Reading/Audit/", StringComparison.Ordinal)
                    && use.Used.StartsWith("Reading/", StringComparison.Ordinal)
                )
                .Select(use => Side(use.Used, "Reading/"))
                .Distinct()
                .Order()
        );

    private static IEnumerable<(string Path, string Code)> SourcesOf(string project) =>
        Directory
            .EnumerateFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
            .Select(path =>
                (Path: Path.GetRelativePath(Repository.PathOf(project), path).Replace('\\', '/'), Full: path)
            )
            .Where(file => file.Path.Split('/')[0] is not ("bin" or "obj"))
            .Select(file => (file.Path, File.ReadAllText(file.Full)));

    private static List<string> Cycles(IEnumerable<(string Path, string Code)> sources)
    {
        var edges = Uses(sources)
            .Select(use => (From: Side(use.User, use.Used), To: Side(use.Used, use.User), Use: use))
            .DistinctBy(edge => (edge.From, edge.To))
            .ToList();
        var next = edges.ToLookup(edge => edge.From, edge => edge.To);
        string? Way(string from, string to, HashSet<string> seen) =>
            from == to
                ? to
                : next[from]
                    .Where(seen.Add)
                    .Select(step => Way(step, to, seen))
                    .OfType<string>()
                    .Select(rest => $"{from} > {rest}")
                    .FirstOrDefault();
        return
        [
            .. from edge in edges
            where edge.From.EndsWith('/')
            let back = Way(edge.To, edge.From, [])
            where back is not null
            select $"{edge.From} > {back}, as {edge.Use.User} uses {edge.Use.Used}",
        ];
    }

    /// <summary>The folder, or else the file itself, that holds <paramref name="path"/> where it parts ways with <paramref name="other"/>.</summary>
    private static string Side(string path, string other) =>
        path.IndexOf('/', path.AsSpan().CommonPrefixLength(other)) is >= 0 and var end ? path[..(end + 1)] : path;

    private static IEnumerable<(string User, string Used)> Uses(IEnumerable<(string Path, string Code)> sources)
    {
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Code, path: source.Path)).ToList();
        var projectUsings = CSharpSyntaxTree.ParseText(
            "global using Exports.Quoting.Values; global using Exports.Quoting.Words;"
        );
        var compilation = CSharpCompilation.Create(
            "sources",
            [.. trees, projectUsings],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]
        );
        var declared = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes())
            .Select(DeclaredName)
            .OfType<string>()
            .ToHashSet();
        foreach (var tree in trees)
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (
                var name in tree.GetRoot()
                    .DescendantNodes()
                    .OfType<SimpleNameSyntax>()
                    .Where(name => declared.Contains(name.Identifier.Text))
            )
            {
                var symbol = model.GetSymbolInfo(name).Symbol;
                if (
                    symbol is not INamespaceSymbol
                    && symbol?.Locations.FirstOrDefault()?.SourceTree is { } home
                    && home != tree
                )
                {
                    yield return (tree.FilePath, home.FilePath);
                }
            }
        }
    }

    // A file is reached by naming one of its types or extension methods.
    private static string? DeclaredName(SyntaxNode node) =>
        node switch
        {
            BaseTypeDeclarationSyntax type => type.Identifier.Text,
            MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
                when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
            _ => null,
        };
}
