using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Is every known SKU in the file, as a cell or as a word in one, accounted for?</summary>
internal sealed class StraySkus(Evidence evidence, DoubtList doubts)
{
    private HashSet<string> Accounted => field ??= AccountedSkus();

    public void CheckNotes()
    {
        foreach (var row in evidence.Notes)
        {
            var takesBack =
                ProseWords.Of(row.Line).Has(Prose.Change | Prose.Hedge)
                || Marks.Of(row.Line).Has(Mark.Cancelled | Mark.NotWanted);
            var skus = Tokens.Of(row.Line, evidence.Known).Where(token => token.Sku is not null);
            var stray = skus.FirstOrDefault(token => takesBack || !Accounted.Contains(token.Sku!));
            if (stray is not null)
            {
                doubts.Add(DoubtCode.SkuNotQuoted, row.Number, Wording.Quoted(stray.Text));
            }
        }
    }

    public void Check(AuditedTable table)
    {
        var searched = table.Others.FindAll(column => column != table.Designators && IsWorthSearching(column));
        foreach (var line in table.Items)
        {
            foreach (var column in searched)
            {
                if (column.Index != line.SkuColumn && StrayIn(line, column) is { } stray)
                {
                    doubts.Add(DoubtCode.SkuNotQuoted, line.Row, Wording.Quoted(stray));
                }
            }
        }
    }

    // Second sources and parents are named beside a part as a matter of course, and figures match numeric SKUs by accident.
    private static bool IsWorthSearching(AuditedColumn column)
    {
        var words = HeaderWords.Of(column.Header);
        var namesOtherParts = words.Has(HeaderWord.Alternative | HeaderWord.Parent | HeaderWord.Elsewhere);
        var holdsFigures = column.Role != ColumnRole.Unknown && column.IsNumeric;
        return !column.Meaning.IsPartNumber && !namesOtherParts && !holdsFigures;
    }

    private HashSet<string> AccountedSkus() =>
        evidence
            .Lines.Where(line => line.Skip != SkipReason.NotAnItem)
            .Select(line => line.Listed)
            .OfType<string>()
            .ToHashSet();

    private string? StrayIn(RequestedLine line, AuditedColumn column)
    {
        var text = line.Cells[column.Index].Text;
        if (SkuInText.Find(text, evidence.Known) is not { IsRelated: false } found)
        {
            return null;
        }

        var other = found.Skus.FirstOrDefault(sku => sku != line.Listed);
        if (other is null || (Ratings.IsOne(text) && column.Role != ColumnRole.Note))
        {
            return null;
        }

        // A description is full of sizes and standards that may be SKUs too.
        if (column.Role == ColumnRole.Description && found.Around.Any(char.IsLetter))
        {
            return other.Any(char.IsLetter) && !Accounted.Contains(other) ? other : null;
        }

        var hasCount = Tokens.Of(found.Around, evidence.Known).Exists(token => token.IsPlainCount);
        return hasCount || !Accounted.Contains(other) ? other : null;
    }
}
