using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Holds the result against the raw cells. A quote is sure only when everything in the file is explained.</summary>
internal static class Auditor
{
    /// <summary>Any row that the result has no place for is unpriced.</summary>
    public static List<Entry> Unaccounted(Evidence evidence)
    {
        var placed = new HashSet<int>(evidence.Rows.Count);
        placed.UnionWith(
            evidence
                .Entries.Select(entry => entry.Row)
                .Concat(evidence.Titles)
                .Concat(evidence.Headers)
                .Select(row => row.Number)
        );
        return
        [
            .. evidence
                .Rows.Where(row => !placed.Contains(row.Number))
                .Select(row => Entry.Unpriced(row, FaultCode.Unexplained)),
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
        Multipliers.Check(evidence, doubts);
        UnreadText.Check(evidence, doubts);
        QuantityCells.Check([.. evidence.Items.Where(entry => entry.Table is null)], isConfirmed: false, doubts);
        foreach (var table in AuditedTable.In(evidence))
        {
            var arithmetic = new Arithmetic(table);
            straySkus.Check(table);
            arithmetic.Check(doubts);
            new RivalColumns(table, arithmetic, evidence.Hints).Check(doubts);
            new ColumnsBeside(table, evidence, doubts).Check();
            RemarksBeside.Check(table, evidence.Known, doubts);
            QuantityCells.Check(table.Items, arithmetic.ConfirmsQuantities, doubts);
        }
    }
}
