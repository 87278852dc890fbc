namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Makes a row's cells of its lines.</summary>
internal sealed class RowCells(ItemTable table, Func<string, bool> isKnownSku)
{
    public Cell[] Of(IReadOnlyList<CutLine> lines)
    {
        var cells = new Cell[table.Grid.Details + 1];
        var details = new List<string>();
        for (var column = 0; column < table.Grid.Details; column++)
        {
            var own = lines
                .Where(line => line.Cells.Contains(column))
                .OrderBy(line => line.Line.Runs[0].Baseline)
                .ToList();
            var standing = own.FindAll(line => line.Cells[column].Any(run => run.Look != Look.Struck));
            var texts =
                standing.Count > 0
                    ? standing.ConvertAll(line => Standing(line.Cells[column]))
                    : own.ConvertAll(line => line[column]);
            var kept = Kept(
                column,
                texts,
                [.. (standing.Count > 0 ? standing : own).Select(line => line.Cells[column].Any(table.NamesKnownSku))]
            );
            details.AddRange(texts.Take(kept.Start.Value).Concat(texts.Skip(kept.End.GetOffset(texts.Count))));
            var look = own.Count > 0 && standing.Count == 0 ? Look.Struck : Look.Plain;
            var isBold = own.Count > 0 && own.TrueForAll(line => line.Cells[column].All(run => run.Look == Look.Bold));
            cells[column] = Cell.Of(Join(texts[kept])).With(look | (isBold ? Look.Bold : Look.Plain));
        }

        cells[^1] = Cell.Of(string.Join('\n', details.Concat(lines.Select(line => line[table.Grid.Details]))).Trim());
        return cells;
    }

    private static string Standing(IEnumerable<Run> runs) =>
        string.Join(' ', runs.Where(run => run.Look != Look.Struck).Select(run => run.Text));

    // A break after a hyphen or inside a known SKU is no space.
    private string Join(List<string> lines)
    {
        var tight = string.Concat(lines);
        if (lines.Count > 1 && isKnownSku(tight))
        {
            return tight;
        }

        return string.Concat(
            lines.Select(
                (line, place) => place == 0 || lines[place - 1] is [.., not ' ', '-' or '_' or '/'] ? line : $"\n{line}"
            )
        );
    }

    // Under a part's number or a quantity may stand other things: a description, a pack size, a second number.
    private Range Kept(int column, List<string> lines, List<bool> namesKnownSku)
    {
        if (lines.Count < 2)
        {
            return ..;
        }

        if (table.QuantityColumns.Contains(column))
        {
            var figure = lines.FindIndex(line => QuantityText.Parse(new Cell(line)) is not null);
            var hasUnit =
                figure >= 0
                && figure + 1 < lines.Count
                && Measure.Parse(lines[figure + 1]) is not null
                && !char.IsAsciiDigit(lines[figure + 1][0]);
            return figure < 0 ? .. : figure..(figure + (hasUnit ? 2 : 1));
        }

        if (column != table.SkuColumn || isKnownSku(string.Concat(lines)) || isKnownSku(string.Join(' ', lines)))
        {
            return ..;
        }

        for (var first = 0; first < lines.Count; first++)
        {
            for (var end = Math.Min(lines.Count, first + 3); end > first; end--)
            {
                var isKnown =
                    end == first + 1
                        ? namesKnownSku[first]
                        : isKnownSku(string.Concat(lines[first..end]))
                            || isKnownSku(string.Join(' ', lines[first..end]));
                if (isKnown && !MayGoOn(lines[end - 1], lines.ElementAtOrDefault(end)))
                {
                    return first..end;
                }
            }
        }

        return ..;
    }

    // "AB-100" over "-X" or "ZN" may be a part that we do not list.
    private static bool MayGoOn(string line, string? next) =>
        next is not null
        && (
            line[^1] is '-' or '_' or '/'
            || next[0] is '-' or '_' or '/' or '.'
            || (next.Length < 5 && !next.Any(char.IsLower))
        );
}
