using Exports.Quoting.Documents.Fonts;

namespace Exports.Quoting.Documents.Pdf;

internal static class Theme
{
    public const int Ink = 0x1A1F2B;
    public const int Grey = 0x5F6878;
    public const int Hairline = 0xE2E5EB;
    public const int Amber = 0x9A4A00;

    public static TextStyle Body { get; } = new(Typeface.Regular, 8.5, Ink);

    public static TextStyle Strong { get; } = Body with { Typeface = Typeface.Bold };

    public static TextStyle Muted { get; } = Body with { Color = Grey };

    public static TextStyle Small { get; } = Muted with { Size = 7.5 };

    public static TextStyle Caution { get; } = Small with { Color = Amber };

    public static TextStyle ColumnTitle { get; } = Small with { Typeface = Typeface.Bold };

    public static TextStyle Heading { get; } = Strong with { Size = 11 };

    /// <summary>The colour washed out to a background that dark text reads well on.</summary>
    public static int Tint(int color) => Mix(color, 255, 0.92);

    /// <summary>The colour, darkened if it is too pale for text on white.</summary>
    public static int Readable(int color) =>
        (0.299 * (color >> 16)) + (0.587 * ((color >> 8) & 255)) + (0.114 * (color & 255)) > 140
            ? Mix(color, 0, 0.5)
            : color;

    private static int Mix(int color, int grey, double share)
    {
        int Channel(int shift) => (int)((((color >> shift) & 255) * (1 - share)) + (grey * share)) << shift;
        return Channel(16) | Channel(8) | Channel(0);
    }
}
