using System.Text;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <param name="Sequence">Changes with each instruction that shows text.</param>
internal readonly record struct Glyph(
    string Text,
    double Left,
    double Right,
    double Baseline,
    double Size,
    int Sequence,
    bool IsBold
);

/// <summary>
/// Makes words of letters in the order in which they were drawn. Going by position alone would mix a clipped cell
/// with its neighbour, and move a SKU's underscores. Distances are in parts of the font's size.
/// </summary>
internal sealed class RunBuilder(Rules upright, bool drawsSpaces)
{
    private const double SameBaseline = 0.35;
    private const double WidestKerning = 0.17;
    private const double WidestSpace = 0.42;

    private readonly List<Run> runs = [];
    private readonly StringBuilder text = new();
    private List<Word> words = [];
    private Glyph first;
    private Glyph last;
    private double wordLeft;

    private enum Step
    {
        Letter,
        Word,
        Run,
    }

    public static List<Run> Build(List<Glyph> glyphs, Rules upright)
    {
        var builder = new RunBuilder(upright, drawsSpaces: glyphs.Count(IsSpace) * 50 > glyphs.Count);
        var spaces = 0;
        var spaceEnd = 0.0;
        foreach (var glyph in glyphs)
        {
            if (IsSpace(glyph))
            {
                spaces++;
                spaceEnd = glyph.Right;
            }
            else
            {
                builder.Add(glyph, spaces, spaceEnd);
                spaces = 0;
            }
        }

        builder.End(Step.Run);
        return builder.runs;
    }

    /// <summary>Text that is drawn twice, for a bold look, counts once.</summary>
    public static List<Line> Lines(IEnumerable<Run> runs)
    {
        var lines = new List<List<Run>>();
        foreach (var run in runs.OrderBy(run => run.Baseline))
        {
            if (lines.Count == 0 || IsBelow(run, lines[^1][0]))
            {
                lines.Add([]);
            }

            lines[^1].Add(run);
        }

        return lines.ConvertAll(ToLine);
    }

    private static bool IsBelow(Run run, Run other) =>
        run.Baseline - other.Baseline > SameBaseline * Math.Min(run.Size, other.Size);

    private static Line ToLine(List<Run> runs)
    {
        var sorted = runs.OrderBy(run => run.Left).ToList();
        var distinct = sorted.Where((run, place) => place == 0 || !IsDrawnOver(run, sorted[place - 1]));
        return new Line(distinct.ToList(), runs[0].Baseline);
    }

    private static bool IsDrawnOver(Run run, Run previous) =>
        run.Text == previous.Text && run.Left - previous.Left <= 1;

    private static bool IsSpace(Glyph glyph) => string.IsNullOrWhiteSpace(glyph.Text);

    private void Add(Glyph glyph, int spaces, double spaceEnd)
    {
        var isRepeat =
            glyph.Text == last.Text
            && Math.Abs(glyph.Left - last.Left) + Math.Abs(glyph.Baseline - last.Baseline) < 0.1 * glyph.Size;
        if (isRepeat)
        {
            return;
        }

        End(StepTo(glyph, spaces, spaceEnd));
        if (text.Length == 0)
        {
            wordLeft = glyph.Left;
            if (words.Count == 0)
            {
                first = glyph;
            }
        }

        var isLigature = glyph.Text is [>= '\uFB00' and <= '\uFB06'];
        text.Append(isLigature ? glyph.Text.Normalize(NormalizationForm.FormKC) : glyph.Text);
        last = glyph;
    }

    private Step StepTo(Glyph glyph, int spaces, double spaceEnd)
    {
        var size = Math.Max(glyph.Size, last.Size);
        var gap = (glyph.Left - last.Right) / size;
        var isElsewhere =
            text.Length == 0
            || Math.Abs(glyph.Baseline - last.Baseline) > SameBaseline * size
            || gap < -0.3
            || gap > 1.2;
        var mayBeNextCell = glyph.Sequence != last.Sequence || gap > WidestKerning;
        if (isElsewhere || spaces > 1 || (mayBeNextCell && IsRuledOff(glyph)))
        {
            return Step.Run;
        }

        if (spaces == 1)
        {
            return (glyph.Left - spaceEnd) / size > WidestKerning && gap > WidestSpace ? Step.Run : Step.Word;
        }

        // In a file that draws its spaces, a gap without one is between cells.
        return gap switch
        {
            <= WidestKerning => Step.Letter,
            <= WidestSpace when !drawsSpaces => Step.Word,
            _ => Step.Run,
        };
    }

    private bool IsRuledOff(Glyph glyph) =>
        upright.Between(last.Right - 0.5, glyph.Left + 0.5, glyph.Baseline - (0.3 * glyph.Size)).Any();

    private void End(Step step)
    {
        if (step != Step.Letter && text.Length > 0)
        {
            var word = CellText.Clean(text.ToString());
            if (word.Length > 0)
            {
                words.Add(new Word(word, wordLeft, last.Right));
            }

            text.Clear();
        }

        if (step == Step.Run && words.Count > 0)
        {
            runs.Add(new Run(words, first.Baseline, first.Size, first.IsBold ? Look.Bold : Look.Plain));
            words = [];
        }
    }
}
