using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Frame;

/// <summary>The words of products' descriptions. Beside its own item such a word is harmless; elsewhere it names a part.</summary>
internal sealed class ProductWords(IEnumerable<string> descriptions)
{
    private const int MaxProductsConsidered = 2000;
    private const int MinLettersInAStem = 3;
    private const int MaxLettersInAnEnding = 2;

    private readonly HashSet<string> words = descriptions
        .SelectMany(description => HarmlessWords.Fold(description).Split(' '))
        .ToHashSet();

    public static ProductWords Of(IEnumerable<string> listedSkus, KnownSkus known)
    {
        var skus = listedSkus.Distinct().Take(MaxProductsConsidered);
        return new ProductWords(skus.Select(known.DescriptionOf).OfType<string>());
    }

    public bool Has(Term term) => term.Folded.Split(' ').All(HasWord);

    /// <summary>Short words and bare numbers are in too many descriptions to name a part.</summary>
    public bool AreNamedBy(Term term) => term.Shape == TermShape.Word && term.Text.Length > 3 && Has(term);

    // "Washers" and "Schrauben" are the words "washer" and "Schraube".
    private bool HasWord(string word)
    {
        if (words.Contains(word))
        {
            return true;
        }

        for (var ending = 1; ending <= MaxLettersInAnEnding && word.Length - ending >= MinLettersInAStem; ending++)
        {
            if (words.Contains(word[..^ending]) && word.All(char.IsLetter))
            {
                return true;
            }
        }

        return words.Contains($"{word}s");
    }
}
