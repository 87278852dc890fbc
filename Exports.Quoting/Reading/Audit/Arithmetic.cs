using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>The file's own sums, which can confirm a reading or refute it: quantity × price, a total, a count of designators.</summary>
internal sealed class Arithmetic
{
    private const int MostColumnsTried = 6;

    // Fewer rows than this share may have a discount or a price per hundred.
    private const double MostRows = 0.6;

    private readonly AuditedTable table;
    private readonly List<Entry> sample;
    private readonly List<(AuditedColumn Price, AuditedColumn Amount)> products;

    public Arithmetic(AuditedTable table)
    {
        (this.table, sample) = (table, [.. table.Items.Take(SheetSample.Size)]);
        var numeric = table.Others.FindAll(column => column.IsNumeric);
        var prices = numeric.Where(column =>
            column.Role == ColumnRole.Price || (column.Role == ColumnRole.Unknown && column.HasDecimals)
        );
        var amounts = numeric.Where(column =>
            column.Role is ColumnRole.Total or ColumnRole.Price or ColumnRole.Unknown
            || column.Meaning.Counts == QuantityKind.Amount
        );
        products =
        [
            .. from price in prices.Take(MostColumnsTried)
            from amount in amounts.Take(MostColumnsTried)
            where amount != price
            select (price, amount),
        ];
        ConfirmsQuantities =
            table.Quantity is not null
            && sample.Count > 0
            && products.Exists(product =>
                sample.TrueForAll(entry => Multiplies(Written(entry), entry, product) == true)
            );
    }

    /// <summary>Every row's quantity, times its price, is its amount.</summary>
    public bool ConfirmsQuantities { get; }

    public bool DesignatorsConfirm =>
        table.Designators is { } column
        && sample.Count(entry => Designators.Count(entry.Row[column.Index].Text) == Written(entry))
            >= MostRows * sample.Count;

    public bool Prices(AuditedColumn quantity) => products.Exists(product => Fits(quantity, product));

    public bool IsMoney(AuditedColumn column) =>
        table.Quantity is { } quantity
        && products.Exists(product => (product.Price == column || product.Amount == column) && Fits(quantity, product));

    public void Check(DoubtList doubts)
    {
        if (table.Quantity is not { } quantity)
        {
            return;
        }

        CheckAmounts(quantity, doubts);
        CheckTotals(quantity, doubts);
        if (table.Designators is { } designators && DesignatorsMatter(designators))
        {
            doubts.Add(
                DoubtCode.DesignatorsDiffer,
                table.RowsWhere(entry =>
                    entry.Amount is { Unit: null or Units.Piece } amount
                    && Designators.Count(entry.Row[designators.Index].Text) > Math.Max(1, amount.Value)
                ),
                null
            );
        }
    }

    // "Reference" also heads a customer's own notes.
    private static bool DesignatorsMatter(AuditedColumn column) =>
        column.Sample.Count(cell => Designators.Count(cell.Text) > 0) * 2 >= column.Sample.Count;

    private void CheckAmounts(AuditedColumn quantity, DoubtList doubts)
    {
        var stated = products.FindAll(product =>
            product.Price.Role == ColumnRole.Price
            && (product.Amount.Role == ColumnRole.Total || product.Amount.Meaning.Counts is not null)
        );
        if (ConfirmsQuantities || stated.Count == 0)
        {
            return;
        }

        if (
            !Prices(quantity)
            && table.Others.Find(other =>
                other.IsNumeric
                && stated.Exists(product => other != product.Price && other != product.Amount && Fits(other, product))
            )
                is { } better
        )
        {
            doubts.Add(
                DoubtCode.RivalQuantity,
                table.Rows,
                new("quantityColumn", better.Name),
                Wording.Quoted(quantity.Name),
                Wording.Quoted(better.Name)
            );
            return;
        }

        // An amount that is a whole, other number of times its price was worked out for another quantity.
        bool ImpliesAnother(Entry entry) =>
            !stated.Exists(product => Multiplies(Written(entry), entry, product) != false)
            && stated.Exists(product =>
                Math.Round(product.Amount.In(entry)!.Value / product.Price.In(entry)!.Value) is >= 1 and var implied
                && Multiplies(implied, entry, product, tolerance: 0) == true
            );
        doubts.Add(
            DoubtCode.AmountDiffers,
            table.RowsWhere(ImpliesAnother),
            null,
            Wording.Quoted(stated[0].Amount.Name)
        );
    }

    private void CheckTotals(AuditedColumn quantity, DoubtList doubts)
    {
        // A spreadsheet's sum takes in hidden and cancelled rows too, and a person's may not.
        var (all, section) = (default(Sums), default(Sums));
        foreach (
            var entry in table.Entries.Take(
                table.Entries.FindLastIndex(entry => entry.Skip == SkipReason.NotAnItem) + 1
            )
        )
        {
            if (entry.Skip != SkipReason.NotAnItem)
            {
                (all, section) = (all.Add(entry), section.Add(entry));
                continue;
            }

            var isTotal = entry.Row.Filled.Any(cell => ProseWords.IsTotalLabel(cell.Text));
            if (
                isTotal
                && Numeral.Parse(entry.Row[quantity.Index]) is { Affix: "", WithDecimalPoint.Scale: 0 } total
                && all.Rows > 0
                && !all.Give(total)
                && !section.Give(total)
            )
            {
                doubts.Add(DoubtCode.TotalDiffers, entry.Row.Number, entry.Row[quantity.Index].Text, all.Asked.Plain());
            }

            section = isTotal || entry.Amount is null ? default : section;
        }
    }

    private bool Fits(AuditedColumn quantity, (AuditedColumn, AuditedColumn) product) =>
        sample.Select(entry => Multiplies(quantity.In(entry), entry, product)).OfType<bool>().ToList()
            is [_, ..] verdicts
        && verdicts.Count(fits => fits) >= MostRows * verdicts.Count;

    /// <summary>Null where the row lacks a figure.</summary>
    private static bool? Multiplies(
        decimal? quantity,
        Entry entry,
        (AuditedColumn Price, AuditedColumn Amount) product,
        decimal tolerance = 0.002m
    ) =>
        (quantity, product.Price.In(entry), product.Amount.In(entry))
            is ({ } count and < 1e12m, { } price and > 1e-9m, { } amount and > 0)
            ? Math.Abs((count * price) - amount) <= 0.0051m + (amount * tolerance)
            : null;

    // Before any pack size or assembly multiplied it.
    private static decimal? Written(Entry entry) =>
        Numeral.Parse(entry.QuantityCell) switch
        {
            { IsAmbiguous: true } => entry.Amount?.Packs?.Count ?? entry.Amount?.Value,
            { WithDecimalPoint: < 1e15m and > -1e15m } number => number.WithDecimalPoint,
            _ => entry.Amount?.Value is < 1e15m and { } value ? value : null,
        };

    private readonly record struct Sums(decimal Asked, decimal Listed, int Rows)
    {
        public Sums Add(Entry entry) =>
            new(Asked + (entry.Skip is null ? Written(entry) ?? 0 : 0), Listed + (Written(entry) ?? 0), Rows + 1);

        public bool Give(Numeral total) =>
            new[] { Asked, Listed, Rows }.Any(sum => sum == total.WithDecimalPoint || sum == total.WithDecimalComma);
    }
}
