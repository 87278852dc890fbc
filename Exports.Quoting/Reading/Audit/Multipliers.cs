using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Could a number in a title, a note or a header multiply the list?</summary>
internal static class Multipliers
{
    private const int MostCellsInALabel = 2;

    public static void Check(Evidence evidence, DoubtList doubts)
    {
        var tables = evidence.Items.Select(line => line.Table).Distinct().ToList();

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
            .Items.Where(line => line.Table is null)
            .Select(line => line.QuantityCell.Text)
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

        bool MayBeLabel(RequestedLine line) =>
            line.Table is null
            || (line.Listed is null && evidence.Known.CanCheck && line.Cells.Filled.Count() <= MostCellsInALabel);
        foreach (
            var line in evidence.Lines.Where(line => line.Skip is null && MayBeLabel(line)).DistinctBy(line => line.Row)
        )
        {
            Ask(line.Row, WithoutOwnCount(line, evidence), BuildCount.Stated);
        }

        // A cover block may name the whole and how many of it.
        var top = tables.Find(table => table is not null)?.Header?.Number;
        foreach (
            var line in evidence.Lines.Where(line =>
                line is { Skip: null, Listed: null, Quantity.Value: > 1 } && line.Row < top
            )
        )
        {
            Ask(line.Row, line.Cells.Line, (_, _) => line.Quantity!.Value.Value);
        }

        foreach (var table in tables.Where(table => KindOf(table) == QuantityKind.PerUnit))
        {
            Ask(table!.Header!.Number, table.Header[table.QuantityColumn].Text, BuildCount.InTitle);
        }
    }

    private static QuantityKind? KindOf(TableSource? table) =>
        HeaderWords.Classify(table?.Header?[table.QuantityColumn].Text ?? "").Counts;

    // "5 sets of A-1" is a quantity.
    private static string WithoutOwnCount(RequestedLine line, Evidence evidence)
    {
        var written = line.Cells.Line;
        var count = line.QuantityCell.Text;
        var isItem = line.Listed is not null || !evidence.Known.CanCheck || KnownSkus.LooksLikeSku(line.Sku);
        if (!isItem || count.Length == 0)
        {
            return written;
        }

        var own = Tokens
            .Of(written, evidence.Known)
            .FindAll(token => token.Kind == TokenKind.Count && (token.Text == count || token.IsMarked));
        var left = own.Aggregate(written, (text, token) =>
            text.Remove(token.Start, token.Text.Length).Insert(token.Start, new string(' ', token.Text.Length))
        );
        return ProseWords.Of(left).Has(Prose.Builds | Prose.Multiply) ? left : "";
    }
}
