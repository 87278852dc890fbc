using System.Text;
using UglyToad.PdfPig.Core;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>An upright rectangle on a page.</summary>
internal readonly record struct Area(double Left, double Bottom, double Right, double Top)
{
    public static Area Around(IReadOnlyList<PdfPoint> points) =>
        new(
            points.Min(point => point.X),
            points.Min(point => point.Y),
            points.Max(point => point.X),
            points.Max(point => point.Y)
        );

    public bool Contains(PdfPoint point) => point.X >= Left && point.X <= Right && point.Y >= Bottom && point.Y <= Top;

    public Area Intersect(Area other) =>
        new(
            Math.Max(Left, other.Left),
            Math.Max(Bottom, other.Bottom),
            Math.Min(Right, other.Right),
            Math.Min(Top, other.Top)
        );
}

/// <summary>Is told what a page draws, in order, and finds text that the file holds but a reader does not see.</summary>
internal sealed class CoveredText
{
    private const double BandHeight = 16;
    private const long MaxComparisons = 100_000_000;

    // In parts of the font's size. Letters that are further apart are in different cells.
    private const double WidestStep = 1.5;

    // The end of a long description is often cut off by the next cell. The end of a quantity must not be.
    private const int LongestNumberCell = 12;

    private readonly List<List<DrawnLetter>> runs = [];
    private readonly Dictionary<int, List<DrawnLetter>> lettersByBand = [];
    private long comparisons;

    public void AddLetter(string text, PdfPoint middle, double size, bool isClipped)
    {
        var letter = new DrawnLetter(text, middle) { IsHidden = isClipped };
        if (runs.Count == 0 || Distance(runs[^1][^1].Middle, middle) > WidestStep * size)
        {
            runs.Add([]);
        }

        runs[^1].Add(letter);
        if (!lettersByBand.TryGetValue(BandOf(middle.Y), out var band))
        {
            band = [];
            lettersByBand.Add(BandOf(middle.Y), band);
        }

        band.Add(letter);
    }

    /// <summary>An opaque box hides the letters that were drawn before it.</summary>
    public void AddBox(Area box)
    {
        var lowest = BandOf(box.Bottom);
        var highest = BandOf(box.Top);
        comparisons += lettersByBand.Count;
        foreach (var (band, letters) in lettersByBand)
        {
            if (band < lowest || band > highest)
            {
                continue;
            }

            comparisons += letters.Count;
            foreach (var letter in letters)
            {
                letter.IsHidden |= box.Contains(letter.Middle);
            }
        }

        if (comparisons > MaxComparisons)
        {
            throw PdfLimits.TooComplex("has a page with too many shapes among its text");
        }
    }

    /// <summary>Empty if nothing that matters is hidden.</summary>
    public string Text()
    {
        var text = new StringBuilder();
        foreach (var run in runs.Where(IsHidden))
        {
            text.AppendJoin("", run.Select(letter => letter.Text)).Append(' ');
        }

        return CellText.Clean(text.ToString());
    }

    private static bool IsHidden(List<DrawnLetter> run)
    {
        var inked = run.FindAll(letter => !string.IsNullOrWhiteSpace(letter.Text));
        if (inked.TrueForAll(letter => letter.IsHidden))
        {
            return true;
        }

        var hidesDigit = inked.Exists(letter => letter.IsHidden && letter.Text.Any(char.IsDigit));
        return hidesDigit && inked.Count <= LongestNumberCell;
    }

    private static int BandOf(double y) => (int)Math.Floor(y / BandHeight);

    private static double Distance(PdfPoint one, PdfPoint other) => double.Hypot(one.X - other.X, one.Y - other.Y);

    private sealed record DrawnLetter(string Text, PdfPoint Middle)
    {
        public bool IsHidden { get; set; }
    }
}
