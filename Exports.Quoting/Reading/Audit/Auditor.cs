using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>The audit of the file: holds the lines against the raw cells. A quote is sure only when all of it is explained.</summary>
internal static class Auditor
{
    /// <summary>Any row that the result has no place for is unpriced.</summary>
    public static List<RequestedLine> Unaccounted(Evidence evidence)
    {
        var placed = new HashSet<int>(evidence.Rows.Count);
        placed.UnionWith(
            evidence
                .Lines.Select(line => line.Cells)
                .Concat(evidence.Titles)
                .Concat(evidence.Headers)
                .Select(row => row.Number)
        );
        return
        [
            .. evidence
                .Rows.Where(row => !placed.Contains(row.Number))
                .Select(row => RequestedLine.Unpriced(row, FaultCode.Unexplained)),
        ];
    }

    public static void Check(Evidence evidence, DoubtList doubts)
    {
        foreach (var flaw in evidence.Flaws)
        {
            doubts.Add(flaw.Code, flaw.Row is { } row ? [row] : null, null, flaw.Argument);
        }

        if (evidence.SheetsLeftOut.Count > 0)
        {
            var all = new DoubtChoice("sheet", ReadHints.AllSheets);
            doubts.Add(
                DoubtCode.OtherSheets,
                null,
                all,
                Wording.QuotedList(evidence.SheetNames),
                Wording.QuotedList(evidence.SheetsLeftOut)
            );
        }

        var straySkus = new StraySkus(evidence, doubts);
        straySkus.CheckNotes();
        Omissions.Check(evidence, doubts);
        QuotedHistory.Check(evidence, doubts);
        Multipliers.Check(evidence, doubts);
        NumbersBeside.Check(evidence, doubts);
        QuantityCells.Check(evidence.Lines.FindAll(line => line.Table is null), isConfirmed: false, doubts);

        var explainer = new Explainer(evidence, doubts);
        explainer.CheckText();
        foreach (var table in AuditedTable.In(evidence))
        {
            var arithmetic = new Arithmetic(table);
            straySkus.Check(table);
            arithmetic.Check(doubts);
            new RivalColumns(table, arithmetic, evidence.Hints).Check(doubts);
            new ColumnsBeside(table, evidence, doubts).Check();
            QuantityCells.Check(table.Lines, arithmetic.ConfirmsQuantities, doubts);
            explainer.CheckColumns(table, arithmetic);
        }
    }
}
