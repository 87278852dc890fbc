namespace Exports.Quoting.Reading.Files.Pdf;

internal sealed record Heading(string Text, double Left, double Right)
{
    public bool Counts { get; } = ItemHeader.Counts(Text);

    public bool Overlaps(double left, double right) => left < Right && right > Left;
}

/// <summary>The header of a table of items, which may take several lines.</summary>
/// <param name="First">Its first line's place on the page.</param>
internal sealed record TableHeading(IReadOnlyList<Heading> Cells, int First, int Last)
{
    private const int MostLinesEitherWay = 3;
    private const double WidestLineSpacing = 1.7;

    /// <summary>Null unless this line names a quantity, and it or those close to it a part.</summary>
    /// <param name="isCounted">False takes a header with no quantity, as a list with a row for each piece has.</param>
    public static TableHeading? At(PageText page, int place, Func<string, bool> isKnownSku, bool isCounted)
    {
        var seed = page.Lines[place];
        bool Marks(Run run) =>
            isCounted ? ItemHeader.Counts(run.Text) : seed.Runs.Count > 2 && ItemHeader.NamesPart(run.Text) > 0;
        if (seed.Runs.FirstOrDefault(Marks) is not { } quantity || !IsWords(seed, isKnownSku))
        {
            return null;
        }

        int Reach(int step)
        {
            var end = place;
            while (
                Math.Abs(end - place) < MostLinesEitherWay
                && page.Lines.ElementAtOrDefault(end + step) is { } next
                && Continues(page, page.Lines[end], next, quantity, isKnownSku)
            )
            {
                end += step;
            }

            return end;
        }

        var first = Reach(-1);
        var last = Reach(1);
        var cells = Merge(page.Lines.Take(first..(last + 1)).SelectMany(line => line.Runs));
        var isHeader = isCounted
            ? ItemHeader.Is([.. cells.Select(cell => cell.Text)])
            : cells.Count(cell => HeaderWords.Classify(cell.Text).Role != ColumnRole.Unknown) > 1;
        return isHeader ? new(cells, first, last) : null;
    }

    public static List<Heading> Merge(IEnumerable<Run> runs)
    {
        var stacks = new List<List<Run>>();
        foreach (var run in runs.OrderBy(run => run.Left))
        {
            if (
                stacks.Count == 0
                || run.Left >= stacks[^1].Max(other => other.Right) - 1
                || stacks[^1].Exists(other => other.Baseline == run.Baseline && other.Right > run.Left)
            )
            {
                stacks.Add([]);
            }

            stacks[^1].Add(run);
        }

        return stacks.ConvertAll(stack => new Heading(
            Name([.. stack.OrderBy(run => run.Baseline).Select(run => run.Text)]),
            stack[0].Left,
            stack.Max(run => run.Right)
        ));
    }

    // "Unit" over "Price" is one name. "Anzahl" over "Quantity" is the same name twice.
    private static string Name(List<string> lines) =>
        lines is [var upper, var lower]
        && HeaderWords.IsOneHeader(upper)
        && HeaderWords.Classify(upper) is { Role: not ColumnRole.Unknown } meaning
        && meaning.Role == HeaderWords.Classify(lower).Role
        && !HeaderWords.IsOneHeader($"{upper} {lower}")
            ? upper
            : string.Join(' ', lines);

    // A drawing's frame has its numbers and letters on the same line as anything else.
    private static bool IsWords(Line line, Func<string, bool> isKnownSku) =>
        !line.Runs.Any(run =>
            run.Text.Length > 1
            && (
                QuantityText.Parse(new Cell(run.Text)) is not null
                || (isKnownSku(run.Text) && !HeaderWords.IsOneHeader(run.Text))
            )
        );

    private static bool Continues(PageText page, Line line, Line next, Run quantity, Func<string, bool> isKnownSku)
    {
        var (upper, lower) = line.Baseline < next.Baseline ? (line, next) : (next, line);
        var isRuledOff = page.Level.Between(upper.Baseline, lower.Baseline - (0.5 * lower.Size), quantity.Left).Any();
        var known = next.Runs.Count(run =>
            HeaderWords.Of(run.Text).Anywhere != 0 || Units.IsKnown(run.Text) || run.Text is ['(' or '[', ..]
        );
        var isFigures = next.Runs.Any(run => run.Text.Any(char.IsAsciiDigit) && run.Text[0] != '(');
        var isTitle =
            next.Runs is [var only]
            && (only.Words.Count > 3 || only.Size > 1.1 * quantity.Size)
            && lower.Baseline - upper.Baseline > line.Size;
        var isTranslation = known > 2 && next.Runs.Any(run => ItemHeader.Counts(run.Text));
        return lower.Baseline - upper.Baseline <= WidestLineSpacing * line.Size
            && (!isRuledOff || isTranslation)
            && !isFigures
            && !isTitle
            && known * 2 >= next.Runs.Count
            && IsWords(next, isKnownSku);
    }
}
