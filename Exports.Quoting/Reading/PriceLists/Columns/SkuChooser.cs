namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds the seller's own number, from headers and values.</summary>
internal static class SkuChooser
{
    public const string Field = "skuColumn";

    /// <summary>From the least to the most likely.</summary>
    private enum Claim
    {
        None,
        Text,
        Name,
        Foreign,
        RowId,
        Unnamed,
        Qualified,
        Own,
        Sku,
    }

    public static void Choose(PriceLayout layout)
    {
        var filled = layout.Free.Where(column => column.Values.Count > 0).ToList();
        var mostDistinct = filled
            .Where(column => !column.IsCounter && (!column.IsNumeric || Identifies(column.Written)))
            .Select(column => column.DistinctCount)
            .DefaultIfEmpty()
            .Max();
        var claims = filled
            .Select(column => (Column: column, Claim: ClaimOf(column, mostDistinct)))
            .Where(entry => entry.Claim != Claim.None)
            .ToList();
        var best = claims.Select(entry => entry.Claim).DefaultIfEmpty().Max();
        var rivals = claims.Where(entry => entry.Claim == best).Select(entry => entry.Column).ToList();
        rivals = [.. rivals.Where((column, place) => !rivals.Take(place).Any(column.Repeats))];

        // With the seller's own column empty, or a name beside a number that may only count rows, the best is a guess.
        var isSecondBest =
            (
                best < Claim.Own
                && layout.Free.Any(column => column.Values.Count == 0 && column.OrderWords.Has(HeaderWord.Sku))
            )
            || (
                best == Claim.RowId
                && rivals is [{ IsCounter: true } counter]
                && !counter.OrderWords.Is(HeaderWord.PartNumber)
                && claims.Count > 1
            );
        if (rivals is [var only] && !isSecondBest)
        {
            layout.Use(only, PriceField.Sku);
        }
        else if (
            claims.Count == 0
            && layout.Free.FirstOrDefault(column => column.OrderWords.Is(HeaderWord.Sku)) is { } empty
        )
        {
            layout.Use(empty, PriceField.Sku);
        }
        else
        {
            layout.Questions.Add(
                new(
                    Field,
                    claims.Count > 0
                        ? [.. claims.OrderByDescending(entry => entry.Claim).Select(entry => entry.Column)]
                        : filled
                )
            );
        }
    }

    /// <summary>The header names a product's number or its name.</summary>
    public static bool Identifies(string header) =>
        HeaderWords.Classify(header).Role is ColumnRole.Sku or ColumnRole.Description
        || PriceWords.Of(header).Is(PriceWord.OwnNumber | PriceWord.Name | PriceWord.Description);

    private static Claim ClaimOf(PriceColumn column, int mostDistinct)
    {
        var words = column.Words;
        var order = column.OrderWords;
        if (order.Is(HeaderWord.Sku) || words.Is(PriceWord.OwnNumber) && order.Has(HeaderWord.Sku))
        {
            return Claim.Sku;
        }

        if (order.Is(HeaderWord.PartNumber) || (words.Is(PriceWord.OwnNumber) && IsVaried(column, mostDistinct)))
        {
            return IsRowId(column) ? Claim.RowId : Claim.Own;
        }

        if (
            column.Header.IsPrice
            || column.Header.Label is not null
            || words.Has(PriceWord.Setting | PriceWord.Shop)
            || !IsVaried(column, mostDistinct)
        )
        {
            return words.Has(PriceWord.Foreign) || !order.Is(HeaderWord.Item) ? Claim.None : Claim.Name;
        }

        if (order.Is(HeaderWord.Item | HeaderWord.Name) || words.Is(PriceWord.Name | PriceWord.Description))
        {
            var asWords = words.Is(PriceWord.Description) ? Claim.Text : Claim.Name;
            return order.Is(HeaderWord.Item) && LooksLikeCodes(column) && !column.IsCounter ? Claim.Qualified : asWords;
        }

        return ByNumberWords(column);
    }

    private static Claim ByNumberWords(PriceColumn column)
    {
        var words = column.Words;
        var order = column.OrderWords;
        var isNumber = words.Has(PriceWord.Number) || HeaderWords.Classify(column.Written).IsPartNumber;
        if (words.Has(PriceWord.Foreign))
        {
            var isOfThisProduct =
                order.Is(HeaderWord.OtherNumber | HeaderWord.MakerNumber)
                || order.Has(HeaderWord.Maker | HeaderWord.Seller)
                    && order.Has(HeaderWord.PartNumber | HeaderWord.Sku | HeaderWord.Item);
            return isOfThisProduct || words.Has(PriceWord.Number) && order.Has(HeaderWord.Maker)
                ? Claim.Foreign
                : Claim.None;
        }

        if (isNumber)
        {
            return IsRowId(column) ? Claim.RowId : Claim.Qualified;
        }

        var saysNothing = words.Anywhere == 0 && order.Anywhere == 0;
        if (
            !saysNothing
            || column.Values[0].Text.Contains("://", StringComparison.Ordinal)
            || column.IsCounter
            || column.HoldsDates
            || column.ShowsDecimals
            || column.ShowsMoney
        )
        {
            return Claim.None;
        }

        // Whole numbers may be anything, unless they lead the row.
        if (column.IsNumeric && column.Values.All(cell => cell.Text.All(char.IsAsciiDigit)))
        {
            return column.Index == 0 ? Claim.Unnamed : Claim.None;
        }

        return LooksLikeCodes(column) || (column.Index == 0 && column.Written.Length == 0) ? Claim.Unnamed : Claim.Text;
    }

    private static bool IsRowId(PriceColumn column) =>
        column.Values.All(cell => cell.Text.All(char.IsAsciiDigit))
        && (column.IsCounter || HeaderWords.Normalise(column.Written).Split(' ')[^1] == "id");

    private static bool IsVaried(PriceColumn column, int mostDistinct) => column.DistinctCount * 2 > mostDistinct;

    private static bool LooksLikeCodes(PriceColumn column) =>
        PriceColumn.Mostly(column.Values, cell =>
            cell.Text.Length <= 40
            && cell.Text.Any(char.IsDigit)
            && cell.Text.Count(char.IsWhiteSpace) <= (cell.Text.Any(char.IsLower) ? 0 : 2)
        );
}
