using System.Collections.Concurrent;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Exports.Quoting.Documents.Pdf;

/// <param name="Width">At a size of 1.</param>
/// <param name="Character">What was drawn, which is U+FFFD for a character that no font has.</param>
internal sealed record Glyph(EmbeddedFont Font, ushort Index, double Width, Rune Character);

/// <summary>A weight of text, with fallback from font to font for each character. No system font is ever used.</summary>
internal sealed class Typeface
{
    private static readonly EmbeddedFont[] Fallbacks = [new("NotoSans-Regular"), new("NotoSansSC-Regular"), new("NotoSansKR-Regular")];

    private readonly EmbeddedFont[] fonts;
    private readonly Glyph?[] latin = new Glyph?[256];
    private readonly ConcurrentDictionary<Rune, Glyph> others = new();

    private Typeface(EmbeddedFont[] fonts) => this.fonts = fonts;

    public static Typeface Regular { get; } = new(Fallbacks);

    public static Typeface Bold { get; } = new([new("NotoSans-SemiBold"), .. Fallbacks]);

    public Glyph this[Rune character] => character.Value < latin.Length
        ? latin[character.Value] ??= Lookup(character)
        : others.GetOrAdd(character, static (wanted, typeface) => typeface.Lookup(wanted), this);

    public static bool CanDraw(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text.EnumerateRunes().All(character => Regular[character].Character != Rune.ReplacementChar);

    public double Width(ReadOnlySpan<char> text)
    {
        var width = 0.0;
        foreach (var character in text.EnumerateRunes())
        {
            width += this[character].Width;
        }

        return width;
    }

    private Glyph Lookup(Rune character)
    {
        // A plain space for every kind, so that text copies and searches as it reads.
        if (Rune.IsWhiteSpace(character) || Rune.GetUnicodeCategory(character) is UnicodeCategory.Control or UnicodeCategory.Format)
        {
            var space = fonts[0].Find(new Rune(' '))!;
            return Rune.IsWhiteSpace(character) ? space : space with { Width = 0 };
        }

        // Hebrew to Myanmar need reordering or joining, which is not done here. A visible gap is better than wrong spelling.
        var needsShaping = character.Value is >= 0x0590 and < 0x10A0;
        return (needsShaping ? null : fonts.Select(font => font.Find(character)).FirstOrDefault(glyph => glyph is not null))
            ?? fonts[0].Find(Rune.ReplacementChar)!;
    }
}

/// <summary>A font inside this assembly, loaded when a character first needs it.</summary>
internal sealed class EmbeddedFont(string name)
{
    private const double Em = 1000;

    private XFont? loaded;

    static EmbeddedFont() => GlobalFontSettings.FontResolver = new Resolver();

    /// <summary>PDFsharp shares parsed fonts between documents, and reads them through one cursor.</summary>
    public static Lock PdfSharpLock { get; } = new();

    public string Name => name;

    public bool IsBold { get; } = name.EndsWith("Bold", StringComparison.Ordinal);

    /// <summary>Use under <see cref="PdfSharpLock"/>.</summary>
    public XFont Font => loaded ??= new XFont(name, Em, XFontStyleEx.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));

    public Glyph? Find(Rune character)
    {
        lock (PdfSharpLock)
        {
            var index = GlyphHelper.GlyphIndexFromCodePoint(character.Value, Font);
            if (index == 0)
            {
                return null;
            }

            using var measure = XGraphics.CreateMeasureContext(new XSize(Em, Em), XGraphicsUnit.Point, XPageDirection.Downwards);
            return new Glyph(this, index, measure.MeasureString(character.ToString(), Font).Width / Em, character);
        }
    }

    private sealed class Resolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName);

        public byte[] GetFont(string faceName)
        {
            using var resource = typeof(Resolver).Assembly.GetManifestResourceStream(faceName)!;
            var font = new byte[resource.Length];
            resource.ReadExactly(font);
            return font;
        }
    }
}
