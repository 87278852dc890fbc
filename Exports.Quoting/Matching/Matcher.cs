using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Matching;

/// <summary>The match stage: which product does a line mean? Only identity counts here. Likeness gives suggestions.</summary>
/// <param name="prices">Null when prices are remote, and no SKU is known beforehand.</param>
/// <param name="customerNumbers">What this customer writes, by its <see cref="SkuText.Key"/>, and the SKU that it means.</param>
public sealed class Matcher(PriceBook? prices, IReadOnlyDictionary<string, string>? customerNumbers = null)
{
    internal bool KnowsSkus => prices is not null;

    /// <summary>Matches a stored order again, as a revision does. What a person chose or priced stays.</summary>
    public Order Match(Order order) => order with { Lines = order.Lines.Select(MatchAgain).ToList() };

    /// <summary>The customer's own numbers win, then what the reader recognised, then the line's other numbers.</summary>
    internal RequestedLine Match(RequestedLine line)
    {
        if (line.Skip is not null)
        {
            return line;
        }

        if (FindCustomerNumber(line.WholeText) is { } byWholeText)
        {
            // No word is left over to be doubted.
            return WithProduct(line, byWholeText) with { Text = line.WholeText, Phrase = null, Unread = "" };
        }

        var namesPart = line.Fault?.Reason != UnpricedReason.MissingSku;
        if (namesPart && FindCustomerNumber(line.Text) is { } byNumber)
        {
            return WithProduct(line, byNumber);
        }

        if (line.Match is not null)
        {
            return line;
        }

        return MatchByNumbers(line) ?? line;
    }

    /// <summary>Gives a line the product that a person or the customer's numbers name. That mends any fault in its part.</summary>
    internal static RequestedLine WithProduct(RequestedLine line, ProductMatch match)
    {
        if (line.Quantity is null)
        {
            return line with { Match = match };
        }

        return line with
        {
            Match = match,
            Fault = null,
            Suggestions = null,
        };
    }

    /// <summary>A SKU that someone has named. It is quoted even if no list holds it, and is then unpriced as unknown.</summary>
    internal ProductMatch Chosen(string sku, MatchedBy by)
    {
        var listed = prices?.FindSku(sku) ?? prices?.FindFolded(sku, ignoringSpaces: false);
        return new ProductMatch(listed ?? sku, by, IsListed: listed is not null);
    }

    /// <summary>The listed product that the whole text names, in any spelling.</summary>
    /// <param name="wasWrapped">A space in it may be a line break.</param>
    internal ProductMatch? Find(string text, bool wasWrapped = false)
    {
        if (prices is null || text.Length is 0 or > SkuText.MaxLength)
        {
            return null;
        }

        if (FindExact(text) is { } exact)
        {
            return exact;
        }

        var sku = prices.FindFolded(text, ignoringSpaces: wasWrapped);
        return sku is null ? null : new ProductMatch(sku, MatchedBy.Spelling);
    }

    /// <summary>The listed product whose SKU, alias or customer's number the text is, but for its case.</summary>
    internal ProductMatch? FindExact(string text)
    {
        if (FindCustomerNumber(text) is { } own)
        {
            return own.IsListed ? own : null;
        }

        var sku = prices?.FindSku(text);
        if (sku is null)
        {
            return null;
        }

        if (sku == text)
        {
            // The same string again, so that a large order holds it once.
            return new ProductMatch(text, MatchedBy.Sku);
        }

        var isAlias = SkuText.Key(sku) != SkuText.Key(text);
        return new ProductMatch(sku, isAlias ? MatchedBy.Alias : MatchedBy.Sku);
    }

    /// <summary>False where no text that starts like this can name a product.</summary>
    internal bool MayStartSku(string text) =>
        prices?.MayStartWith(text) == true || customerNumbers?.ContainsKey(SkuText.Key(text)) == true;

    private ProductMatch? FindCustomerNumber(string text)
    {
        if (customerNumbers is null || !customerNumbers.TryGetValue(SkuText.Key(text), out var sku))
        {
            return null;
        }

        return Chosen(sku, MatchedBy.CustomerNumber);
    }

    /// <summary>Null where none of its numbers is known.</summary>
    private RequestedLine? MatchByNumbers(RequestedLine line)
    {
        if (line.Fault is { IsAboutQuantity: false })
        {
            return null;
        }

        var numbers = line.Numbers?.Select(reference => reference.Number) ?? [line.Text];
        foreach (var number in numbers)
        {
            if (Find(number) is { } match)
            {
                return line with { Text = number, Match = match };
            }
        }

        return null;
    }

    private RequestedLine MatchAgain(RequestedLine line)
    {
        if (line.Match is { By: MatchedBy.Staff or MatchedBy.Replacement or MatchedBy.Unrecorded } chosen)
        {
            return KnowsSkus ? line with { Match = Chosen(chosen.Sku, chosen.By) } : line;
        }

        // Terms are for the product that they were typed for.
        if (line.Terms is not null)
        {
            return line;
        }

        var matched = Match(line);
        if (matched.Match?.By is MatchedBy.Sku or MatchedBy.Alias or MatchedBy.Spelling)
        {
            // In a newer list the same number may name another product.
            matched = MatchByNumbers(matched) ?? matched;
        }

        var isOtherProduct = line.Match is not null && SkuText.Key(matched.Sku) != SkuText.Key(line.Sku);
        return isOtherProduct ? matched with { Confirmed = null } : matched;
    }
}
