using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;

namespace Exports.Quoting.Documents.Fonts;

/// <param name="Width">At a size of 1.</param>
/// <param name="Character">What was drawn, which is U+FFFD for a character that no font has.</param>
internal sealed record Glyph(EmbeddedFont Font, ushort Index, double Width, Rune Character);

/// <summary>A weight of text, with fallback from font to font for each character. No system font is ever used.</summary>
internal sealed class Typeface
{
    private static readonly EmbeddedFont Japanese = new("NotoSansJP-Regular", isAsian: true);
    private static readonly ConcurrentDictionary<Glyph, Glyph> JapaneseForms = [];

    private static readonly EmbeddedFont[] Fallbacks =
    [
        new("NotoSans-Regular"),
        new("NotoSansSC-Regular", isAsian: true),
        new("NotoSansKR-Regular", isAsian: true),
        Japanese,
    ];

    private readonly EmbeddedFont[] fonts;
    private readonly Glyph?[] latin = new Glyph?[256];
    private readonly ConcurrentDictionary<Rune, Glyph> others = new();

    private Typeface(EmbeddedFont[] fonts) => this.fonts = fonts;

    public static Typeface Regular { get; } = new(Fallbacks);

    public static Typeface Bold { get; } = new([new("NotoSans-SemiBold"), .. Fallbacks]);

    public Glyph this[Rune character] =>
        character.Value < latin.Length
            ? latin[character.Value] ??= Lookup(character)
            : others.GetOrAdd(character, static (wanted, typeface) => typeface.Lookup(wanted), this);

    /// <summary>Many Han characters are drawn differently in Japan. The widths are the same, so text is measured without knowing.</summary>
    public static Glyph InJapaneseForm(Glyph glyph) =>
        JapaneseForms.GetOrAdd(glyph, static other =>
            Japanese.Find(other.Character) is { } own && own.Width == other.Width ? own : other
        );

    public static bool CanDraw(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        || text.EnumerateRunes().All(character => Regular[character].Character != Rune.ReplacementChar);

    public double Width(ReadOnlySpan<char> text)
    {
        var width = 0.0;
        for (var at = 0; at < text.Length; )
        {
            width += Next(text, ref at).Width;
        }

        return width;
    }

    /// <summary>The glyph at a place in a text, which is moved past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Glyph Next(ReadOnlySpan<char> text, ref int at)
    {
        if (text[at] < latin.Length && latin[text[at]] is { } known)
        {
            at++;
            return known;
        }

        Rune.DecodeFromUtf16(text[at..], out var character, out var length);
        at += length;
        return this[character];
    }

    private Glyph Lookup(Rune character)
    {
        // A plain space for every kind, so that text copies and searches as it reads.
        if (
            Rune.IsWhiteSpace(character)
            || Rune.GetUnicodeCategory(character) is UnicodeCategory.Control or UnicodeCategory.Format
        )
        {
            var space = fonts[0].Find(new Rune(' '))!;
            return Rune.IsWhiteSpace(character) ? space : space with { Width = 0 };
        }

        // Hebrew to Myanmar need reordering or joining, which is not done here. A visible gap is better than wrong spelling.
        var needsShaping = character.Value is >= 0x0590 and < 0x10A0;
        return (
            needsShaping ? null : fonts.Select(font => font.Find(character)).FirstOrDefault(glyph => glyph is not null)
        ) ?? fonts[0].Find(Rune.ReplacementChar)!;
    }
}
