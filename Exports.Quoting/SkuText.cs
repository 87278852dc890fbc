namespace Exports.Quoting;

public static class SkuText
{
    public const int MaxLength = 200;

    /// <summary>Two spellings are the same SKU when their keys are equal.</summary>
    public static string Key(string sku) => CellText.Clean(sku).ToUpperInvariant();

    /// <summary>
    /// What is left of a key after the usual slips: punctuation, leading zeros, full-width forms, O for 0, I or L for 1.
    /// Good for suggestions, never for a match. Stored price lists are sorted by it, so a change needs a new list format.
    /// </summary>
    internal static string Skeleton(string key)
    {
        var skeleton = key.Length <= MaxLength ? stackalloc char[key.Length] : new char[key.Length];
        var length = 0;
        foreach (var character in key)
        {
            var folded = (character is >= '！' and <= '～' ? (char)(character - '！' + '!') : character) switch
            {
                'O' => '0',
                'I' or 'L' => '1',
                var other => other,
            };
            var counts = char.IsAsciiLetterOrDigit(folded) || folded is (>= '\u00C0' and < '\u2000') or (>= '\u3040' and < '\uD800');
            if (counts && (folded != '0' || length > 0))
            {
                skeleton[length++] = folded;
            }
        }

        return new string(skeleton[..length]);
    }
}
