using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Is every known SKU in the file, as a cell or as a word in one, accounted for?</summary>
internal sealed class StraySkus(Evidence evidence, DoubtList doubts)
{
    private readonly Lazy<HashSet<string>> accounted = new(() =>
        [
            .. evidence
                .Lines.Where(line => line.Skip != SkipReason.NotAnItem)
                .Select(line => line.Listed)
                .OfType<string>(),
        ]
    );

    public void CheckNotes()
    {
        foreach (var row in evidence.Notes)
        {
            var tokens = Tokens.Of(row.Line, evidence.Known);
            var takesBack =
                ProseWords.Of(row.Line).Has(Prose.Change | Prose.Hedge)
                || Marks.Of(row.Line).Has(Mark.Cancelled | Mark.NotWanted);
            if (
                tokens.Find(token => token.Sku is { } sku && (takesBack || !accounted.Value.Contains(sku))) is { } stray
            )
            {
                doubts.Add(DoubtCode.SkuNotQuoted, row.Number, Wording.Quoted(stray.Text));
            }
        }
    }

    public void Check(AuditedTable table)
    {
        // Second sources and parents are named beside a part as a matter of course, and figures match numeric SKUs by accident.
        var searched = table.Others.FindAll(column =>
            !column.Meaning.IsPartNumber
            && !HeaderWords.Of(column.Header).Has(HeaderWord.Alternative | HeaderWord.Parent | HeaderWord.Elsewhere)
            && column != table.Designators
            && !(column.Role != ColumnRole.Unknown && column.IsNumeric)
        );
        foreach (var line in table.Items)
        {
            foreach (var column in searched)
            {
                if (
                    column.Index != line.SkuColumn
                    && StrayIn(line.Cells[column.Index].Text, line.Listed, column) is { } stray
                )
                {
                    doubts.Add(DoubtCode.SkuNotQuoted, line.Row, Wording.Quoted(stray));
                }
            }
        }
    }

    private string? StrayIn(string text, string? own, AuditedColumn column)
    {
        if (
            SkuInText.Find(text, evidence.Known) is not { IsRelated: false } found
            || found.Skus.FirstOrDefault(sku => sku != own) is not { } other
        )
        {
            return null;
        }

        // A description is full of sizes and standards that may be SKUs too.
        var isDescription = column.Role == ColumnRole.Description && found.Around.Any(char.IsLetter);
        if (isDescription && !other.Any(char.IsLetter))
        {
            return null;
        }

        var asksForIt =
            !isDescription
            && Tokens
                .Of(found.Around, evidence.Known)
                .Exists(token => token.Kind == TokenKind.Count && !token.IsMeasurement);
        return asksForIt || !accounted.Value.Contains(other) ? other : null;
    }
}
