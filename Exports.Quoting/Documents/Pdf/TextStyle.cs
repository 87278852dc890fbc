using System.Text;
using Exports.Quoting.Documents.Fonts;

namespace Exports.Quoting.Documents.Pdf;

/// <param name="Color">0xRRGGBB.</param>
internal sealed record TextStyle(Typeface Typeface, double Size, int Color)
{
    public double LineHeight => Size * 1.4;

    public double Width(ReadOnlySpan<char> text) => Typeface.Width(text) * Size;

    /// <summary>Breaks at a space, failing that after a hyphen, failing that anywhere. No character is dropped.</summary>
    public List<string> Wrap(string text, double width)
    {
        var lines = new List<string>(1);
        var start = 0;
        var lastSpace = 0;
        var lastHyphen = 0;
        var used = 0.0;
        for (var at = 0; at < text.Length; )
        {
            Rune.DecodeFromUtf16(text.AsSpan(at), out var character, out var length);
            used += Typeface[character].Width * Size;
            if (used > width + 0.01 && at > start && character.Value != ' ')
            {
                var end =
                    lastSpace > start ? lastSpace
                    : lastHyphen > start ? lastHyphen
                    : at;
                lines.Add(text[start..end].TrimEnd());
                start = end;
                at = end;
                used = 0;
                continue;
            }

            at += length;

            // Chinese and Japanese may break after any character, but not before a closing mark.
            var isClosing = at < text.Length && "、。，：；？）」”ー".Contains(text[at], StringComparison.Ordinal);
            lastSpace =
                character.Value is ' ' || (character.Value is >= 0x3000 and < 0xA000 and not '「' && !isClosing)
                    ? at
                    : lastSpace;
            lastHyphen = character.Value is '-' or '/' ? at : lastHyphen;
        }

        if (start < text.Length)
        {
            lines.Add(text[start..]);
        }

        return lines;
    }
}
