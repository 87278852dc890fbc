using Exports.Quoting.Auditing;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>Applies a person's change to one line. All that the change does not name stays as the buyer wrote it.</summary>
internal static class LineEditor
{
    /// <param name="quantity">This line's share of the change's quantity.</param>
    /// <param name="multiplier">Of the quote that the person saw.</param>
    /// <exception cref="InputException">The line could not be read, and the change mends only half of it.</exception>
    public static RequestedLine Apply(RequestedLine line, LineChange change, decimal? quantity, decimal multiplier)
    {
        var isOtherProduct = change.Sku is not null && IsOtherProduct(line, change.Sku);
        if (isOtherProduct)
        {
            line = WithProduct(line, change.Sku!);
        }

        if (change.SetsTerms)
        {
            line = WithTerms(line, change);
        }

        if (quantity is not null)
        {
            line = line with
            {
                Quantity = new AskedQuantity(quantity.Value),
                ForMultiplier = multiplier,
                DeferredDoubts = null,
            };
        }

        // Another product may be sold in another unit, so picking one says nothing about the quantity.
        var saysLineIsRight = change.SetsNothing || (change.Sku is not null && !isOtherProduct);
        if (quantity is not null || (saysLineIsRight && line.Fault is null))
        {
            line = line.Confirming(LineAuditor.QuantityDoubts);
        }

        if (line.Fault is not null && !change.SetsNothing)
        {
            line = WithoutFault(line, change);
        }

        return line;
    }

    public static bool IsOtherProduct(RequestedLine line, string sku)
    {
        var key = SkuText.Key(sku);
        return key != SkuText.Key(line.Sku) && key != SkuText.Key(line.ShownSku);
    }

    // Terms and confirmations are for the product that they were given for.
    private static RequestedLine WithProduct(RequestedLine line, string sku) =>
        line with
        {
            Text = line.Row > 0 ? line.WholeText : sku,
            Phrase = null,
            Match = new ProductMatch(sku, MatchedBy.Staff, IsListed: false),
            Terms = null,
            Confirmed = null,
        };

    private static RequestedLine WithTerms(RequestedLine line, LineChange change)
    {
        var terms = new LineTerms(
            change.UnitPrice ?? line.Terms?.UnitPrice,
            change.Discount ?? line.Terms?.Discount,
            change.Description ?? line.Terms?.Description,
            change.TaxRate ?? line.Terms?.TaxRate
        );
        return line with { Terms = terms };
    }

    private static RequestedLine WithoutFault(RequestedLine line, LineChange change)
    {
        var partWasRead = line.Sku.Length > 0 && line.Fault!.IsAboutQuantity;
        var hasPart = partWasRead || change.Sku is not null || change.UnitPrice is not null;
        if (!hasPart)
        {
            throw LineChange.Refusal($"Row {line.Row} could not be read, so its change needs a sku too.");
        }

        if (line.Quantity is null)
        {
            throw LineChange.Refusal($"Row {line.Row} could not be read, so its change needs a quantity too.");
        }

        return line with
        {
            Fault = null,
            Suggestions = null,
        };
    }
}
