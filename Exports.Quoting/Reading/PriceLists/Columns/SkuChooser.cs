namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds the seller's own number, from headers and values.</summary>
internal static class SkuChooser
{
    public const string Field = "skuColumn";

    private const int MaxCodeLength = 40;

    /// <summary>How likely a column is to hold the SKUs, from the least to the most.</summary>
    private enum Rank
    {
        None,
        Description,
        Name,

        /// <summary>A barcode, or a maker's or vendor's number.</summary>
        ForeignNumber,

        /// <summary>Digits that may only number the rows.</summary>
        RowId,

        /// <summary>Codes under a header that says nothing.</summary>
        UnnamedCodes,

        /// <summary>A number with a further word, as in "Catalogue ref".</summary>
        QualifiedNumber,
        OwnNumber,
        Sku,
    }

    public static void Choose(PriceLayout layout)
    {
        var filled = layout.Free.Where(column => column.Values.Count > 0).ToList();
        var mostDistinct = filled.Where(MayIdentify).Select(column => column.DistinctCount).DefaultIfEmpty().Max();
        var ranks = filled.ToDictionary(column => column, column => RankOf(column, mostDistinct));
        var candidates = filled
            .Where(column => ranks[column] != Rank.None)
            .OrderByDescending(column => ranks[column])
            .ToList();
        if (candidates.Count == 0)
        {
            UseEmptyColumnOrAsk(layout, filled);
            return;
        }

        var best = candidates[0];
        var hasRival = candidates.Exists(other => ranks[other] == ranks[best] && !other.Repeats(best));

        // With the seller's own column empty, or a name beside a number that may only count rows, the best is a guess.
        var ownColumnIsEmpty = layout.Free.Any(column =>
            column.Values.Count == 0 && column.OrderWords.Has(HeaderWord.Sku)
        );
        var standsIn = ownColumnIsEmpty && ranks[best] < Rank.OwnNumber;
        var mayCountRows = ranks[best] == Rank.RowId && best.IsCounter && !best.OrderWords.Is(HeaderWord.PartNumber);
        if (hasRival || standsIn || (mayCountRows && candidates.Count > 1))
        {
            layout.Questions.Add(new Question(Field, candidates));
        }
        else
        {
            layout.Use(best, PriceField.Sku);
        }
    }

    /// <summary>The header names a product's number or its name.</summary>
    public static bool Identifies(string header) =>
        HeaderWords.Classify(header).Role is ColumnRole.Sku or ColumnRole.Description
        || PriceWords.Of(header).Is(PriceWord.OwnNumber | PriceWord.Name | PriceWord.Description);

    private static bool MayIdentify(PriceColumn column) =>
        !column.IsCounter && (!column.IsNumeric || Identifies(column.Written));

    // An empty column headed "SKU" is read, so that its rows are reported as faults.
    private static void UseEmptyColumnOrAsk(PriceLayout layout, List<PriceColumn> filled)
    {
        if (layout.Free.FirstOrDefault(column => column.OrderWords.Is(HeaderWord.Sku)) is { } empty)
        {
            layout.Use(empty, PriceField.Sku);
        }
        else
        {
            layout.Questions.Add(new Question(Field, filled));
        }
    }

    private static Rank RankOf(PriceColumn column, int mostDistinct)
    {
        var words = column.Words;
        var orderWords = column.OrderWords;
        var isVaried = column.DistinctCount * 2 > mostDistinct;
        if (orderWords.Is(HeaderWord.Sku) || (words.Is(PriceWord.OwnNumber) && orderWords.Has(HeaderWord.Sku)))
        {
            return Rank.Sku;
        }

        if (orderWords.Is(HeaderWord.PartNumber) || (words.Is(PriceWord.OwnNumber) && isVaried))
        {
            return IsRowId(column) ? Rank.RowId : Rank.OwnNumber;
        }

        var isPrice = column.Header.IsPrice || column.Header.Label is not null;
        if (isPrice || words.Has(PriceWord.Setting | PriceWord.Shop) || !isVaried)
        {
            return orderWords.Is(HeaderWord.Item) && !words.Has(PriceWord.Foreign) ? Rank.Name : Rank.None;
        }

        if (orderWords.Is(HeaderWord.Item) && LooksLikeCodes(column) && !column.IsCounter)
        {
            return Rank.QualifiedNumber;
        }

        if (words.Is(PriceWord.Description))
        {
            return Rank.Description;
        }

        if (orderWords.Is(HeaderWord.Item | HeaderWord.Name) || words.Is(PriceWord.Name))
        {
            return Rank.Name;
        }

        if (words.Has(PriceWord.Foreign))
        {
            return NumbersThisProduct(column) ? Rank.ForeignNumber : Rank.None;
        }

        if (words.Has(PriceWord.Number) || HeaderWords.Classify(column.Written).IsPartNumber)
        {
            return IsRowId(column) ? Rank.RowId : Rank.QualifiedNumber;
        }

        return column.HasUnknownHeader ? RankByValues(column) : Rank.None;
    }

    // "EAN" and "Vendor part no" do, "Vendor no" does not.
    private static bool NumbersThisProduct(PriceColumn column)
    {
        var words = column.OrderWords;
        var namesFirm = words.Has(HeaderWord.Maker | HeaderWord.Seller);
        var namesPart = words.Has(HeaderWord.PartNumber | HeaderWord.Sku | HeaderWord.Item);
        var isMakersNumber = words.Has(HeaderWord.Maker) && column.Words.Has(PriceWord.Number);
        return words.Is(HeaderWord.OtherNumber | HeaderWord.MakerNumber) || (namesFirm && namesPart) || isMakersNumber;
    }

    private static Rank RankByValues(PriceColumn column)
    {
        var holdsLinks = column.Values[0].Text.Contains("://", StringComparison.Ordinal);
        if (holdsLinks || column.IsCounter || column.HoldsDates || column.ShowsDecimals || column.ShowsMoney)
        {
            return Rank.None;
        }

        // Whole numbers may be anything, unless they lead the row.
        if (column.IsNumeric && HoldsOnlyDigits(column))
        {
            return column.Index == 0 ? Rank.UnnamedCodes : Rank.None;
        }

        var leadsWithoutHeader = column.Index == 0 && column.Written.Length == 0;
        return leadsWithoutHeader || LooksLikeCodes(column) ? Rank.UnnamedCodes : Rank.Description;
    }

    private static bool IsRowId(PriceColumn column)
    {
        var endsWithId = HeaderWords.Normalise(column.Written).Split(' ')[^1] == "id";
        return HoldsOnlyDigits(column) && (column.IsCounter || endsWithId);
    }

    private static bool HoldsOnlyDigits(PriceColumn column) =>
        column.Values.All(cell => cell.Text.All(char.IsAsciiDigit));

    private static bool LooksLikeCodes(PriceColumn column) => column.Values.Mostly(cell => LooksLikeCode(cell.Text));

    // "AB 100 X" is a code, "Bolt M8" a name.
    private static bool LooksLikeCode(string text)
    {
        var mostSpaces = text.Any(char.IsLower) ? 0 : 2;
        return text.Length <= MaxCodeLength && text.Any(char.IsDigit) && text.Count(char.IsWhiteSpace) <= mostSpaces;
    }
}
