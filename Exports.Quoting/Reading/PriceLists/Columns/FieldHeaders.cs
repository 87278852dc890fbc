namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Which of the optional fields a column is, by its header and, where that leaves two, by its values.</summary>
internal static class FieldHeaders
{
    private const PriceWord Dating = PriceWord.From | PriceWord.To;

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

        if (Array.Find(WholeHeaders, known => words.Is(known.Word)) is { Word: not 0 } whole)
        {
            return
                whole.Field is PriceField.Per or PriceField.Unit
                && (column.HasFractions || column.ShowsMoney)
                && column.HoldsAmounts
                ? null
                : whole.Field;
        }

        if (
            words.Has(PriceWord.Setting | PriceWord.Stock)
            || (words.Has(PriceWord.Cost) && words.Has(PriceWord.Foreign))
        )
        {
            return null;
        }

        // A "minimum purchase quantity" is the customer's, a "purchase tax rate" the seller's.
        return words.Has(PriceWord.Cost) ? Quantities(column) : Dates(column) ?? Quantities(column) ?? Rates(column);
    }

    private static PriceField? Dates(PriceColumn column)
    {
        var words = column.Words;
        if (!words.Has(Dating) || words.Has(PriceWord.Quantity | PriceWord.Break) || column.Header.Label is not null)
        {
            return null;
        }

        var starts = words.Has(PriceWord.From);
        if (words.Has(PriceWord.Sale | PriceWord.Discount))
        {
            return starts ? PriceField.SaleFrom : PriceField.SaleTo;
        }

        if (words.Has(PriceWord.Valid) || ((words.Has(PriceWord.Price) || words.Is(Dating)) && column.HoldsDates))
        {
            return starts ? PriceField.ValidFrom : PriceField.ValidTo;
        }

        return null;
    }

    private static PriceField? Quantities(PriceColumn column)
    {
        var words = column.Words;
        if (column.Header.Label is not null || words.Has(PriceWord.Amount) || column.HoldsDates)
        {
            return null;
        }

        var counts =
            words.Has(PriceWord.Quantity) || words.Is(Dating) || (words.Has(PriceWord.Break) && words.Has(Dating));
        return words switch
        {
            _ when words.Has(PriceWord.LeadTime) => PriceField.LeadTimeDays,
            _ when words.Has(PriceWord.Pack)
                    && (counts || words.Has(PriceWord.Per | PriceWord.Unit) || column.OrderWords.Has(HeaderWord.Count))
                    && !column.Header.IsPrice => PriceField.PackSize,
            _ when counts && words.Has(PriceWord.Maximum | PriceWord.To) => PriceField.MaxQty,
            _ when counts && words.Has(PriceWord.Minimum | PriceWord.From | PriceWord.Break) => PriceField.MinQty,
            _ => null,
        };
    }

    private static PriceField? Rates(PriceColumn column)
    {
        var words = column.Words;
        if (words.Has(PriceWord.Class | PriceWord.Maximum | PriceWord.Surcharge) || column.Header.Label is not null)
        {
            return null;
        }

        // "Rate" is a price in India, and "VAT rate" never.
        var isPrice = words.Has(PriceWord.Price) && !words.Has(PriceWord.Percent);
        return words switch
        {
            _ when words.Has(PriceWord.Tax)
                    && !isPrice
                    && column.Header.SaysWithTax is null
                    && !words.Has(PriceWord.Amount) => PriceField.TaxRate,
            _ when words.Has(PriceWord.Sale)
                    && words.Has(PriceWord.Price)
                    && !words.Has(PriceWord.Selling | PriceWord.Reference) => PriceField.SalePrice,
            _ when words.Has(PriceWord.Discount)
                    && !isPrice
                    && PriceWords.AreOnly(column.Header.Text, OfDiscounts, _ => false) => words.Has(PriceWord.Amount)
            || column.ShowsMoney
            || column.Header.Currency is not null
                ? PriceField.DiscountAmount
                : PriceField.Discount,
            _ => null,
        };
    }
}
