using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace Exports.Quoting.Documents.Fonts;

/// <summary>A font inside this assembly, loaded when a character first needs it.</summary>
internal sealed class EmbeddedFont(string name, bool isAsian = false)
{
    private const double Em = 1000;

    private XFont? loaded;

    static EmbeddedFont() => GlobalFontSettings.FontResolver = new Resolver();

    /// <summary>PDFsharp shares parsed fonts between documents, and reads them through one cursor.</summary>
    public static Lock PdfSharpLock { get; } = new();

    public string Name => name;

    public bool IsAsian => isAsian;

    public bool IsBold { get; } = name.EndsWith("Bold", StringComparison.Ordinal);

    /// <summary>Use under <see cref="PdfSharpLock"/>.</summary>
    public XFont Font =>
        loaded ??= new XFont(name, Em, XFontStyleEx.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));

    public Glyph? Find(Rune character)
    {
        lock (PdfSharpLock)
        {
            var index = GlyphHelper.GlyphIndexFromCodePoint(character.Value, Font);
            if (index == 0)
            {
                return null;
            }

            using var measure = XGraphics.CreateMeasureContext(
                new XSize(Em, Em),
                XGraphicsUnit.Point,
                XPageDirection.Downwards
            );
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
