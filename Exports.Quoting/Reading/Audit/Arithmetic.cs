using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>The file's own sums, which can confirm a reading or refute it: quantity × price, a total, a count of designators.</summary>
internal sealed class Arithmetic
{
    private const int MostColumnsTried = 6;
    private const decimal LargestSummed = 1e15m;

    // The other rows may have a discount or a price per hundred.
    private const double ShareThatMustAgree = 0.6;

    private readonly AuditedTable table;
    private readonly List<RequestedLine> sample;
    private readonly List<AmountColumns> pairs;

    public Arithmetic(AuditedTable table)
    {
        this.table = table;
        sample = table.Items.Take(SheetSample.Size).ToList();
        pairs = PairsIn(table);
        ConfirmsQuantities = table.Quantity is not null && sample.Count > 0 && pairs.Exists(AgreeInEveryRow);
    }

    /// <summary>Every row's quantity, times its price, is its amount.</summary>
    public bool ConfirmsQuantities { get; }

    public bool DesignatorsConfirm()
    {
        if (table.Designators is not { } column)
        {
            return false;
        }

        var agreeing = sample.Count(line => Designators.Count(line.Cells[column.Index].Text) == WrittenQuantity(line));
        return agreeing >= ShareThatMustAgree * sample.Count;
    }

    /// <summary>The column, times a price, gives the amount in most rows.</summary>
    public bool GivesAmounts(AuditedColumn quantity) => pairs.Exists(pair => AgreeInMostRows(pair, quantity));

    public bool IsMoney(AuditedColumn column) =>
        table.Quantity is { } quantity && pairs.Exists(pair => pair.Include(column) && AgreeInMostRows(pair, quantity));

    public void Check(DoubtList doubts)
    {
        if (table.Quantity is not { } quantity)
        {
            return;
        }

        CheckAmounts(quantity, doubts);
        CheckTotals(quantity, doubts);
        CheckDesignators(doubts);
    }

    private static List<AmountColumns> PairsIn(AuditedTable table)
    {
        var numeric = table.Others.FindAll(column => column.IsNumeric);
        var amounts = numeric.Where(MayBeAmount).Take(MostColumnsTried).ToList();
        var pairs = new List<AmountColumns>();
        foreach (var price in numeric.Where(MayBePrice).Take(MostColumnsTried))
        {
            pairs.AddRange(amounts.Where(amount => amount != price).Select(amount => new AmountColumns(price, amount)));
        }

        return pairs;
    }

    private static bool MayBePrice(AuditedColumn column) =>
        column.Role == ColumnRole.Price || (column.Role == ColumnRole.Unknown && column.HasDecimals);

    private static bool MayBeAmount(AuditedColumn column) =>
        column.Role is ColumnRole.Total or ColumnRole.Price or ColumnRole.Unknown
        || column.Meaning.Counts == QuantityKind.Amount;

    /// <summary>Before any pack size or assembly multiplied it.</summary>
    private static decimal? WrittenQuantity(RequestedLine line)
    {
        var number = Numeral.Parse(line.QuantityCell);
        if (number is { IsAmbiguous: true })
        {
            return line.Quantity?.Packs?.Count ?? line.Quantity?.Value;
        }

        if (number?.WithDecimalPoint is > -LargestSummed and < LargestSummed)
        {
            return number.Value.WithDecimalPoint;
        }

        return line.Quantity?.Value < LargestSummed ? line.Quantity?.Value : null;
    }

    // An amount that is a whole, other number of times its price was worked out for another quantity.
    private bool ImpliesOtherQuantity(RequestedLine line, List<AmountColumns> named) =>
        named.TrueForAll(pair => pair.AgreeWith(WrittenQuantity(line), line) == false)
        && named.Exists(pair => pair.ImplyWholeQuantity(line))
        && !named.Exists(pair => AgreeAfterDiscount(pair, line));

    // 50 at 10 % off cost as much as 45.
    private bool AgreeAfterDiscount(AmountColumns pair, RequestedLine line) =>
        table
            .Others.Where(column => column.Header.Contains('%') && column.In(line) is > 0 and < 100)
            .Any(discount => pair.AgreeWith(WrittenQuantity(line) * (1 - (discount.In(line) / 100)), line) == true);

    private bool AgreeInEveryRow(AmountColumns pair) =>
        sample.TrueForAll(line => pair.AgreeWith(WrittenQuantity(line), line) == true);

    private bool AgreeInMostRows(AmountColumns pair, AuditedColumn quantity)
    {
        var verdicts = sample.Select(line => pair.AgreeWith(quantity.In(line), line)).OfType<bool>().ToList();
        return verdicts.Count > 0 && verdicts.Count(agrees => agrees) >= ShareThatMustAgree * verdicts.Count;
    }

    private void CheckAmounts(AuditedColumn quantity, DoubtList doubts)
    {
        var named = pairs.FindAll(pair => pair.AreNamed);
        if (ConfirmsQuantities || named.Count == 0)
        {
            return;
        }

        if (!GivesAmounts(quantity) && ColumnThatGivesAmounts(named) is { } better)
        {
            var choice = new DoubtChoice("quantityColumn", better.Name);
            doubts.Add(DoubtCode.RivalQuantity, table.Rows, choice, quantity.QuotedName, better.QuotedName);
            return;
        }

        var rows = table.RowsWhere(line => ImpliesOtherQuantity(line, named));
        doubts.Add(DoubtCode.AmountDiffers, rows, null, named[0].Amount.QuotedName);
    }

    private AuditedColumn? ColumnThatGivesAmounts(List<AmountColumns> named) =>
        table.Others.Find(other =>
            other.IsNumeric && named.Exists(pair => !pair.Include(other) && AgreeInMostRows(pair, other))
        );

    private void CheckTotals(AuditedColumn quantity, DoubtList doubts)
    {
        var all = new Sums();
        var section = new Sums();
        var lastNote = table.Lines.FindLastIndex(line => line.Skip == SkipReason.NotAnItem);
        foreach (var line in table.Lines.Take(lastNote + 1))
        {
            if (line.Skip != SkipReason.NotAnItem)
            {
                all.Add(line);
                section.Add(line);
                continue;
            }

            var cell = line.Cells[quantity.Index];
            var isTotal = line.Cells.Filled.Any(label => ProseWords.IsTotalLabel(label.Text));
            if (isTotal && all.Rows > 0 && WholeNumberIn(cell) is { } total && !all.Give(total) && !section.Give(total))
            {
                doubts.Add(DoubtCode.TotalDiffers, line.Row, cell.Text, all.Asked.Plain());
            }

            if (isTotal || line.Quantity is null)
            {
                section = new Sums();
            }
        }
    }

    private static Numeral? WholeNumberIn(Cell cell)
    {
        var number = Numeral.Parse(cell);
        return number is { Affix: "", WithDecimalPoint.Scale: 0 } ? number : null;
    }

    private void CheckDesignators(DoubtList doubts)
    {
        if (table.Designators is not { } column)
        {
            return;
        }

        // "Reference" also heads a customer's own notes.
        var countable = column.Sample.Count(cell => Designators.Count(cell.Text) > 0);
        if (countable * 2 < column.Sample.Count)
        {
            return;
        }

        var rows = table.RowsWhere(line =>
            line.Quantity is { Unit: null or Units.Piece } quantity
            && Designators.Count(line.Cells[column.Index].Text) > Math.Max(1, quantity.Value)
        );
        doubts.Add(DoubtCode.DesignatorsDiffer, rows, null);
    }

    /// <summary>What a total may have summed. A spreadsheet takes in hidden and cancelled rows too, and a person may not.</summary>
    private sealed class Sums
    {
        private decimal listed;

        public decimal Asked { get; private set; }

        public int Rows { get; private set; }

        public void Add(RequestedLine line)
        {
            var quantity = WrittenQuantity(line) ?? 0;
            listed += quantity;
            Rows++;
            if (line.Skip is null)
            {
                Asked += quantity;
            }
        }

        public bool Give(Numeral total) => Give(total.WithDecimalPoint) || Give(total.WithDecimalComma);

        private bool Give(decimal total) => total == Asked || total == listed || total == Rows;
    }
}
