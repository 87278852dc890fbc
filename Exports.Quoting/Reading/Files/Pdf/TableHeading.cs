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
    private const int MaxLinesEitherWay = 3;
    private const double WidestLineSpacing = 1.7;

    /// <summary>Null unless this line names a quantity, and it or those close to it a part.</summary>
    /// <param name="needsQuantity">False takes a header with no quantity, as a list with a row for each piece has.</param>
    public static TableHeading? At(PageText page, int place, Func<string, bool> isKnownSku, bool needsQuantity)
    {
        var line = page.Lines[place];
        var keyRun = FindKeyRun(line, needsQuantity);
        if (keyRun is null || !HasOnlyWords(line, isKnownSku))
        {
            return null;
        }

        var first = FindEnd(page, place, step: -1, keyRun, isKnownSku);
        var last = FindEnd(page, place, step: 1, keyRun, isKnownSku);
        var cells = Merge(page.Lines.Take(first..(last + 1)).SelectMany(headerLine => headerLine.Runs));
        var texts = cells.ConvertAll(cell => cell.Text);
        var isHeader = needsQuantity ? ItemHeader.Is(texts) : texts.Count(ItemHeader.HasRole) > 1;
        return isHeader ? new TableHeading(cells, first, last) : null;
    }

    /// <summary>Runs that stand above one another become one heading.</summary>
    public static List<Heading> Merge(IEnumerable<Run> runs)
    {
        var stacks = new List<List<Run>>();
        foreach (var run in runs.OrderBy(run => run.Left))
        {
            if (stacks.Count == 0 || StandsBeside(run, stacks[^1]))
            {
                stacks.Add([]);
            }

            stacks[^1].Add(run);
        }

        return stacks.ConvertAll(ToHeading);
    }

    private static bool StandsBeside(Run run, List<Run> stack) =>
        run.Left >= stack.Max(other => other.Right) - 1
        || stack.Exists(other => other.Baseline == run.Baseline && other.Right > run.Left);

    private static Heading ToHeading(List<Run> stack)
    {
        var lines = stack.OrderBy(run => run.Baseline).Select(run => run.Text).ToList();
        var text = lines.Count == 2 && IsTranslation(lines[0], lines[1]) ? lines[0] : string.Join(' ', lines);
        return new Heading(text, stack[0].Left, stack.Max(run => run.Right));
    }

    /// <summary>The run that makes a line look like a header.</summary>
    private static Run? FindKeyRun(Line line, bool needsQuantity)
    {
        if (needsQuantity)
        {
            return line.Runs.FirstOrDefault(run => ItemHeader.Counts(run.Text));
        }

        return line.Runs.Count > 2 ? line.Runs.FirstOrDefault(run => ItemHeader.NamesPart(run.Text) > 0) : null;
    }

    /// <param name="step">-1 for the header's first line, and 1 for its last.</param>
    private static int FindEnd(PageText page, int start, int step, Run keyRun, Func<string, bool> isKnownSku)
    {
        var end = start;
        while (Math.Abs(end - start) < MaxLinesEitherWay)
        {
            var next = page.Lines.ElementAtOrDefault(end + step);
            if (next is null || !Continues(page, page.Lines[end], next, keyRun) || !HasOnlyWords(next, isKnownSku))
            {
                break;
            }

            end += step;
        }

        return end;
    }

    // "Unit" over "Price" is one name. "Anzahl" over "Quantity" is the same name twice.
    private static bool IsTranslation(string upper, string lower)
    {
        var role = HeaderWords.Classify(upper).Role;
        return HeaderWords.IsOneHeader(upper)
            && role != ColumnRole.Unknown
            && role == HeaderWords.Classify(lower).Role
            && !HeaderWords.IsOneHeader($"{upper} {lower}");
    }

    // A drawing's frame has its numbers and letters on the same line as anything else.
    private static bool HasOnlyWords(Line line, Func<string, bool> isKnownSku) =>
        !line.Runs.Any(run => run.Text.Length > 1 && IsQuantityOrSku(run.Text, isKnownSku));

    private static bool IsQuantityOrSku(string text, Func<string, bool> isKnownSku) =>
        QuantityText.Parse(new Cell(text)) is not null || (isKnownSku(text) && !HeaderWords.IsOneHeader(text));

    private static bool IsHeaderWord(Run run) =>
        HeaderWords.Of(run.Text).Anywhere != 0 || Units.IsKnown(run.Text) || run.Text[0] is '(' or '[';

    private static bool Continues(PageText page, Line line, Line next, Run keyRun)
    {
        var isBelow = line.Baseline < next.Baseline;
        var upper = isBelow ? line : next;
        var lower = isBelow ? next : line;
        var distance = lower.Baseline - upper.Baseline;
        var headerWords = next.Runs.Count(IsHeaderWord);

        var isClose = distance <= WidestLineSpacing * line.Size;
        var isRuledOff = page.Level.Between(upper.Baseline, lower.Baseline - (0.5 * lower.Size), keyRun.Left).Any();
        var isTranslation = headerWords > 2 && next.Runs.Any(run => ItemHeader.Counts(run.Text));
        var hasFigures = next.Runs.Any(run => run.Text.Any(char.IsAsciiDigit) && run.Text[0] != '(');
        var isLongOrLarge = next.Runs[0].Words.Count > 3 || next.Runs[0].Size > 1.1 * keyRun.Size;
        var isTitle = next.Runs.Count == 1 && isLongOrLarge && distance > line.Size;
        var isMostlyHeaderWords = headerWords * 2 >= next.Runs.Count;
        return isClose && (!isRuledOff || isTranslation) && !hasFigures && !isTitle && isMostlyHeaderWords;
    }
}
