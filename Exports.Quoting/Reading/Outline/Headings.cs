using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Tells a section's heading from a part that lacks its quantity. A heading stands alone, heads rows, and looks like one.</summary>
internal static class Headings
{
    /// <param name="nextHeader">Of the table below, whose title is this one's last row.</param>
    public static void Skip(List<Entry> entries, Row? nextHeader)
    {
        if (entries is [.., var last] && nextHeader?.Number > last.Row.Number && StandsAlone(last))
        {
            entries[^1] = last with { Skip = SkipReason.NotAnItem };
        }

        var candidates = Enumerable.Range(0, entries.Count).Where(place => StandsAlone(entries[place])).ToList();
        var heading = candidates.FindAll(place => HeadsRows(entries, place));

        // A table that opens with one, and has more, is laid out in sections.
        var isSectioned =
            heading is [0, _, ..] && heading.TrueForAll(place => !TitleOf(entries[place]).Any(char.IsDigit));
        foreach (var place in candidates)
        {
            var headsRows = heading.BinarySearch(place) >= 0;
            if (SaysSo(TitleOf(entries[place]), headsRows) || (headsRows && (isSectioned || LooksSo(entries, place))))
            {
                entries[place] = entries[place] with { Skip = SkipReason.NotAnItem };
            }
        }
    }

    // One text, perhaps after its number.
    private static bool StandsAlone(Entry entry) =>
        entry is { Skip: null, Listed: null, Table: { } table }
        && (table.QuantityColumn < 0 ? entry.Row.Filled.Count() < table.ColumnNames.Count : entry.Amount is null)
        && entry.Fault?.Code is not (FaultCode.SkuIsError or FaultCode.SeveralSkus or FaultCode.ShiftedCells)
        && entry.Row.Filled.Count(cell => cell.Text.Any(char.IsLetter)) == 1
        && entry.Row.Filled.SkipLast(1).All(cell => cell.Text.Length < 8 && !cell.Text.Any(char.IsLetter))
        && !KnownSkus.LooksLikeSku(TitleOf(entry));

    private static string TitleOf(Entry entry) => entry.Row.Filled.Last().Text;

    private static bool HeadsRows(List<Entry> entries, int place) =>
        entries.ElementAtOrDefault(place + 1) is { } next
        && (next.Amount is not null || next.Skip is not null || next.Listed is not null || IsSetOff(next));

    private static bool SaysSo(string title, bool headsRows)
    {
        var gloss = ProseWords.Of(title);
        var isFramed = title is ['#', ..] or ['[', .., ']'] or ['*' or '-' or '=', .., '*' or '-' or '='];
        return isFramed
            || gloss.Is(Prose.Heading | Prose.Summary)
            || gloss.Has(Prose.Section)
            || (headsRows && gloss.Has(Prose.Heading | Prose.Summary));
    }

    private static bool LooksSo(List<Entry> entries, int place)
    {
        var (entry, next) = (entries[place], entries[place + 1]);
        var (row, title) = (entry.Row, TitleOf(entry));
        var isSetOff = row.Filled.Last().Is(Look.Wide) || (IsSetOff(entry) && (next.Amount is null || !IsSetOff(next)));
        var followsGap =
            place > 0 && entries[place - 1].Row.Number < row.Number - 1 && next.Row.Number == row.Number + 1;
        var isCapitals =
            title.Any(char.IsUpper) && !title.Any(character => char.IsLower(character) || char.IsDigit(character));
        var numbersNext = next
            .Row.Filled.First()
            .Text.StartsWith(row.Filled.First().Text.TrimEnd('.') + ".", StringComparison.Ordinal);
        var standsAmongNumbers =
            !row[0].IsEmpty
            && row.Filled.Count() == 1
            && entry.Table!.SkuColumn > 0
            && !next.Row[0].Text.Any(char.IsLower);
        return isSetOff || followsGap || isCapitals || numbersNext || standsAmongNumbers || IsHeader(next);
    }

    private static bool IsHeader(Entry entry) =>
        entry.Skip == SkipReason.NotAnItem && entry.Row.Filled.Count(cell => HeaderWords.IsOneHeader(cell.Text)) > 1;

    private static bool IsSetOff(Entry entry) =>
        entry.Row.Filled.Any(cell => cell.Is(Look.Bold | Look.Wide) && cell.Text.Any(char.IsLetter));
}
