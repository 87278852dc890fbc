namespace Exports.Quoting.Words;

/// <summary>The tables in Languages/, all together: a file does not say which language it is in, and often mixes several.</summary>
internal static class Vocabulary
{
    private const string ResourcePrefix = "words.";

    private static readonly ILookup<string, (string Meaning, string Phrase)> ByKind = Load()
        .ToLookup(entry => entry.Kind, entry => (entry.Meaning, entry.Phrase));

    public static IEnumerable<(string Meaning, string Phrase)> Of(string kind) => ByKind[kind];

    private static IEnumerable<(string Kind, string Meaning, string Phrase)> Load()
    {
        var assembly = typeof(Vocabulary).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        )
        {
            using var table = new StreamReader(assembly.GetManifestResourceStream(name)!);
            while (table.ReadLine() is { } line)
            {
                if (
                    line is [not '#', ..]
                    && line.Split(':', 2) is [var key, var phrases]
                    && key.Split('.', 2) is [var kind, var meaning]
                )
                {
                    foreach (var phrase in phrases.Split('|', StringSplitOptions.TrimEntries))
                    {
                        yield return (kind, meaning, phrase);
                    }
                }
            }
        }
    }
}
