using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Makes one product of a SKU's rows, and finds rows that contradict each other.</summary>
/// <param name="isZeroAGuess">The seller did not say what a zero means, so a quote that meets one has a doubt.</param>
internal sealed class ProductMerger(PriceListFaults faults, ZeroMeaning zeroMeans, bool isZeroAGuess)
{
    private const int MostBreaks = 1000;

    /// <summary>As a SKU's only row, it is the product.</summary>
    public static bool NeedsNothing(Product row) =>
        row is { HasUnexplainedZero: false, Breaks: [{ IsOnRequest: false }] };

    public Product Merge(List<PriceRow> rows)
    {
        var first = rows[0].Product;
        if (rows.Count == 1 && NeedsNothing(first))
        {
            return first;
        }

        // People fill in a SKU's description, unit and tax rate once, and leave them empty on its other breaks.
        var products = rows.ConvertAll(row => row.Product);
        var breaks = WithTax(rows, WithStarts(Distinct(rows)));
        CheckUnits(rows);
        return new Product(
            first.Sku,
            products.Find(product => product.Description.Length > 0)?.Description ?? "",
            products.Find(product => product.Unit is not null)?.Unit,
            breaks.TrueForAll(price => price.IsOnRequest || price.IsSale) ? [] : breaks
        )
        {
            Stock = products.Find(product => product.Stock is not null)?.Stock,
            LeadTimeDays = products.Max(product => product.LeadTimeDays),
            Caveat = products.Find(product => product.Caveat is not null)?.Caveat,
            HasUnexplainedZero = isZeroAGuess && products.Exists(product => product.HasUnexplainedZero),
        };
    }

    // Breaks that give only their end, "up to 25" and "up to 100", start where the one before ends.
    private static List<PriceBreak> WithStarts(List<PriceBreak> breaks) =>
        breaks.ConvertAll(price =>
            price.MinQuantity == 0
            && breaks
                .Where(other =>
                    other.MaxQuantity < (price.MaxQuantity ?? decimal.MaxValue)
                    && other.MinQuantity == 0
                    && HaveOneTerm(other, price)
                )
                .Max(other => other.MaxQuantity)
                is { } end
                ? price with
                {
                    MinQuantity = end + 1,
                }
                : price
        );

    private static bool HaveOneTerm(PriceBreak left, PriceBreak right) =>
        (left.ValidFrom, left.ValidTo, left.IsSale) == (right.ValidFrom, right.ValidTo, right.IsSale);

    private List<PriceBreak> Distinct(List<PriceRow> rows)
    {
        var slots =
            new OrderedDictionary<(decimal, decimal?, DateOnly?, DateOnly?, bool), (PriceBreak Price, int Row)>();
        foreach (
            var (row, price) in rows.Where(row => !row.IsFaulty)
                .SelectMany(row => BreaksOf(row.Product).Select(price => (row, price)))
        )
        {
            var slot = (
                price.MinQuantity,
                price.MinQuantity == 0 ? price.MaxQuantity : null,
                price.ValidFrom,
                price.ValidTo,
                price.IsSale
            );
            if (slots.Count >= MostBreaks)
            {
                faults.Add(row.Number, $"{Wording.Quoted(row.Product.Sku)} has more than {MostBreaks} prices");
                break;
            }

            if (!slots.TryGetValue(slot, out var twin) || twin.Price.IsOnRequest)
            {
                slots[slot] = (price, row.Number);
            }
            else if (!price.IsOnRequest && twin.Price != price)
            {
                var what =
                    $"{faults.Name(twin.Row)} prices {Wording.Quoted(row.Product.Sku)} differently for the same quantity and dates";
                faults.Add(row.Number, what, faults.AreOnOneSheet(twin.Row, row.Number) ? null : "sheet");
            }
        }

        return [.. slots.Values.Select(slot => slot.Price)];
    }

    private IEnumerable<PriceBreak> BreaksOf(Product row) =>
        row.HasUnexplainedZero && zeroMeans == ZeroMeaning.NoPrice
            ? row.Breaks.Select((price, place) => price with { IsOnRequest = price.IsOnRequest || place == 0 })
            : row.Breaks;

    private List<PriceBreak> WithTax(List<PriceRow> rows, List<PriceBreak> breaks)
    {
        var rates = breaks.Select(price => price.TaxRate).Where(rate => rate is not null).Distinct().ToList();
        if (
            rates.Count > 1
            && rows.Find(row => row.Product.Breaks is [{ TaxRate: null, IsOnRequest: false }, ..]) is { } untaxed
        )
        {
            faults.Add(
                untaxed.Number,
                $"tax_rate is empty, and the other rows of {Wording.Quoted(untaxed.Product.Sku)} disagree on it"
            );
        }

        return breaks.ConvertAll(price => price with { TaxRate = price.TaxRate ?? rates.FirstOrDefault() });
    }

    private void CheckUnits(List<PriceRow> rows)
    {
        var withUnits = rows.FindAll(row => row.Product.Unit is not null);
        foreach (
            var row in withUnits.Where(row =>
                Units.NameOf(row.Product.Unit!) != Units.NameOf(withUnits[0].Product.Unit!)
            )
        )
        {
            faults.Add(
                row.Number,
                $"{faults.Name(withUnits[0].Number)} sells {Wording.Quoted(row.Product.Sku)} in another unit"
            );
        }
    }
}
