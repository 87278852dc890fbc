using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Frame;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Raises the doubt about a text that nothing explains, unless it is one of the customer's habits.</summary>
internal sealed class Unexplained(DoubtList doubts, KnownSkus known, ReadHints hints, ProductWords orderedProducts)
{
    private const int MaxPassageLength = 500;
    private const int MaxWordsInAPassage = 20;
    private const Mark Unsettling =
        Mark.Cancelled | Mark.NotWanted | Mark.NotFitted | Mark.Alternative | Mark.Unsettled;

    private HashSet<int> rowsAskedAbout = [];

    /// <summary>It has words that are known to take something back. The doubt is then a remark, and says so.</summary>
    public static bool IsKnownRemark(string text)
    {
        var words = ProseWords.Of(text);
        var hasDigits = text.Any(char.IsDigit);
        var addsSome = hasDigits && words.Has(Prose.Addition);
        var namesUnit =
            !hasDigits && HeaderWords.Of(text).Has(HeaderWord.Quantity) && Measure.InHeader(text) is not null;
        return addsSome || namesUnit || words.Has(Prose.Change) || Marks.Of(text).Has(Unsettling);
    }

    public static bool IsKnownRemarkBeside(RequestedLine line)
    {
        var words = ProseWords.Of(line.Unread);
        var hedges = line.Table is null ? words.Has(Prose.Hedge) : words.StartsWith(Prose.Hedge);
        return hedges || words.Has(Prose.Change) || Marks.Of(line.Unread).Has(Unsettling);
    }

    /// <summary>These doubts quote their row's text already, and say more about it.</summary>
    public void NoteOtherDoubts() =>
        rowsAskedAbout = doubts.RowsWith(
            DoubtCode.Multiplier,
            DoubtCode.SkuNotQuoted,
            DoubtCode.SkuInText,
            DoubtCode.UnreadNumber,
            DoubtCode.SplitNumber,
            DoubtCode.SwallowedRow
        );

    /// <summary>The sentence's unexplained terms that are not in the description of the line's product either.</summary>
    public List<Term> NotOfProduct(Sentence sentence, RequestedLine line)
    {
        if (sentence.Unexplained.Count == 0)
        {
            return [];
        }

        var description = line.Listed is null ? null : known.DescriptionOf(line.Listed);
        var own = new ProductWords([description ?? ""]);
        return sentence.Unexplained.Where(term => !own.Has(term)).ToList();
    }

    public static Passage PassageOf(Sentence sentence, int row, KnownSkus known, ProductWords orderedProducts)
    {
        // Another order has other parts, so what names one is no standing text.
        var namesPart = sentence.Unexplained.Any(orderedProducts.AreNamedBy) || known.In(sentence.Text).Count > 0;
        return PassageOf(row, sentence.Text, sentence.Unexplained, namesPart ? null : HabitKeys.OfText(sentence.Text));
    }

    /// <summary>For a sentence in rows of its own.</summary>
    public void AddText(Sentence sentence, IReadOnlyList<int> rows)
    {
        if (!rows.Any(rowsAskedAbout.Contains))
        {
            var code = IsKnownRemark(sentence.Text) ? DoubtCode.Remark : DoubtCode.UnreadText;
            Add(code, PassageOf(sentence, rows[0], known, orderedProducts), rows);
        }
    }

    /// <summary>For the words beside an item in its own line.</summary>
    public void AddBeside(RequestedLine line, string wholeLine, Sentence beside, IReadOnlyList<Term> words)
    {
        var isRemark = IsKnownRemarkBeside(line);
        if (isRemark || !rowsAskedAbout.Contains(line.Row))
        {
            var passage = PassageOf(line.Row, wholeLine, words, HabitKeys.OfText(beside.Text));
            Add(isRemark ? DoubtCode.Remark : DoubtCode.UnreadText, passage, [line.Row]);
        }
    }

    /// <summary>For a note in a cell of an item's row.</summary>
    public void AddCell(int row, string text, IReadOnlyList<Term> words, bool isRemark)
    {
        if (isRemark || !rowsAskedAbout.Contains(row))
        {
            var code = isRemark ? DoubtCode.Remark : DoubtCode.UnreadText;
            Add(code, PassageOf(row, text, words, HabitKeys.OfText(text)), [row]);
        }
    }

    public void AddColumn(string name, Passage passage, IEnumerable<int> rows)
    {
        if (!IsHabit(passage, hints))
        {
            doubts.Add(DoubtCode.UnreadColumn, passage, rows, subject: name);
        }
    }

    private static Passage PassageOf(int row, string text, IReadOnlyList<Term> words, string? habit)
    {
        var marked = words.Select(term => Wording.Shorten(term.Text, 60)).Distinct().Take(MaxWordsInAPassage).ToList();
        var isTooLong = text.Length > MaxPassageLength;
        return new Passage(row, Wording.Shorten(text, MaxPassageLength), marked, isTooLong ? null : habit);
    }

    private void Add(DoubtCode code, Passage passage, IEnumerable<int> rows)
    {
        if (!IsHabit(passage, hints))
        {
            doubts.Add(code, passage, rows);
        }
    }

    public static bool IsHabit(Passage passage, ReadHints hints) =>
        passage.Habit is not null && hints.Habits?.Contains(passage.Habit) == true;
}
