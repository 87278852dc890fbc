using UglyToad.PdfPig.Annotations;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokens;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Turns a page upright, and makes lines of its letters.</summary>
internal sealed class PageReader
{
    private const double SmallestSize = 2;

    // A page with no text and this many paths has its lettering as outlines.
    private const int ManyPaths = 100;

    private readonly Page page;
    private readonly Direction direction;

    private PageReader(Page page)
    {
        this.page = page;
        direction = Direction.Rightwards;
        if (page.Letters.Count > 0)
        {
            direction = page.Letters.CountBy(Direction.Of).MaxBy(count => count.Value).Key;
        }
    }

    public static PageText Read(Page page)
    {
        if (page.Letters.Count > PdfLimits.MaxLettersOnAPage)
        {
            var limit = Wording.Count(PdfLimits.MaxLettersOnAPage, "letter");
            throw PdfLimits.TooComplex($"has a page of more than {limit}");
        }

        return new PageReader(page).Read();
    }

    private static List<Glyph> GlyphsOf(IEnumerable<Letter> letters, Direction along) =>
        letters.Select(letter => GlyphOf(letter, along)).ToList();

    private static Glyph GlyphOf(Letter letter, Direction along)
    {
        var start = along.TurnUpright(letter.StartBaseLine);
        var end = along.TurnUpright(letter.EndBaseLine);

        // Some fonts state no usable size. A letter is about half as wide as its font is high.
        var size = letter.PointSize >= SmallestSize ? letter.PointSize : Math.Max(SmallestSize, 2 * (end.X - start.X));
        return new Glyph(letter.Value, start.X, end.X, start.Y, size, letter.TextSequence, letter.FontDetails.IsBold);
    }

    // A font with no table of its characters gives control codes.
    private static bool IsLegible(Letter letter)
    {
        if (string.IsNullOrEmpty(letter.Value))
        {
            return false;
        }

        var first = letter.Value[0];
        var isPrivateUse = first is >= '\uE000' and <= '\uF8FF';
        return !char.IsControl(first) && first != '\uFFFD' && !isPrivateUse;
    }

    private static bool IsMarkUp(Annotation note) =>
        note.Type is AnnotationType.StrikeOut or AnnotationType.Ink or AnnotationType.Line or AnnotationType.Text;

    private PageText Read()
    {
        var drawn = new DrawnRules(page, direction);
        var columnRules = new Rules(drawn.Upright);
        var strokes = new Rules(drawn.Hairlines);
        var isMostlyLegible = page.Letters.Count(IsLegible) * 3 >= page.Letters.Count * 2;
        var letters = isMostlyLegible ? page.Letters : [];
        var byDirection = letters.ToLookup(DirectionOf);
        var annotations = page.GetAnnotations().ToList();

        var printed = RunBuilder
            .Build(GlyphsOf(byDirection[direction], direction), columnRules)
            .Select(run => WithoutStruckWords(run, strokes));
        var typed = annotations.Select(ToRun).OfType<Run>();
        var crosswise = byDirection
            .Where(group => group.Key != direction)
            .SelectMany(group => RunBuilder.Build(GlyphsOf(group, group.Key), new Rules([])))
            .Select(run => run.Text)
            .ToList();
        var invisibleLetters = letters.Count(letter => letter.RenderingMode == TextRenderingMode.Neither);
        return new PageText(RunBuilder.Lines(printed.Concat(typed)), new Rules(drawn.Level), columnRules, crosswise)
        {
            HasPictures = page.NumberOfImages > 0 || page.Paths.Count > ManyPaths || !isMostlyLegible,
            IsRecognised = invisibleLetters * 2 > letters.Count,
            IsMarkedUp = annotations.Exists(IsMarkUp),
        };
    }

    // A letter with no width runs as the page does.
    private Direction DirectionOf(Letter letter) =>
        letter.StartBaseLine.Equals(letter.EndBaseLine) ? direction : Direction.Of(letter);

    // A run that is struck out whole is kept, and marked.
    private static Run WithoutStruckWords(Run run, Rules strokes)
    {
        var through = strokes.Within(run.Baseline - (0.45 * run.Size), run.Baseline - (0.15 * run.Size)).ToList();
        var unstruck = run
            .Words.Where(word => !through.Exists(rule => rule.Covers(word.Left + 1) && rule.Covers(word.Right - 1)))
            .ToList();
        if (unstruck.Count == 0)
        {
            return run with { Look = Look.Struck };
        }

        return new Run(unstruck, run.Baseline, run.Size, run.Look);
    }

    private static string? TypedTextOf(Annotation note)
    {
        if (note.Type == AnnotationType.FreeText)
        {
            return note.Content;
        }

        if (note.Type != AnnotationType.Widget || !note.AnnotationDictionary.TryGet(NameToken.V, out var value))
        {
            return null;
        }

        // A name is the state of a check box.
        return value is IDataToken<string> text and not NameToken ? text.Data : null;
    }

    // What was typed into a form's field, or onto the page, is no part of the page's own text.
    private Run? ToRun(Annotation note)
    {
        var text = CellText.Clean(TypedTextOf(note) ?? "");
        if (text.Length == 0)
        {
            return null;
        }

        var corner = direction.TurnUpright(note.Rectangle.BottomLeft);
        var opposite = direction.TurnUpright(note.Rectangle.TopRight);
        var size = Math.Clamp(Math.Abs(corner.Y - opposite.Y) * 0.7, 4, 11);
        var left = Math.Min(corner.X, opposite.X) + 2;
        var right = Math.Max(corner.X, opposite.X) - 2;
        var baseline = ((corner.Y + opposite.Y) / 2) + (0.3 * size);
        return new Run([new Word(text, left, right)], baseline, size);
    }
}
