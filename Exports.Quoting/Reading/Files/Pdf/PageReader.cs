using UglyToad.PdfPig.Annotations;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokens;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Turns a page upright, and makes lines of its letters and rules of its paths.</summary>
internal sealed class PageReader
{
    private const double Thin = 1.5;
    private const double ShortestRule = 4;

    // A page with no text and this many paths has its lettering as outlines.
    private const int ManyPaths = 100;

    private readonly Page page;
    private readonly (int X, int Y) direction;
    private readonly List<Rule> level = [];
    private readonly List<Rule> upright = [];
    private readonly List<Rule> strokes = [];

    private PageReader(Page page)
    {
        this.page = page;
        direction =
            page.Letters.Count == 0 ? (1, 0) : page.Letters.CountBy(DirectionOf).MaxBy(count => count.Value).Key;
    }

    public static PageText Read(Page page) =>
        page.Letters.Count <= PdfLimits.MaxLettersOnAPage
            ? new PageReader(page).Read()
            : throw PdfLimits.TooComplex(
                $"has a page of more than {Wording.Count(PdfLimits.MaxLettersOnAPage, "letter")}"
            );

    private static (int X, int Y) DirectionOf(Letter letter)
    {
        var x = letter.EndBaseLine.X - letter.StartBaseLine.X;
        var y = letter.EndBaseLine.Y - letter.StartBaseLine.Y;
        return Math.Abs(x) >= Math.Abs(y) ? (x < 0 ? -1 : 1, 0) : (0, Math.Sign(y));
    }

    private static (double X, double Y) Turn(PdfPoint point, (int X, int Y) along) =>
        ((point.X * along.X) + (point.Y * along.Y), (point.X * along.Y) - (point.Y * along.X));

    private static Glyph GlyphOf(Letter letter, (int X, int Y) along)
    {
        var start = Turn(letter.StartBaseLine, along);
        var end = Turn(letter.EndBaseLine, along);
        var size = letter.PointSize >= 2 ? letter.PointSize : Math.Max(2, 2 * (end.X - start.X));
        return new(letter.Value, start.X, end.X, start.Y, size, letter.TextSequence, letter.FontDetails.IsBold);
    }

    // A font with no table of its characters gives control codes.
    private static bool IsLegible(Letter letter) =>
        letter.Value is [var first, ..]
        && !char.IsControl(first)
        && first is not ('\uFFFD' or (>= '\uE000' and <= '\uF8FF'));

    private PageText Read()
    {
        ReadPaths();
        var columnRules = new Rules(upright);
        var struck = new Rules(strokes);
        var letters = page.Letters.Count(IsLegible) * 3 >= page.Letters.Count * 2 ? page.Letters : [];
        var byDirection = letters.ToLookup(letter =>
            letter.StartBaseLine.Equals(letter.EndBaseLine) ? direction : DirectionOf(letter)
        );
        var annotations = page.GetAnnotations().ToList();
        var runs = RunBuilder
            .Build([.. byDirection[direction].Select(letter => GlyphOf(letter, direction))], columnRules)
            .Select(run => Unstruck(run, struck));
        var crosswise = byDirection
            .Where(group => group.Key != direction)
            .SelectMany(group => RunBuilder.Build([.. group.Select(letter => GlyphOf(letter, group.Key))], new([])));
        return new(
            RunBuilder.Lines(runs.Concat(annotations.Select(Typed).OfType<Run>())),
            new(level),
            columnRules,
            [.. crosswise.Select(run => run.Text)]
        )
        {
            HasPictures = page.NumberOfImages > 0 || page.Paths.Count > ManyPaths || letters.Count < page.Letters.Count,
            IsRecognised =
                letters.Count(letter => letter.RenderingMode == TextRenderingMode.Neither) * 2 > letters.Count,
            IsMarkedUp = annotations.Exists(note =>
                note.Type
                    is AnnotationType.StrikeOut
                        or AnnotationType.Ink
                        or AnnotationType.Line
                        or AnnotationType.Text
            ),
        };
    }

    // What is left standing; or all of it, marked as struck, where nothing is.
    private static Run Unstruck(Run run, Rules strokes)
    {
        var through = strokes.Within(run.Baseline - (0.45 * run.Size), run.Baseline - (0.15 * run.Size)).ToList();
        var standing = run
            .Words.Where(word => !through.Exists(rule => rule.Covers(word.Left + 1) && rule.Covers(word.Right - 1)))
            .ToList();
        return standing.Count == 0
            ? run with
            {
                Look = Look.Struck,
            }
            : new Run(standing, run.Baseline, run.Size, run.Look);
    }

    // What was typed into a form's field, or onto the page, is no part of the page's own text.
    private Run? Typed(Annotation note)
    {
        var value =
            note.Type == AnnotationType.Widget && note.AnnotationDictionary.TryGet(NameToken.V, out var token)
                ? (token as IDataToken<string>)
                : null;
        var text = CellText.Clean(
            (
                note.Type == AnnotationType.FreeText ? note.Content
                : value is NameToken ? null
                : value?.Data
            ) ?? ""
        );
        var one = Turn(note.Rectangle.BottomLeft, direction);
        var other = Turn(note.Rectangle.TopRight, direction);
        var size = Math.Clamp(Math.Abs(one.Y - other.Y) * 0.7, 4, 11);
        var left = Math.Min(one.X, other.X) + 2;
        var right = Math.Max(one.X, other.X) - 2;
        return text.Length == 0
            ? null
            : new Run([new(text, left, right)], ((one.Y + other.Y) / 2) + (0.3 * size), size);
    }

    private void ReadPaths()
    {
        foreach (var path in page.Paths.Where(path => path.IsStroked || path.IsFilled))
        {
            foreach (
                var figure in path.Where(figure => !figure.Commands.Any(command => command is PdfSubpath.BezierCurve))
            )
            {
                var edges = figure
                    .Commands.OfType<PdfSubpath.Line>()
                    .Select(edge => (From: Turn(edge.From, direction), To: Turn(edge.To, direction)))
                    .ToList();
                if (figure.IsClosed() && edges.Count is 3 or 4)
                {
                    edges.Add((edges[^1].To, edges[0].From));
                }

                var isHairline =
                    edges.Count > 0
                    && edges.Max(edge => Math.Max(edge.From.Y, edge.To.Y))
                        - edges.Min(edge => Math.Min(edge.From.Y, edge.To.Y))
                        <= Thin;
                edges.ForEach(edge => Add(edge.From, edge.To, isHairline));
            }
        }
    }

    private void Add((double X, double Y) from, (double X, double Y) to, bool isHairline)
    {
        var width = Math.Abs(to.X - from.X);
        var height = Math.Abs(to.Y - from.Y);
        if (height <= Thin && width >= ShortestRule)
        {
            level.Add(new(from.Y, Math.Min(from.X, to.X), Math.Max(from.X, to.X)));
            strokes.AddRange(isHairline ? [level[^1]] : []);
        }
        else if (width <= Thin && height >= ShortestRule)
        {
            upright.Add(new(from.X, Math.Min(from.Y, to.Y), Math.Max(from.Y, to.Y)));
        }
    }
}
