namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Which of the optional fields a column is, by its header and, where that leaves two, by its values.</summary>
internal static class FieldHeaders
{
    private const PriceWord FromOrTo = PriceWord.From | PriceWord.To;

    private const PriceWord OfDiscounts =
        PriceWord.Discount | PriceWord.Percent | PriceWord.Amount | PriceWord.Selling | PriceWord.Filler;

    private static readonly (PriceWord Word, PriceField Field)[] WholeHeaders =
    [
        (PriceWord.ValidFrom, PriceField.ValidFrom),
        (PriceWord.ValidTo, PriceField.ValidTo),
        (PriceWord.MinQuantity, PriceField.MinQty),
        (PriceWord.Currency, PriceField.Currency),
        (PriceWord.PriceUnit, PriceField.Per),
        (PriceWord.Unit, PriceField.Unit),
        (PriceWord.Multiple, PriceField.Multiple),
        (PriceWord.PackSize, PriceField.PackSize),
        (PriceWord.Stock, PriceField.Stock),
        (PriceWord.Aliases, PriceField.Aliases),
        (PriceWord.Name | PriceWord.Description, PriceField.Description),
        (PriceWord.Variant, PriceField.Variant),
    ];

    public static PriceField? Of(PriceColumn column)
    {
        var words = column.Words;
        if (words.Has(PriceWord.Price | PriceWord.Break) && !words.Has(PriceWord.Cost) && column.HoldsBreakLists)
        {
            return PriceField.Breaks;
        }

        // "€/Unit" and "Price per unit" are prices.
        if (column.Header.Basis is not null || (column.Header.Currency is not null && column.Header.IsPlain))
        {
            return words.Has(PriceWord.Sale) ? PriceField.SalePrice : null;
        }

        foreach (var (word, field) in WholeHeaders)
        {
            if (words.Is(word))
            {
                // Amounts under "Per unit" are prices too.
                return field is PriceField.Per or PriceField.Unit && HoldsPrices(column) ? null : field;
            }
        }

        if (words.Has(PriceWord.Setting | PriceWord.Stock))
        {
            return null;
        }

        // A "minimum purchase quantity" is the customer's, a "purchase tax rate" the seller's.
        if (words.Has(PriceWord.Cost))
        {
            return words.Has(PriceWord.Foreign) ? null : QuantityField(column);
        }

        return DateField(column) ?? QuantityField(column) ?? RateField(column);
    }

    private static bool HoldsPrices(PriceColumn column) =>
        column.HoldsAmounts && (column.HasFractions || column.ShowsMoney);

    private static PriceField? DateField(PriceColumn column)
    {
        var words = column.Words;
        if (!words.Has(FromOrTo) || words.Has(PriceWord.Quantity | PriceWord.Break) || column.Header.Label is not null)
        {
            return null;
        }

        var isStart = words.Has(PriceWord.From);
        if (words.Has(PriceWord.Sale | PriceWord.Discount))
        {
            return isStart ? PriceField.SaleFrom : PriceField.SaleTo;
        }

        var mayBeOfPrice = words.Has(PriceWord.Price) || words.Is(FromOrTo);
        if (words.Has(PriceWord.Valid) || (mayBeOfPrice && column.HoldsDates))
        {
            return isStart ? PriceField.ValidFrom : PriceField.ValidTo;
        }

        return null;
    }

    private static PriceField? QuantityField(PriceColumn column)
    {
        var words = column.Words;
        if (column.Header.Label is not null || words.Has(PriceWord.Amount) || column.HoldsDates)
        {
            return null;
        }

        if (words.Has(PriceWord.LeadTime))
        {
            return PriceField.LeadTimeDays;
        }

        var isEdgeOfBreak = words.Is(FromOrTo) || (words.Has(PriceWord.Break) && words.Has(FromOrTo));
        var isQuantity = words.Has(PriceWord.Quantity) || isEdgeOfBreak;
        var isCount =
            isQuantity || words.Has(PriceWord.Per | PriceWord.Unit) || column.OrderWords.Has(HeaderWord.Count);
        if (words.Has(PriceWord.Pack) && isCount && !column.Header.IsPrice)
        {
            return PriceField.PackSize;
        }

        if (isQuantity && words.Has(PriceWord.Maximum | PriceWord.To))
        {
            return PriceField.MaxQty;
        }

        if (isQuantity && words.Has(PriceWord.Minimum | PriceWord.From | PriceWord.Break))
        {
            return PriceField.MinQty;
        }

        return null;
    }

    private static PriceField? RateField(PriceColumn column)
    {
        var words = column.Words;
        if (words.Has(PriceWord.Class | PriceWord.Maximum | PriceWord.Surcharge) || column.Header.Label is not null)
        {
            return null;
        }

        // "Rate" is a price in India, and "VAT rate" never.
        var isPrice = words.Has(PriceWord.Price) && !words.Has(PriceWord.Percent);
        var isAmount = words.Has(PriceWord.Amount);
        if (words.Has(PriceWord.Tax) && !isPrice && !isAmount && column.Header.SaysWithTax is null)
        {
            return PriceField.TaxRate;
        }

        if (
            words.Has(PriceWord.Sale)
            && words.Has(PriceWord.Price)
            && !words.Has(PriceWord.Selling | PriceWord.Reference)
        )
        {
            return PriceField.SalePrice;
        }

        if (
            words.Has(PriceWord.Discount)
            && !isPrice
            && PriceWords.AreOnly(column.Header.Text, OfDiscounts, _ => false)
        )
        {
            var isMoney = isAmount || column.ShowsMoney || column.Header.Currency is not null;
            return isMoney || column.Header.Scale is not null ? PriceField.DiscountAmount : PriceField.Discount;
        }

        return null;
    }
}
