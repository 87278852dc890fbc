using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Does the column that was read hold the quantities, or could another?</summary>
internal sealed class RivalColumns(AuditedTable table, Arithmetic arithmetic, ReadHints hints)
{
    private bool HasPrices => table.Others.Exists(column => column.Role == ColumnRole.Price);

    public void Check(DoubtList doubts)
    {
        if (table.Quantity is not { } quantity)
        {
            if (table.Designators is null)
            {
                doubts.Add(DoubtCode.NoQuantity, table.Rows, null);
            }

            return;
        }

        if (hints.QuantityColumn is not null || table.Items.Count == 0)
        {
            return;
        }

        if (quantity.Sample.Exists(cell => cell.Is(Look.Hidden)))
        {
            doubts.Add(DoubtCode.HiddenQuantityColumn, table.Rows, null, quantity.QuotedName);
        }

        if (IsGuess(quantity) && !arithmetic.ConfirmsQuantities && !arithmetic.DesignatorsConfirm())
        {
            doubts.Add(DoubtCode.GuessedQuantityColumn, table.Rows, null, quantity.QuotedName);
        }

        foreach (var rival in table.Others.Where(other => MayCount(other) && !IsRuledOut(other, quantity)))
        {
            var rows = table.Lines.Where(line => Differ(line, quantity, rival)).Select(line => line.Row);
            var choice = new DoubtChoice("quantityColumn", rival.Name);
            doubts.Add(DoubtCode.RivalQuantity, rows, choice, quantity.QuotedName, rival.QuotedName);
        }
    }

    private static bool Differ(RequestedLine line, AuditedColumn quantity, AuditedColumn rival)
    {
        if (!line.IsItem && line.Skip != SkipReason.ZeroQuantity)
        {
            return false;
        }

        var other = rival.In(line);
        return other > 0 && other != quantity.In(line);
    }

    private static bool IsCounter(AuditedColumn column) =>
        column.Sample[0].Text is "0" or "1" or "10" && (column.Sample.Count == 1 || column.OnlyRises);

    private static bool IsOneLongNumber(AuditedColumn column) =>
        column.Sample.TrueForAll(cell => cell.Text.Length > 3 && cell.Text == column.Sample[0].Text);

    private static bool LooksLikeMoney(AuditedColumn column) =>
        column.Sample.Exists(cell =>
            Numeral.Parse(cell) is { IsAmbiguous: false, Affix: "", WithDecimalPoint.Scale: >= 2 }
        );

    private static bool HoldsUnnamedCounts(AuditedColumn column) =>
        column.Header.Length == 0 && column.IsNumeric && !column.HasDecimals && !IsCounter(column);

    private bool IsGuess(AuditedColumn quantity)
    {
        switch (quantity.Meaning.Counts)
        {
            case QuantityKind.Amount:
                return LooksLikeMoney(quantity) || HasPrices;
            case QuantityKind.Order:
                return IsCounter(quantity) && quantity.Sample.Count > 2;
            case not null:
                return false;
        }

        if (quantity.Header.Length > 0)
        {
            var namesUnit = quantity.Header.Length > 1 && Units.IsKnown(quantity.Header);
            return !namesUnit;
        }

        // With no header, a lone number beside a part is its quantity.
        var mayNumberLines = quantity.Index < table.Source.SkuColumn && QuantityCells.CountUp(table.Items);
        return mayNumberLines || LooksLikeMoney(quantity) || table.Others.Exists(HoldsUnnamedCounts);
    }

    private bool MayCount(AuditedColumn other)
    {
        // A total with no price beside it may be of pieces.
        if (other.Role == ColumnRole.Total)
        {
            return !other.HasDecimals && !HeaderWords.Of(other.Header).Has(HeaderWord.Price) && !HasPrices;
        }

        if (other.Meaning.Counts is null or QuantityKind.Amount || !other.IsNumeric)
        {
            return false;
        }

        var mayBeOrderNumbers = other.Meaning.Counts is QuantityKind.Order or QuantityKind.Count;
        return !mayBeOrderNumbers || (!IsCounter(other) && !IsOneLongNumber(other));
    }

    private bool IsRuledOut(AuditedColumn rival, AuditedColumn quantity)
    {
        if (arithmetic.GivesAmounts(quantity) && !arithmetic.GivesAmounts(rival))
        {
            return true;
        }

        var isAsked = quantity.Meaning.Counts is QuantityKind.Ordered or QuantityKind.Required;
        var isPerUnitBesideAsked = isAsked && rival.Meaning.Counts == QuantityKind.PerUnit;
        var isMultiplied = quantity.Meaning.Counts == QuantityKind.PerUnit && hints.HasMultiplier;
        return isPerUnitBesideAsked || isMultiplied || IsNeedLessStock(quantity, rival);
    }

    private bool IsNeedLessStock(AuditedColumn ordered, AuditedColumn needed) =>
        table
            .Others.Where(column => column.Role == ColumnRole.Stock)
            .Any(stock => table.Items.TrueForAll(line => ordered.In(line) == needed.In(line) - (stock.In(line) ?? 0)));
}
