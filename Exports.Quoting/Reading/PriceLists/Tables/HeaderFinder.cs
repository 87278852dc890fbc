namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Tells a price table's header from titles, headings and rows.</summary>
/// <param name="namedColumns">The headers that the seller named.</param>
internal sealed class HeaderFinder(IReadOnlyList<string> namedColumns)
{
    private const int RowsSearched = 100;
    private const int LongestHeader = 80;
    private const int MostWordsInHeader = 8;
    private const int MostDigitsInBreak = 6;

    // A row scores one for each known header, and more for those that matter.
    private const int MostKnownHeadersCounted = 6;
    private const int KeyHeaderScore = 3;
    private const int ConvincingScore = 4;

    /// <summary>Null for a sheet whose rows have no header.</summary>
    public Row? First(IReadOnlyList<Row> rows)
    {
        // The keys of a JSON or XML file.
        if (rows[0].Number == 0)
        {
            return rows[0];
        }

        if (HighestScoring(rows) is { } best)
        {
            var isAboveRows = rows.TakeWhile(row => row != best).Count(HasFigure) < 3;
            if (StartsTable(best) || (isAboveRows && Score(best) >= ConvincingScore))
            {
                return best;
            }
        }

        return InUnknownLanguage(rows);
    }

    /// <summary>It names both a product and a price, so clearly that it can stand anywhere.</summary>
    public bool StartsTable(Row row)
    {
        if (!MayBeHeader(row) || !row.Filled.Any(IdentifiesProduct))
        {
            return false;
        }

        var words = row.Filled.Where(cell => !IsWholeNumber(cell)).ToList();
        var numbers = row
            .Filled.Where(IsWholeNumber)
            .Select(cell => int.Parse(cell.Text, CultureInfo.InvariantCulture))
            .ToList();
        if (numbers.Count == 0)
        {
            var hasNamedPrice = words.Exists(IsNamed) && words.Count(IdentifiesProduct) > 1;
            var startsLikeRow = words[0].Text.Any(char.IsAsciiDigit) && !NamesPrice(words[0]);
            return (hasNamedPrice || words.Exists(NamesPrice)) && !startsLikeRow;
        }

        // "Part, 1, 10, 100" is a header. "A-1, 1, item, 12, USD" is a row, though it has an item and rising numbers.
        var numbersRise = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        var startsWithProduct = row.Filled.First() == words[0] && IdentifiesProduct(words[0]);
        return numbersRise && startsWithProduct && (numbers.Count > 1 || words.Exists(NamesPrice));
    }

    /// <summary>A heading that gives new quantities to the columns of the table that it is in.</summary>
    public static bool RenamesBreaks(Row row) =>
        MayBeHeader(row) && row.Filled.Count(IsBreakLabel) > 1 && row.Filled.Count(cell => !IsBreakLabel(cell)) < 3;

    /// <summary>The two rows are one header, such as "Price" over "1-9" and "10+".</summary>
    public static bool AreOneHeader(Row upper, Row lower)
    {
        var areNeighbours = upper.Number > 0 && lower.Number == upper.Number + 1;
        if (
            !areNeighbours
            || !MayBeHeader(upper)
            || !MayBeHeader(lower)
            || upper.SaysTheSameAs(lower)
            || IsTitle(upper)
        )
        {
            return false;
        }

        var priceColumn = Array.FindIndex(upper.Cells, 1, cell => new PriceHeader(cell.Text).IsPrice);
        if (priceColumn < 0)
        {
            return false;
        }

        var filled = Enumerable
            .Range(0, lower.Cells.Length)
            .Where(column => !lower[column].IsEmpty && !lower[column].Is(Look.Continued))
            .ToList();
        var ofProduct = filled.Where(column => column < priceColumn || IdentifiesProduct(upper[column].Text));
        if (ofProduct.Any(column => !IsKnownHeader(lower[column])))
        {
            return false;
        }

        var underPrice = filled.Where(column => column >= priceColumn).Select(column => lower[column]).ToList();
        var numbers = underPrice.Count(IsWholeNumber);
        if (numbers == 0)
        {
            return underPrice.Exists(QualifiesPrice);
        }

        return numbers > 1 && underPrice.Count == filled.Count;
    }

    public static bool HasFigure(Row row) => row.Filled.Count() > 1 && row.Filled.Any(IsFigure);

    public static bool IsBreakLabel(Cell cell) => new PriceHeader(cell.Text).Label is { IsMarked: true };

    private Row? HighestScoring(IReadOnlyList<Row> rows)
    {
        Row? best = null;
        var bestScore = 0;
        foreach (var (index, row) in rows.Take(RowsSearched).Index())
        {
            var score = Score(row);
            if (score > bestScore)
            {
                best = row;
                bestScore = score;
            }
            else if (best is not null && StartsTable(best) && rows.Skip(index).Take(2).All(HasFigure))
            {
                break;
            }
        }

        return best;
    }

    // A full row of unknown words right above the first figures.
    private static Row? InUnknownLanguage(IReadOnlyList<Row> rows)
    {
        var firstFigures = rows.TakeWhile(row => !HasFigure(row)).Count();
        if (firstFigures == 0 || firstFigures == rows.Count)
        {
            return null;
        }

        var above = rows[firstFigures - 1];
        var isFull = above.Filled.Count() >= rows[firstFigures].Filled.Count();
        return isFull && !above.Line.Any(char.IsAsciiDigit) ? above : null;
    }

    private int Score(Row row)
    {
        if (row.Filled.Count() < 2 || !MayBeHeader(row) || (row.Filled.Any(IsWholeNumber) && !StartsTable(row)))
        {
            return 0;
        }

        var keyHeaders = row.Filled.Count(IsNamed);
        keyHeaders += row.Filled.Any(IdentifiesProduct) ? 1 : 0;
        keyHeaders += row.Filled.Any(NamesPrice) ? 1 : 0;
        var knownHeaders = row.Filled.Count(cell => IsKnownHeader(cell) || NamesPrice(cell));
        return Math.Min(knownHeaders, MostKnownHeadersCounted) + (KeyHeaderScore * keyHeaders);
    }

    // Breaks may be headed by whole numbers, but no header is an amount.
    private static bool MayBeHeader(Row row) => row.Cells.Length > 1 && !Array.Exists(row.Cells, IsAmount);

    private static bool IsAmount(Cell cell)
    {
        if (!cell.Text.AsSpan().ContainsAnyInRange('0', '9') || IsWholeNumber(cell))
        {
            return false;
        }

        // "100 pcs" heads a break.
        var price = PriceText.Parse(cell);
        return price.Kind == PriceKind.Amount && (price.Basis is null || price.Currency is not null);
    }

    private static bool IsFigure(Cell cell) =>
        PriceText.Parse(cell).Kind == PriceKind.Amount || BreakList.Parse(cell.Text) is not null;

    private static bool IsTitle(Row row) => row.Filled.Count() == 1 && row.Line.Count(char.IsWhiteSpace) > 3;

    private static bool IsWholeNumber(Cell cell) =>
        cell.Text.Length is > 0 and <= MostDigitsInBreak && cell.Text[0] != '0' && cell.Text.All(char.IsAsciiDigit);

    private static bool IsKnownHeader(Cell cell) =>
        HeaderWords.IsOneHeader(cell.Text) || PriceWords.Of(cell.Text).Whole != 0;

    private static bool QualifiesPrice(Cell cell)
    {
        var header = new PriceHeader(cell.Text);
        return header.IsPrice
            || header.IsPlain
            || header.Label is { IsMarked: true }
            || PriceBasis.Parse(cell.Text) is not null;
    }

    private static bool IdentifiesProduct(string text) =>
        text.Length is > 0 and <= LongestHeader && SkuChooser.Identifies(text);

    private bool IdentifiesProduct(Cell cell) =>
        (IdentifiesProduct(cell.Text) && !cell.Text.Any(char.IsAsciiDigit))
        || IsNamed(cell)
        || HeaderWords.Of(cell.Text).Is(HeaderWord.LineNumber);

    private static bool NamesPrice(Cell cell)
    {
        var header = new PriceHeader(cell.Text);
        if (header.Label is { IsMarked: true })
        {
            return true;
        }

        var isShort = cell.Text.Count(char.IsWhiteSpace) < MostWordsInHeader;
        return header.IsPrice && isShort && !header.Words.Has(PriceWord.OnRequest);
    }

    // One letter is a column's letter, not its header.
    private bool IsNamed(Cell cell) =>
        cell.Text.Length > 1 && namedColumns.Contains(cell.Text, StringComparer.OrdinalIgnoreCase);
}
