using Exports.Quoting.Orders;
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
    private readonly List<RequestedLine> sample;
    private readonly List<(AuditedColumn Price, AuditedColumn Amount)> products;

    public Arithmetic(AuditedTable table)
    {
        this.table = table;
        sample = [.. table.Items.Take(SheetSample.Size)];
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
            && products.Exists(product => sample.TrueForAll(line => Multiplies(Written(line), line, product) == true));
    }

    /// <summary>Every row's quantity, times its price, is its amount.</summary>
    public bool ConfirmsQuantities { get; }

    public bool DesignatorsConfirm =>
        table.Designators is { } column
        && sample.Count(line => Designators.Count(line.Cells[column.Index].Text) == Written(line))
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
                table.RowsWhere(line =>
                    line.Quantity is { Unit: null or Units.Piece } amount
                    && Designators.Count(line.Cells[designators.Index].Text) > Math.Max(1, amount.Value)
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
        bool ImpliesAnother(RequestedLine line) =>
            !stated.Exists(product => Multiplies(Written(line), line, product) != false)
            && stated.Exists(product =>
                Math.Round(product.Amount.In(line)!.Value / product.Price.In(line)!.Value) is >= 1 and var implied
                && Multiplies(implied, line, product, tolerance: 0) == true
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
        var all = default(Sums);
        var section = default(Sums);
        foreach (var line in table.Lines.Take(table.Lines.FindLastIndex(line => line.Skip == SkipReason.NotAnItem) + 1))
        {
            if (line.Skip != SkipReason.NotAnItem)
            {
                all = all.Add(line);
                section = section.Add(line);
                continue;
            }

            var isTotal = line.Cells.Filled.Any(cell => ProseWords.IsTotalLabel(cell.Text));
            if (
                isTotal
                && Numeral.Parse(line.Cells[quantity.Index]) is { Affix: "", WithDecimalPoint.Scale: 0 } total
                && all.Rows > 0
                && !all.Give(total)
                && !section.Give(total)
            )
            {
                doubts.Add(DoubtCode.TotalDiffers, line.Row, line.Cells[quantity.Index].Text, all.Asked.Plain());
            }

            section = isTotal || line.Quantity is null ? default : section;
        }
    }

    private bool Fits(AuditedColumn quantity, (AuditedColumn, AuditedColumn) product) =>
        sample.Select(line => Multiplies(quantity.In(line), line, product)).OfType<bool>().ToList() is [_, ..] verdicts
        && verdicts.Count(fits => fits) >= MostRows * verdicts.Count;

    /// <summary>Null where the row lacks a figure.</summary>
    private static bool? Multiplies(
        decimal? quantity,
        RequestedLine line,
        (AuditedColumn Price, AuditedColumn Amount) product,
        decimal tolerance = 0.002m
    ) =>
        (quantity, product.Price.In(line), product.Amount.In(line))
            is ({ } count and < 1e12m, { } price and > 1e-9m, { } amount and > 0)
            ? Math.Abs((count * price) - amount) <= 0.0051m + (amount * tolerance)
            : null;

    // Before any pack size or assembly multiplied it.
    private static decimal? Written(RequestedLine line) =>
        Numeral.Parse(line.QuantityCell) switch
        {
            { IsAmbiguous: true } => line.Quantity?.Packs?.Count ?? line.Quantity?.Value,
            { WithDecimalPoint: < 1e15m and > -1e15m } number => number.WithDecimalPoint,
            _ => line.Quantity?.Value is < 1e15m and { } value ? value : null,
        };

    private readonly record struct Sums(decimal Asked, decimal Listed, int Rows)
    {
        public Sums Add(RequestedLine line) =>
            new(Asked + (line.Skip is null ? Written(line) ?? 0 : 0), Listed + (Written(line) ?? 0), Rows + 1);

        public bool Give(Numeral total) =>
            new[] { Asked, Listed, Rows }.Any(sum => sum == total.WithDecimalPoint || sum == total.WithDecimalComma);
    }
}
