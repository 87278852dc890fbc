using System.Text;

namespace Exports.Quoting.Words;

internal static class CellText
{
    /// <summary>Trims the text, drops what cannot be seen, and makes every kind of space or line break a plain space.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text.Trim();
        }

        var cleaned = new StringBuilder(text.Length);
        foreach (var rune in text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes())
        {
            if (Rune.IsWhiteSpace(rune))
            {
                cleaned.Append(' ');
            }
            else if (
                Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.Control or UnicodeCategory.Format)
                && rune.Value is not (0xFFFE or 0xFFFF)
            )
            {
                cleaned.Append(rune.ToString());
            }
        }

        return cleaned.ToString().Trim().Normalize();
    }

    /// <summary>Lower case, without accents or full-width forms: the spelling in which known words are compared.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        var letters = Clean(text)
            .Normalize(NormalizationForm.FormKD)
            .Where(character => character is < '\u0300' or > '\u036F');
        return string.Concat(letters).Normalize().ToLowerInvariant();
    }

    /// <summary>"Do not fit!" becomes "do not fit": folded words with single spaces between.</summary>
    public static string Words(string text)
    {
        var folded = Fold(text);
        var words = folded.Length <= 256 ? stackalloc char[folded.Length] : new char[folded.Length];
        var length = 0;
        foreach (var character in folded)
        {
            if (char.IsLetterOrDigit(character) || (character > '\u007F' && IsCombining(character)))
            {
                words[length++] = character;
            }
            else if (length > 0 && words[length - 1] != ' ')
            {
                words[length++] = ' ';
            }
        }

        return new string(words[..length].TrimEnd());
    }

    private static bool IsCombining(char character) =>
        char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
