using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>One of the four directions in which text can run on a page.</summary>
internal readonly record struct Direction(int X, int Y)
{
    public static Direction Rightwards => new(1, 0);

    public static Direction Of(Letter letter)
    {
        var x = letter.EndBaseLine.X - letter.StartBaseLine.X;
        var y = letter.EndBaseLine.Y - letter.StartBaseLine.Y;
        if (Math.Abs(x) >= Math.Abs(y))
        {
            return new Direction(x < 0 ? -1 : 1, 0);
        }

        return new Direction(0, Math.Sign(y));
    }

    /// <summary>Where a point lies once this direction runs rightwards, with Y growing downwards.</summary>
    public PdfPoint TurnUpright(PdfPoint point) => new((point.X * X) + (point.Y * Y), (point.X * Y) - (point.Y * X));
}
