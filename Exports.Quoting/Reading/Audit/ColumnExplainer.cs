using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Frame;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Accounts for the columns that were not read: each describes the part, or its cells are harmless, or it is a doubt.</summary>
internal sealed class ColumnExplainer(
    AuditedTable table,
    Arithmetic arithmetic,
    KnownSkus known,
    Unexplained unexplained,
    bool hasMultiplier
)
{
    private const int MaxRecurringValues = 8;
    private const int MaxTextsRemembered = 5000;
    private const int MinDigitsInAnIdentifier = 4;

    private readonly Dictionary<string, Sentence> sentences = [];

    public void Check()
    {
        CheckQuantityHeader();
        foreach (var column in table.Others.Concat(SparseColumns()))
        {
            if (IsFlag(column))
            {
                CheckFlags(column);
            }
            else if (IsStatus(column))
            {
                DoubtColumn(column);
            }
            else if (HoldsNotes(column))
            {
                CheckNotes(column);
            }
            else if (IsKnownByHeader(column) || IsKnownByValues(column))
            {
                CheckForRemarks(column);
            }
            else if (column.Header.Length == 0)
            {
                CheckNotes(column);
            }
            else
            {
                DoubtColumn(column);
            }
        }
    }

    private static bool IsFlag(AuditedColumn column) =>
        column.Role is ColumnRole.Populate or ColumnRole.DoNotPopulate or ColumnRole.Cancelled or ColumnRole.Included;

    private static bool IsStatus(AuditedColumn column) => HeaderWords.Of(column.Header).Has(HeaderWord.Status);

    // A CAD tool puts the part's value under "Comment".
    private bool HoldsNotes(AuditedColumn column)
    {
        var header = HarmlessWords.AnyLanguage.KindOf(HarmlessWords.Fold(column.Header));
        var isHeadedAsNotes = column.Role == ColumnRole.Note || header.HasFlag(WordKind.Note);
        var holdsValues = table.Designators is not null && IsFilledThroughout(column);
        return isHeadedAsNotes && !holdsValues;
    }

    /// <summary>Those whose first entry comes below the rows that were sampled.</summary>
    private IEnumerable<AuditedColumn> SparseColumns()
    {
        var seen = table
            .Others.Select(column => column.Index)
            .Append(table.Source.SkuColumn)
            .Append(table.Source.QuantityColumn)
            .ToHashSet();
        foreach (var line in table.Items)
        {
            for (var index = 0; index < line.Cells.Cells.Length; index++)
            {
                var cell = line.Cells[index];
                if (!cell.IsEmpty && !cell.Is(Look.Hidden) && seen.Add(index))
                {
                    var header = table.Source.Header?[index].Text ?? "";
                    yield return new AuditedColumn(
                        index,
                        table.Source.ColumnNames.ElementAtOrDefault(index) ?? header,
                        header,
                        [cell]
                    );
                }
            }
        }
    }

    private bool IsKnownByHeader(AuditedColumn column)
    {
        if (column == table.Designators || HeaderWords.Of(column.Header).Is(HeaderWord.RequiredDate))
        {
            return true;
        }

        // "Delivered" and "already have" count what is no longer wanted. "In stock" may be the seller's own figure.
        if (column.Role is not (ColumnRole.Unknown or ColumnRole.Stock or ColumnRole.Note))
        {
            return true;
        }

        var words = Term.In(HeaderWords.Normalise(column.Header)).FindAll(term => term.Shape == TermShape.Word);
        var describes = words.Count > 0 && words.TrueForAll(IsColumnWord);
        var isSellersStock =
            column.Role == ColumnRole.Stock && table.Others.Exists(other => other.Role == ColumnRole.Price);
        return describes || (isSellersStock && !words.Exists(Sentence.IsTelling)) || IsShortfallsStock(column);
    }

    // Other checks hold the quantity against what is needed and what is in stock.
    private bool IsShortfallsStock(AuditedColumn column) =>
        column.Role == ColumnRole.Stock && table.Others.Exists(other => other.Role == ColumnRole.Quantity);

    private static bool IsColumnWord(Term term) =>
        HarmlessWords.AnyLanguage.KindOf(term.Folded).HasFlag(WordKind.Column);

    private bool IsKnownByValues(AuditedColumn column)
    {
        if (column.Sample.Exists(cell => IsYesOrNo(cell.Text)) && !column.IsNumeric)
        {
            return false;
        }

        if (column.IsNumeric)
        {
            var areIdentifiers = column.Sample.TrueForAll(cell => cell.Text.Length > MinDigitsInAnIdentifier);
            var isLineNumber =
                column.Sample[0].Text is "0" or "1" or "10" && (column.OnlyRises || column.Sample.Count == 1);

            // Other checks ask whether these are the quantity, or a pack's size.
            var isBareColumn = table.Source.Header is null && IsFilledThroughout(column);
            var isChecked = isBareColumn || HeaderWords.Of(column.Header).Is(HeaderWord.Per);
            var isAllZero = CellsOf(column).All(cell => cell.Text == "0");
            return column.HasDecimals
                || isAllZero
                || areIdentifiers
                || isLineNumber
                || isChecked
                || arithmetic.IsMoney(column);
        }

        var allHarmless = column.Sample.TrueForAll(cell => IsIdentifier(cell.Text) || SentenceOf(cell.Text).IsHarmless);
        return (allHarmless && !HasTellingHeader(column)) || DescribesEachPart(column);
    }

    private bool HasTellingHeader(AuditedColumn column) => SentenceOf(column.Header).HasTellingWord;

    // Every part has its own text there. A status repeats itself, and notes are scattered.
    private bool DescribesEachPart(AuditedColumn column)
    {
        var distinct = column.Sample.DistinctBy(cell => cell.Text).Count();
        var isVaried = distinct == column.Sample.Count || distinct > MaxRecurringValues;
        var isEnough = column.Sample.Count > 2 || column.Header.Length == 0;
        var hasTellingWord =
            column.Sample.Count(cell => SentenceOf(cell.Text).HasTellingWord) * 10 > column.Sample.Count;
        return isVaried && isEnough && IsFilledThroughout(column) && !hasTellingWord && !HasTellingHeader(column);
    }

    private bool IsFilledThroughout(AuditedColumn column)
    {
        var sampled = Math.Min(table.Items.Count, Files.SheetSample.Size);
        return column.Sample.Count * 10 >= sampled * 9;
    }

    private static bool IsYesOrNo(string text) => Marks.IsYes(text) || Marks.Of(text).Is(Mark.No);

    private static bool IsIdentifier(string text) =>
        Marks.IsBlank(text)
        || (text.Any(char.IsDigit) && !text.Contains(' ') && text.Length >= MinDigitsInAnIdentifier);

    // "Qty returned" and "Qty per month" are not what is wanted, or not all of it.
    private void CheckQuantityHeader()
    {
        if (table.Quantity is not { } quantity)
        {
            return;
        }

        var words = HeaderWords.Of(quantity.Header);
        var isPerPeriod = words.Has(HeaderWord.Per) && ProseWords.Of(quantity.Header).Has(Prose.Time);
        var telling = SentenceOf(quantity.Header).Unexplained.Where(Sentence.IsTelling);
        var isPerUnknown = words.Has(HeaderWord.Per) && !hasMultiplier && !IsKnownWord(quantity.Header.Split(' ')[^1]);
        if (isPerPeriod || isPerUnknown || telling.Any(term => HeaderWords.Of(term.Text).Anywhere == 0))
        {
            var passage = new Passage(HeaderRow, quantity.Name, [quantity.Name], KeyOf(quantity));
            unexplained.AddColumn(quantity.Name, passage, table.Rows);
        }
    }

    // A quantity per board is the usual list for one build.
    private static bool IsKnownWord(string word) =>
        HeaderWords.Of(word).Anywhere != 0
        || ProseWords.Of(word).Has(Prose.Builds)
        || ProseWords.Of($"{word}s").Has(Prose.Builds);

    private void CheckFlags(AuditedColumn column)
    {
        foreach (var (line, text) in CellsOf(column))
        {
            if (!IsYesOrNo(text) && HeaderWords.Classify(text).Role != column.Role && !IsUsualFlag(column, text))
            {
                unexplained.AddCell(line.Row, text, SentenceOf(text).Reading.Terms, isRemark: true);
            }
        }
    }

    // What most rows say under "Fitted" is that tool's word for yes.
    private static bool IsUsualFlag(AuditedColumn column, string text) =>
        column.Sample.Count > 1 && column.Sample.Count(cell => cell.Text == text) * 2 > column.Sample.Count;

    private void CheckNotes(AuditedColumn column)
    {
        foreach (var (line, text) in CellsOf(column))
        {
            var words = unexplained.NotOfProduct(SentenceOf(text), line);
            if (words.Count > 0 && !IsAboutThePartAlone(text, line))
            {
                unexplained.AddCell(line.Row, text, words, Unexplained.IsKnownRemark(text));
            }
        }
    }

    // A specification such as "25V, X7R", a unit that was read, or the line's own quantity once more.
    private bool IsAboutThePartAlone(string text, RequestedLine line)
    {
        var tokens = Tokens.Of(text, known);
        if (tokens is [{ Kind: TokenKind.Count } count])
        {
            return count.IsMeasurement || count.Quantity.Number.WithDecimalPoint == line.Quantity?.Value;
        }

        // "Alternative: XY-1" names a second source, and leaves the row as it is.
        var colon = text.IndexOf(':');
        if (colon > 0 && Marks.Of(text[..colon]).Is(Mark.Alternative) && !SentenceOf(text[colon..]).HasTellingWord)
        {
            return true;
        }

        var isItsUnit = line.Quantity?.Unit is { } unit && Measure.Parse(text)?.Unit == unit;
        var isSpecification = tokens.TrueForAll(token =>
            token.Kind is TokenKind.Code or TokenKind.Break || token.IsMeasurement
        );
        return isItsUnit || isSpecification;
    }

    /// <summary>A column that describes the part may still have a remark put into it.</summary>
    private void CheckForRemarks(AuditedColumn column)
    {
        // DNP is also a manufacturer.
        if (column.Role == ColumnRole.Manufacturer || column.Meaning.IsPartNumber)
        {
            return;
        }

        foreach (var (line, text) in CellsOf(column).Where(cell => cell.Text.Any(char.IsLetter)))
        {
            var mark = Marks.Of(text);
            var isMark = mark.Has(Mark.NotFitted | Mark.Cancelled) || mark.Is(Mark.Unsettled);
            if (isMark)
            {
                unexplained.AddCell(line.Row, text, SentenceOf(text).Unexplained, isRemark: true);
            }
            else if (NamesUnreadPack(column, text))
            {
                unexplained.AddCell(line.Row, text, SentenceOf(text).Reading.Terms, isRemark: false);
            }
            else if (AfterthoughtIn(text) is { } afterthought)
            {
                var words = unexplained.NotOfProduct(SentenceOf(afterthought), line);
                if (words.Exists(Sentence.IsTelling))
                {
                    unexplained.AddCell(line.Row, text, words, isRemark: false);
                }
            }
        }
    }

    // "Box w/250" says that the quantity counts boxes, in a way that was not understood.
    private static bool NamesUnreadPack(AuditedColumn column, string text)
    {
        var isAboutPacks = column.Role is ColumnRole.PackSize or ColumnRole.Unit or ColumnRole.Unknown;
        if (!isAboutPacks || !text.Any(char.IsDigit) || Measure.Parse(text) is not null)
        {
            return false;
        }

        var firstWord = text.Split(' ')[0];
        return Units.IsKnown(firstWord) && Units.DimensionOf(Units.NameOf(firstWord)) == Dimension.Container;
    }

    // What follows a bracket or a dash: "Hex bolt (already bought)".
    private static string? AfterthoughtIn(string text)
    {
        var start = Math.Max(text.LastIndexOf('('), text.LastIndexOf(" - ", StringComparison.Ordinal));
        return start > 0 ? text[start..] : null;
    }

    private void DoubtColumn(AuditedColumn column)
    {
        var byValue = CellsOf(column).ToLookup(cell => cell.Text, cell => cell.Line.Row);
        if (column.IsNumeric || byValue.Count > MaxRecurringValues)
        {
            var passage = new Passage(HeaderRow, column.Name, [column.Name], KeyOf(column));
            unexplained.AddColumn(column.Name, passage, byValue.SelectMany(rows => rows));
            return;
        }

        // Staff who have confirmed "open" have not confirmed "closed".
        foreach (var rows in byValue)
        {
            var value = Wording.Shorten(rows.Key, SkuText.MaxLength);
            unexplained.AddColumn(column.Name, new Passage(rows.First(), value, [value], KeyOf(column, value)), rows);
        }
    }

    private int HeaderRow => Math.Max(0, table.Source.Header?.Number ?? 0);

    private string KeyOf(AuditedColumn column, string? value = null) =>
        HabitKeys.OfColumn(table.Source.ColumnNames, column.Name, value);

    private IEnumerable<(RequestedLine Line, string Text)> CellsOf(AuditedColumn column)
    {
        foreach (var line in table.Items)
        {
            var cell = line.Cells[column.Index];
            if (column.Index != line.SkuColumn && !cell.Is(Look.Struck) && !Marks.IsBlank(cell.Text))
            {
                yield return (line, cell.Text);
            }
        }
    }

    private Sentence SentenceOf(string text)
    {
        if (!sentences.TryGetValue(text, out var sentence))
        {
            sentence = new Sentence(text);
            if (sentences.Count < MaxTextsRemembered)
            {
                sentences[text] = sentence;
            }
        }

        return sentence;
    }
}
