using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Does the column that was read hold the quantities, or could another?</summary>
internal sealed class RivalColumns(AuditedTable table, Arithmetic arithmetic, ReadHints hints)
{
    public void Check(DoubtList doubts)
    {
        if (table.Quantity is not { } quantity)
        {
            doubts.Add(DoubtCode.NoQuantity, table.Designators is null ? table.Rows : [], null);
            return;
        }

        if (hints.QuantityColumn is not null || table.Items.Count == 0)
        {
            return;
        }

        if (quantity.Sample.Exists(cell => cell.Is(Look.Hidden)))
        {
            doubts.Add(DoubtCode.HiddenQuantityColumn, table.Rows, null, Wording.Quoted(quantity.Name));
        }

        if (IsGuess(quantity) && !arithmetic.ConfirmsQuantities && !arithmetic.DesignatorsConfirm)
        {
            doubts.Add(DoubtCode.GuessedQuantityColumn, table.Rows, null, Wording.Quoted(quantity.Name));
        }

        foreach (var rival in table.Others.Where(other => MayCount(other) && !IsSettled(other, quantity)))
        {
            var differing = table.Lines.Where(line =>
                line is { IsItem: true } or { Skip: SkipReason.ZeroQuantity }
                && rival.In(line) is > 0 and var other
                && other != quantity.In(line)
            );
            var choice = new DoubtChoice("quantityColumn", rival.Name);
            doubts.Add(
                DoubtCode.RivalQuantity,
                differing.Select(line => line.Row),
                choice,
                Wording.Quoted(quantity.Name),
                Wording.Quoted(rival.Name)
            );
        }
    }

    private bool IsGuess(AuditedColumn quantity) =>
        quantity.Meaning.Counts switch
        {
            QuantityKind.Amount => LooksLikeMoney(quantity)
                || table.Others.Exists(other => other.Role == ColumnRole.Price),
            QuantityKind.Order => IsCounter(quantity) && quantity.Sample.Count > 2,
            not null => false,
            null when quantity.Header.Length > 0 => !(quantity.Header.Length > 1 && Units.IsKnown(quantity.Header)),

            // With no header, a lone number beside a part is its quantity.
            null => LooksLikeMoney(quantity)
                || (quantity.Index < table.Source.SkuColumn && QuantityCells.CountUp(table.Items))
                || table.Others.Exists(other =>
                    other.IsNumeric && !other.HasDecimals && !IsCounter(other) && other.Header.Length == 0
                ),
        };

    private bool MayCount(AuditedColumn other) =>
        other switch
        {
            { Meaning.Counts: QuantityKind.Amount } => false,
            { Meaning.Counts: QuantityKind.Order or QuantityKind.Count } => other.IsNumeric
                && !IsCounter(other)
                && !IsOneLongNumber(other),
            { Role: ColumnRole.Quantity } => other.IsNumeric,

            // A total with no price beside it may be of pieces.
            { Role: ColumnRole.Total } => !other.HasDecimals
                && !HeaderWords.Of(other.Header).Has(HeaderWord.Price)
                && !table.Others.Exists(column => column.Role == ColumnRole.Price),
            _ => false,
        };

    private bool IsSettled(AuditedColumn rival, AuditedColumn quantity)
    {
        var isAsked = quantity.Meaning.Counts is QuantityKind.Ordered or QuantityKind.Required;
        return (arithmetic.Prices(quantity) && !arithmetic.Prices(rival))
            || (rival.Meaning.Counts == QuantityKind.PerUnit && isAsked)
            || (quantity.Meaning.Counts == QuantityKind.PerUnit && hints.HasMultiplier)
            || table.Others.Exists(stock =>
                stock.Role == ColumnRole.Stock
                && table.Items.TrueForAll(line => IsShortfall(line, quantity, rival, stock))
            );
    }

    private static bool IsShortfall(
        RequestedLine line,
        AuditedColumn ordered,
        AuditedColumn needed,
        AuditedColumn stock
    ) => ordered.In(line) == needed.In(line) - (stock.In(line) ?? 0);

    private static bool IsCounter(AuditedColumn column) =>
        column.Sample[0].Text is "0" or "1" or "10" && (column.Sample.Count == 1 || column.OnlyRises);

    private static bool IsOneLongNumber(AuditedColumn column) =>
        column.Sample.TrueForAll(cell => cell.Text.Length > 3 && cell.Text == column.Sample[0].Text);

    private static bool LooksLikeMoney(AuditedColumn column) =>
        column.Sample.Exists(cell =>
            Numeral.Parse(cell) is { IsAmbiguous: false, Affix: "", WithDecimalPoint.Scale: >= 2 }
        );
}
