using Exports.Quoting.Documents.Fonts;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>The characters that a document drew, so that only those are embedded.</summary>
internal sealed class UsedGlyphs
{
    private readonly HashSet<Glyph> glyphs = new(ReferenceEqualityComparer.Instance);

    // Saves a lookup in the set for nearly every character.
    private readonly Glyph?[] recent = new Glyph?[512];

    public void Add(Glyph glyph)
    {
        ref var slot = ref recent[(glyph.Index % 256) + (glyph.Font.IsBold ? 256 : 0)];
        if (!ReferenceEquals(slot, glyph))
        {
            glyphs.Add(slot = glyph);
        }
    }

    public IEnumerable<(EmbeddedFont Font, string Characters)> ByFont() =>
        glyphs
            .GroupBy(glyph => glyph.Font)
            .Select(font => (font.Key, string.Concat(font.Select(glyph => glyph.Character).Distinct().Order())));
}
