using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Could a number in a title, a note or a header multiply the list?</summary>
internal sealed class Multipliers(Evidence evidence, DoubtList doubts)
{
    private const int MostCellsInALabel = 2;

    public static void Check(Evidence evidence, DoubtList doubts)
    {
        // The sender has said how many, or the quantities are already for all of them.
        var tables = evidence.Items.Select(line => line.Table).Distinct().ToList();
        if (evidence.Hints.HasMultiplier || tables.TrueForAll(table => KindOf(table) == QuantityKind.Total))
        {
            return;
        }

        var multipliers = new Multipliers(evidence, doubts);
        multipliers.CheckNotes();
        multipliers.CheckLines();
        multipliers.CheckCover(tables.Find(table => table is not null)?.Header);
        multipliers.CheckHeaders(tables.OfType<TableSource>());
    }

    private static QuantityKind? KindOf(TableSource? table) =>
        HeaderWords.Classify(table?.Header?[table.QuantityColumn].Text ?? "").Counts;

    private void CheckNotes()
    {
        var typedItems = evidence.Items.Where(line => line.Table is null);
        var countsBelowTheirPart = typedItems.Select(line => line.QuantityCell.Text).ToHashSet();
        var headers = evidence.Headers.Select(row => row.Number).ToHashSet();
        foreach (var row in evidence.Notes)
        {
            if (!headers.Contains(row.Number) && !countsBelowTheirPart.Contains(row.Line))
            {
                CheckTitle(row.Number, row.Line);
            }
        }
    }

    private void CheckLines()
    {
        foreach (var line in evidence.Lines.Where(MayBeLabel).DistinctBy(line => line.Row))
        {
            var text = WithoutOwnCount(line);
            if (text.Length > 0 && BuildCount.Stated(text, Tokens.Of(text, evidence.Known)) is { } times)
            {
                Doubt(line.Row, text, times);
            }
        }
    }

    // A cover block may name the whole and how many of it.
    private void CheckCover(Row? header)
    {
        foreach (var line in evidence.Lines.Where(line => line.Row < header?.Number))
        {
            if (line is { Skip: null, Listed: null, Quantity.Value: > 1 })
            {
                Doubt(line.Row, line.Cells.Line, line.Quantity.Value.Value);
            }
        }
    }

    // "Qty per board (5 boards)".
    private void CheckHeaders(IEnumerable<TableSource> tables)
    {
        foreach (var table in tables.Where(table => KindOf(table) == QuantityKind.PerUnit))
        {
            CheckTitle(table.Header!.Number, table.Header[table.QuantityColumn].Text);
        }
    }

    private void CheckTitle(int row, string text)
    {
        if (BuildCount.InTitle(text, Tokens.Of(text, evidence.Known)) is { } times)
        {
            Doubt(row, text, times);
        }
    }

    private void Doubt(int row, string text, decimal times)
    {
        var choice = new DoubtChoice("multiplier", times.Plain());
        doubts.Add(DoubtCode.Multiplier, [row], choice, Wording.Quoted(text), times.Plain());
    }

    private bool MayBeLabel(RequestedLine line)
    {
        if (line.Skip is not null)
        {
            return false;
        }

        var isUnknown = line.Listed is null && evidence.Known.CanCheck;
        return line.Table is null || (isUnknown && line.Cells.Filled.Count() <= MostCellsInALabel);
    }

    // "5 sets of A-1" is a quantity. Empty where nothing else in the line speaks of builds.
    private string WithoutOwnCount(RequestedLine line)
    {
        var written = line.Cells.Line;
        var count = line.QuantityCell.Text;
        var isItem = line.Listed is not null || !evidence.Known.CanCheck || KnownSkus.LooksLikeSku(line.Sku);
        if (!isItem || count.Length == 0)
        {
            return written;
        }

        var letters = written.ToCharArray();
        foreach (var token in Tokens.Of(written, evidence.Known))
        {
            if (token.Kind == TokenKind.Count && (token.Text == count || token.IsMarked))
            {
                letters.AsSpan(token.Start..token.End).Fill(' ');
            }
        }

        var rest = new string(letters);
        return ProseWords.Of(rest).Has(Prose.Builds | Prose.Multiply) ? rest : "";
    }
}
