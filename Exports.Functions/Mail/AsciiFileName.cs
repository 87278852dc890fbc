using System.Globalization;
using System.Text;

namespace Exports.Functions.Mail;

/// <summary>SendGrid garbles an attachment's name unless it is ASCII.</summary>
internal static class AsciiFileName
{
    // These are not made of a letter and an accent.
    private static readonly Dictionary<char, string> Spellings = new()
    {
        ['ß'] = "ss",
        ['æ'] = "ae",
        ['Æ'] = "AE",
        ['œ'] = "oe",
        ['Œ'] = "OE",
        ['ø'] = "o",
        ['Ø'] = "O",
        ['ł'] = "l",
        ['Ł'] = "L",
    };

    /// <summary>"Größe.pdf" becomes "Grosse.pdf". Letters of other scripts become one underscore.</summary>
    public static string Of(string name)
    {
        // Half of a surrogate pair cannot be normalised.
        var whole = string.Concat(name.Select(character => char.IsSurrogate(character) ? '\uFFFD' : character));
        var ascii = new StringBuilder(name.Length);
        foreach (var character in whole.Normalize(NormalizationForm.FormD))
        {
            var isAccent = char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark;
            var followsUnderscore = ascii.Length > 0 && ascii[^1] == '_';
            if (char.IsAscii(character))
            {
                ascii.Append(character);
            }
            else if (Spellings.TryGetValue(character, out var spelling))
            {
                ascii.Append(spelling);
            }
            else if (!isAccent && !followsUnderscore)
            {
                ascii.Append('_');
            }
        }

        return ascii.ToString();
    }
}
