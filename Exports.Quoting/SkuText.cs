using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting;

public static partial class SkuText
{
    public const int MaxLength = 200;

    /// <summary>Room for what <see cref="Spell"/> makes of a usual key.</summary>
    internal const int MaxSpelling = 128;

    /// <summary>Two spellings are the same SKU when their keys are equal.</summary>
    public static string Key(string sku) => CellText.Clean(sku).ToUpperInvariant();

    /// <summary>
    /// Equal for two spellings of one SKU: other dashes, full-width letters, a leading apostrophe, a spreadsheet's ".0",
    /// and a GTIN with other leading zeros.
    /// </summary>
    /// <param name="ignoringSpaces">For text that was wrapped, where a space may be a line break.</param>
    internal static string Folded(string key, bool ignoringSpaces)
    {
        var folded = string.Concat(key.Select(FoldCharacter).Where(character => !(ignoringSpaces && character == ' ')))
            .TrimStart('\'', '’', '‘', '`');
        if (folded is [_, .., '.', '0'] && !folded.AsSpan(..^2).ContainsAnyExceptInRange('0', '9'))
        {
            folded = folded[..^2];
        }

        return IsGtin(folded) ? folded.PadLeft(14, '0') : folded;
    }

    /// <summary>A spreadsheet showed a long number as 7.44771E+11 and saved what it showed.</summary>
    internal static bool LostDigits(string sku) => ScientificNotation().IsMatch(sku);

    /// <summary>
    /// What is left of a key after the usual slips: punctuation, leading zeros, full-width forms, O for 0, I or L for 1.
    /// Good for suggestions, never for a match. Stored price lists are sorted by it, so a change needs a new list format.
    /// </summary>
    internal static string Skeleton(string key)
    {
        var skeleton = key.Length <= MaxLength ? stackalloc char[key.Length] : new char[key.Length];
        return new string(skeleton[..WriteSkeleton(key, skeleton)]);
    }

    /// <summary>A key's skeleton and the key, in UTF-8 as a price list stores them. They stand in <paramref name="room"/> if they fit.</summary>
    internal static void Spell(ReadOnlySpan<char> key, Span<byte> room, out Span<byte> skeleton, out Span<byte> whole)
    {
        var needed = 2 * Encoding.UTF8.GetByteCount(key);
        room = needed <= room.Length ? room : new byte[needed];
        var characters = key.Length <= MaxLength ? stackalloc char[key.Length] : new char[key.Length];
        skeleton = room[..Encoding.UTF8.GetBytes(characters[..WriteSkeleton(key, characters)], room)];
        whole = room.Slice(skeleton.Length, Encoding.UTF8.GetBytes(key, room[skeleton.Length..]));
    }

    private static int WriteSkeleton(ReadOnlySpan<char> key, Span<char> skeleton)
    {
        var length = 0;
        foreach (var character in key)
        {
            var folded = FoldCharacter(character) switch
            {
                'O' => '0',
                'I' or 'L' => '1',
                var other => other,
            };
            var counts =
                char.IsAsciiLetterOrDigit(folded)
                || folded is (>= '\u00C0' and < '\u2000') or (>= '\u3040' and < '\uD800');
            if (counts && (folded != '0' || length > 0))
            {
                skeleton[length++] = folded;
            }
        }

        return length;
    }

    private static char FoldCharacter(char character) =>
        character switch
        {
            >= '！' and <= '～' => (char)(character - '！' + '!'),
            (>= '\u2010' and <= '\u2015') or '\u2212' or '\uFE58' or '\uFE63' => '-',
            _ => character,
        };

    // Leading zeros do not change the check digit. Shorter numbers pass it by chance, one time in ten.
    private static bool IsGtin(string digits) =>
        digits.Length <= 14
        && digits.All(char.IsAsciiDigit)
        && digits.TrimStart('0').Length >= 8
        && digits.Reverse().Select((digit, place) => (digit - '0') * (place % 2 == 0 ? 1 : 3)).Sum() % 10 == 0;

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]{2}$", RegexOptions.IgnoreCase)]
    private static partial Regex ScientificNotation();
}
