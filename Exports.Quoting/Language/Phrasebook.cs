using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Language;

/// <summary>The languages, each loaded from its one file when first needed, with the seller's own texts laid over it.</summary>
/// <param name="overrides">By language, and then by key.</param>
public sealed partial class Phrasebook(IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>> overrides)
{
    /// <summary>No file has this key. A seller may give it, for their terms in that language.</summary>
    public const string SellersTerms = "sellersTerms";

    /// <summary>As <see cref="SellersTerms"/>, for their payment terms.</summary>
    public const string SellersPaymentTerms = "sellersPaymentTerms";

    private const string Prefix = "texts.";

    private readonly ConcurrentDictionary<string, Texts> loaded = [];

    public static IReadOnlyList<string> Languages { get; } =
    [
        .. typeof(Phrasebook)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(),
    ];

    public static Phrasebook Shipped { get; } = new(new Dictionary<string, IReadOnlyDictionary<string, string>>());

    /// <summary>The language of a tag such as "de" or "pt-PT"; null if there is no file for it.</summary>
    public static string? Find(string tag) =>
        Languages.FirstOrDefault(language =>
            language.Equals(tag.Trim().Split('-', '_')[0], StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether a text could stand in the English one's place: it has no argument that that one lacks, and no stray brace.</summary>
    public static bool Fits(string key, string text) =>
        key is SellersTerms or SellersPaymentTerms
        || (
            key is not ("culture" or "plural")
            && Texts.English.All.TryGetValue(key, out var english)
            && !Argument()
                .Replace(text, found => english.Contains(found.Value, StringComparison.Ordinal) ? "" : "{")
                .AsSpan()
                .ContainsAny('{', '}')
        );

    public Texts For(string language) => loaded.GetOrAdd(Find(language) ?? "en", Load);

    private Texts Load(string language)
    {
        using var file = new StreamReader(typeof(Phrasebook).Assembly.GetManifestResourceStream(Prefix + language)!);
        var texts = file.ReadToEnd()
            .Split('\n')
            .Where(line => line.Length > 1 && line[0] != '#')
            .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        foreach (var (key, text) in overrides.GetValueOrDefault(language) ?? new Dictionary<string, string>())
        {
            texts[key] = text;
        }

        return new(language, CultureInfo.GetCultureInfo(texts["culture"]), texts);
    }

    [GeneratedRegex(@"\{[0-9]\}")]
    private static partial Regex Argument();
}
