namespace Exports.Quoting.Words;

/// <summary>The kinds of entry in the lists in Harmless/. all.txt explains each.</summary>
[Flags]
internal enum WordKind
{
    None = 0,
    Plain = 1 << 0,
    Label = 1 << 1,
    Request = 1 << 2,
    BeforeName = 1 << 3,
    Address = 1 << 4,
    Street = 1 << 5,
    Company = 1 << 6,
    Date = 1 << 7,
    Duration = 1 << 8,
    Tax = 1 << 9,
    StreetEnding = 1 << 10,
    Column = 1 << 11,
    Legal = 1 << 12,
    Telling = 1 << 13,
    TellingStem = 1 << 14,
    Note = 1 << 15,

    Harmless = Plain | Label | Request | BeforeName | Address | Street | Company | Date | Duration | Tax,
}

/// <summary>
/// One language's list of words that cannot change an order. Languages are kept apart, since "of" is harmless in
/// English and offers a choice in Dutch.
/// </summary>
internal sealed class HarmlessWords
{
    public const int MaxWordsInAPhrase = 5;

    private const string ResourcePrefix = "harmless.";
    private const string SharedList = ResourcePrefix + "all";
    private const int MinLettersBeforeAnEnding = 3;

    private readonly Dictionary<string, WordKind> entries = [];
    private readonly List<string> streetEndings;
    private readonly List<string> tellingStems;
    private readonly List<string> unspacedHarmless;
    private readonly List<string> unspacedTelling;

    private HarmlessWords(params IEnumerable<string> resources)
    {
        foreach (var resource in resources)
        {
            Load(resource);
        }

        streetEndings = EntriesOf(WordKind.StreetEnding).ToList();
        tellingStems = EntriesOf(WordKind.TellingStem).ToList();
        unspacedHarmless = EntriesOf(WordKind.Harmless)
            .Where(IsUnspaced)
            .OrderByDescending(entry => entry.Length)
            .ToList();
        unspacedTelling = EntriesOf(WordKind.Telling).Where(IsUnspaced).ToList();
    }

    /// <summary>English comes first, since it is the likeliest.</summary>
    public static IReadOnlyList<HarmlessWords> Languages { get; } =
        Resources()
            .Where(resource => resource != SharedList)
            .OrderBy(resource => resource != ResourcePrefix + "en")
            .ThenBy(resource => resource, StringComparer.Ordinal)
            .Select(resource => new HarmlessWords(SharedList, resource))
            .ToList();

    /// <summary>All lists as one, for a text whose language cannot be told. It never shows that a text is harmless.</summary>
    public static HarmlessWords AnyLanguage { get; } = new(Resources());

    /// <summary>The spelling in which entries are compared.</summary>
    public static string Fold(string text) => CellText.Words(text).Replace("ß", "ss", StringComparison.Ordinal);

    /// <param name="phrase">Folded.</param>
    public WordKind KindOf(string phrase)
    {
        if (entries.TryGetValue(phrase, out var kind))
        {
            return kind;
        }

        if (IsUnspaced(phrase))
        {
            return KindOfUnspaced(phrase);
        }

        if (tellingStems.Exists(stem => phrase.StartsWith(stem, StringComparison.Ordinal)))
        {
            return WordKind.Telling;
        }

        return streetEndings.Exists(ending => EndsAsStreet(phrase, ending)) ? WordKind.Street : WordKind.None;
    }

    private static IEnumerable<string> Resources() =>
        typeof(HarmlessWords)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal));

    // Japanese and Chinese put no space between words.
    private static bool IsUnspaced(string text) => text.Length > 0 && text[0] is >= '\u3040' and <= '\u9FFF';

    private static bool EndsAsStreet(string word, string ending) =>
        word.Length >= ending.Length + MinLettersBeforeAnEnding
        && word.EndsWith(ending, StringComparison.Ordinal)
        && !word.Contains(' ');

    private WordKind KindOfUnspaced(string text)
    {
        if (unspacedTelling.Exists(word => text.Contains(word, StringComparison.Ordinal)))
        {
            return WordKind.Telling;
        }

        var rest = text;
        while (unspacedHarmless.Find(word => rest.StartsWith(word, StringComparison.Ordinal)) is { } next)
        {
            rest = rest[next.Length..];
        }

        return rest.Length == 0 ? WordKind.Plain : WordKind.None;
    }

    private IEnumerable<string> EntriesOf(WordKind kinds) =>
        entries.Where(entry => (entry.Value & kinds) != 0).Select(entry => entry.Key);

    private void Load(string resource)
    {
        using var list = new StreamReader(typeof(HarmlessWords).Assembly.GetManifestResourceStream(resource)!);
        while (list.ReadLine() is { } line)
        {
            if (line.Length == 0 || line.StartsWith('#'))
            {
                continue;
            }

            var colon = line.IndexOf(':');
            var kind = Enum.Parse<WordKind>(line[..colon], ignoreCase: true);
            foreach (var entry in line[(colon + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                var phrase = Fold(entry);
                entries[phrase] = entries.GetValueOrDefault(phrase) | kind;
            }
        }
    }
}
