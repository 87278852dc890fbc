namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Makes a row's cells of its lines.</summary>
internal sealed class RowCells(ItemTable table, Func<string, bool> isKnownSku)
{
    private const int MaxLinesOfSku = 3;
    private const int LongestSuffix = 4;

    /// <summary>A cell for each column, and a last one for whatever belongs in none.</summary>
    public Cell[] Of(IReadOnlyList<CutLine> lines)
    {
        var cells = new Cell[table.Grid.Details + 1];
        var details = new List<string>();
        for (var column = 0; column < table.Grid.Details; column++)
        {
            cells[column] = CellOf(lines, column, details);
        }

        details.AddRange(lines.Select(line => line[table.Grid.Details]));
        cells[^1] = Cell.Of(string.Join('\n', details).Trim());
        return cells;
    }

    private static bool IsUnstruck(Run run) => run.Look != Look.Struck;

    // "AB-100" over "-X" or "ZN" may be a part that we do not list.
    private static bool MayGoOn(string line, string? next)
    {
        if (next is null)
        {
            return false;
        }

        var isSuffix = next.Length <= LongestSuffix && !next.Any(char.IsLower);
        return line[^1] is '-' or '_' or '/' || next[0] is '-' or '_' or '/' or '.' || isSuffix;
    }

    private static bool EndsWithinWord(string line) => line is [.., not ' ', '-' or '_' or '/'];

    /// <summary>The first number, with its unit if that stands below it.</summary>
    private static Range QuantityAmong(List<string> lines)
    {
        var number = lines.FindIndex(line => QuantityText.Parse(new Cell(line)) is not null);
        if (number < 0)
        {
            return Range.All;
        }

        var below = lines.ElementAtOrDefault(number + 1);
        var hasUnit = below is not null && Measure.Parse(below) is not null && !char.IsAsciiDigit(below[0]);
        return number..(number + (hasUnit ? 2 : 1));
    }

    /// <param name="details">Gets the lines that stand in the column and are no part of its cell.</param>
    private Cell CellOf(IReadOnlyList<CutLine> lines, int column, List<string> details)
    {
        var runsByLine = lines
            .Where(line => line.Cells.Contains(column))
            .OrderBy(line => line.Line.Runs[0].Baseline)
            .Select(line => line.Cells[column])
            .ToList();
        if (runsByLine.Count == 0)
        {
            return Cell.Of("");
        }

        // Struck text is left out, unless the cell has no other.
        var unstruckLines = runsByLine.FindAll(runs => runs.Any(IsUnstruck));
        var isStruck = unstruckLines.Count == 0;
        var shownLines = isStruck ? runsByLine : unstruckLines;
        var texts = shownLines.ConvertAll(runs =>
            string.Join(' ', runs.Where(run => isStruck || IsUnstruck(run)).Select(run => run.Text))
        );

        var kept = LinesOfCell(column, texts, shownLines);
        details.AddRange(texts[..kept.Start]);
        details.AddRange(texts[kept.End..]);

        var isBold = runsByLine.TrueForAll(runs => runs.All(run => run.Look == Look.Bold));
        var look = (isStruck ? Look.Struck : Look.Plain) | (isBold ? Look.Bold : Look.Plain);
        return Cell.Of(Join(texts[kept])).With(look);
    }

    // A break after a hyphen or inside a known SKU is no space.
    private string Join(List<string> lines)
    {
        var unbroken = string.Concat(lines);
        if (lines.Count > 1 && isKnownSku(unbroken))
        {
            return unbroken;
        }

        return string.Concat(
            lines.Select((line, place) => place == 0 || EndsWithinWord(lines[place - 1]) ? line : $"\n{line}")
        );
    }

    // Under a part's number or a quantity may stand other things: a description, a pack size, a second number.
    private Range LinesOfCell(int column, List<string> texts, List<IEnumerable<Run>> runsByLine)
    {
        if (texts.Count < 2)
        {
            return Range.All;
        }

        if (table.QuantityColumns.Contains(column))
        {
            return QuantityAmong(texts);
        }

        if (column != table.SkuColumn || SpellKnownSku(texts))
        {
            return Range.All;
        }

        return SkuAmong(texts, runsByLine);
    }

    private Range SkuAmong(List<string> texts, List<IEnumerable<Run>> runsByLine)
    {
        for (var first = 0; first < texts.Count; first++)
        {
            for (var end = Math.Min(texts.Count, first + MaxLinesOfSku); end > first; end--)
            {
                var isOneLine = end == first + 1;
                var isKnown = isOneLine ? runsByLine[first].Any(table.NamesKnownSku) : SpellKnownSku(texts[first..end]);
                if (isKnown && !MayGoOn(texts[end - 1], texts.ElementAtOrDefault(end)))
                {
                    return first..end;
                }
            }
        }

        return Range.All;
    }

    private bool SpellKnownSku(List<string> lines) =>
        isKnownSku(string.Concat(lines)) || isKnownSku(string.Join(' ', lines));
}
