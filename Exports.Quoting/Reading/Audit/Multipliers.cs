using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Could a number in a title, a note or a header multiply the list?</summary>
internal static class Multipliers
{
    private const int MostCellsInALabel = 2;

    public static void Check(Evidence evidence, DoubtList doubts)
    {
        var tables = evidence.Items.Select(entry => entry.Table).Distinct().ToList();

        // The sender has said how many, or the quantities are already for all of them.
        if (evidence.Hints.HasMultiplier || tables.TrueForAll(table => KindOf(table) == QuantityKind.Total))
        {
            return;
        }

        void Ask(int row, string text, Func<string, IReadOnlyList<Token>, decimal?> find)
        {
            if (text.Length > 0 && find(text, Tokens.Of(text, evidence.Known)) is { } times)
            {
                doubts.Add(
                    DoubtCode.Multiplier,
                    [row],
                    new("multiplier", times.Plain()),
                    Wording.Quoted(text),
                    times.Plain()
                );
            }
        }

        var countsBelowTheirPart = evidence
            .Items.Where(entry => entry.Table is null)
            .Select(entry => entry.QuantityCell.Text)
            .ToHashSet();
        var headers = evidence.Headers.Select(row => row.Number).ToHashSet();
        foreach (
            var row in evidence.Notes.Where(row =>
                !headers.Contains(row.Number) && !countsBelowTheirPart.Contains(row.Line)
            )
        )
        {
            Ask(row.Number, row.Line, BuildCount.InTitle);
        }

        bool MayBeLabel(Entry entry) =>
            entry.Table is null
            || (entry.Listed is null && evidence.Known.CanCheck && entry.Row.Filled.Count() <= MostCellsInALabel);
        foreach (
            var entry in evidence
                .Entries.Where(entry => entry.Skip is null && MayBeLabel(entry))
                .DistinctBy(entry => entry.Row.Number)
        )
        {
            Ask(entry.Row.Number, WithoutOwnCount(entry, evidence), BuildCount.Stated);
        }

        // A cover block may name the whole and how many of it.
        var top = tables.Find(table => table is not null)?.Header?.Number;
        foreach (
            var entry in evidence.Entries.Where(entry =>
                entry is { Skip: null, Listed: null, Amount.Value: > 1 } && entry.Row.Number < top
            )
        )
        {
            Ask(entry.Row.Number, entry.Row.Line, (_, _) => entry.Amount!.Value.Value);
        }

        foreach (var table in tables.Where(table => KindOf(table) == QuantityKind.PerUnit))
        {
            Ask(table!.Header!.Number, table.Header[table.QuantityColumn].Text, BuildCount.InTitle);
        }
    }

    private static QuantityKind? KindOf(TableSource? table) =>
        HeaderWords.Classify(table?.Header?[table.QuantityColumn].Text ?? "").Counts;

    // "5 sets of A-1" is a quantity.
    private static string WithoutOwnCount(Entry entry, Evidence evidence)
    {
        var (line, count) = (entry.Row.Line, entry.QuantityCell.Text);
        var isItem = entry.Listed is not null || !evidence.Known.CanCheck || KnownSkus.LooksLikeSku(entry.Sku);
        if (!isItem || count.Length == 0)
        {
            return line;
        }

        var own = Tokens
            .Of(line, evidence.Known)
            .FindAll(token => token.Kind == TokenKind.Count && (token.Text == count || token.IsMarked));
        var left = own.Aggregate(line, (text, token) =>
            text.Remove(token.Start, token.Text.Length).Insert(token.Start, new string(' ', token.Text.Length))
        );
        return ProseWords.Of(left).Has(Prose.Builds | Prose.Multiply) ? left : "";
    }
}
