using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Frame;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>
/// Accounts for every sentence and cell that was not used: it is harmless on named evidence, or it is a doubt that
/// quotes it. So a gap in the lists of words costs a look at the desk, and never a wrong quote.
/// </summary>
internal sealed class Explainer
{
    private const int MaxWordsInAHeading = 2;

    // A file with more rows of text than this has a doubt about the rest, unread.
    private const int MaxRowsJudged = 20_000;

    private readonly Evidence evidence;
    private readonly Unexplained unexplained;
    private readonly ProductWords orderedProducts;

    public Explainer(Evidence evidence, DoubtList doubts)
    {
        this.evidence = evidence;
        var skus = evidence.Items.Select(line => line.Listed).OfType<string>();
        orderedProducts = ProductWords.Of(skus, evidence.Known);
        unexplained = new Unexplained(doubts, evidence.Known, evidence.Hints, orderedProducts);
    }

    public void CheckText()
    {
        unexplained.NoteOtherDoubts();
        CheckRowsWithoutItems();
        foreach (var line in evidence.Lines.Where(line => line.Skip is null))
        {
            var isUnpriced = !line.IsItem || (line.Listed is null && evidence.Known.CanCheck);
            if (isUnpriced)
            {
                CheckUnpriced(line);
            }
            else if (line.Unread.Length > 0)
            {
                CheckWordsBeside(line);
            }
        }
    }

    /// <summary>Call it after the table's other checks, whose doubts it does not repeat.</summary>
    public void CheckColumns(AuditedTable table, Arithmetic arithmetic)
    {
        unexplained.NoteOtherDoubts();
        new ColumnExplainer(table, arithmetic, evidence.Known, unexplained, evidence.Hints.HasMultiplier).Check();
    }

    private void CheckRowsWithoutItems()
    {
        var asking = evidence.Lines.Where(line => line.Skip is not (SkipReason.NotAnItem or SkipReason.QuotedMail));
        var itemRows = asking.Select(line => line.Row).ToHashSet();
        var headers = evidence.Headers.DistinctBy(header => header.Line).ToList();

        // A count may stand on a line of its own, below its part.
        var counts = evidence
            .Items.Where(line => line.Table is null)
            .Select(line => line.QuantityCell.Text)
            .ToHashSet();

        // A part's subtotal, or its rows before they were regrouped, are counted elsewhere.
        var counted = evidence.Lines.Where(line => line is { Skip: SkipReason.NotAnItem, Listed: not null });
        var countedRows = counted.Select(line => line.Row).ToHashSet();
        var rows = evidence
            .Notes.Where(row => !countedRows.Contains(row.Number))
            .Where(row => row.Filled.Any() && !row.Hidden && !row.IsAmong(headers) && !counts.Contains(row.Line))
            .DistinctBy(row => row.Number)
            .OrderBy(row => row.Number)
            .ToList();

        var listRows = evidence.Items.Select(line => line.Row).DefaultIfEmpty(itemRows.FirstOrDefault()).ToList();
        var firstRow = headers.Select(header => header.Number).Append(listRows.Min()).Min();
        var frame = new DocumentFrame(
            rows.Take(MaxRowsJudged),
            (firstRow, listRows.Max()),
            hasTable: headers.Count > 0
        );
        foreach (var row in frame.Rows)
        {
            foreach (var sentence in row.Sentences.Where(sentence => !IsExplained(sentence, row, itemRows)))
            {
                unexplained.AddText(sentence, row.Numbers);
            }
        }

        foreach (var row in rows.Skip(MaxRowsJudged).Take(1))
        {
            unexplained.AddText(new Sentence(row.Line), [row.Number]);
        }
    }

    private bool IsExplained(Sentence sentence, TextRow row, HashSet<int> itemRows)
    {
        var isHeadingsNumber =
            row.Sentences.Count > 1 && sentence == row.Sentences[0] && !sentence.Text.Any(char.IsLetter);
        if (isHeadingsNumber || CountsTheLines(sentence, itemRows.Count))
        {
            return true;
        }

        // "Washers", above the washers.
        var headsItems = itemRows.Contains(row.Numbers[^1] + 1) && sentence.Reading.Terms.Count <= MaxWordsInAHeading;
        if (headsItems && sentence.Unexplained.All(orderedProducts.AreNamedBy))
        {
            return true;
        }

        var place = IsMailField(row.Row.Line) ? Place.Frame : row.Place;
        if (place.Excuse(sentence, orderedProducts.AreNamedBy) || IsStatistic(sentence, row) || OpensHistory(sentence))
        {
            return true;
        }

        if (!evidence.Hints.HasMultiplier || sentence.HasTellingWord)
        {
            return false;
        }

        // The sender has said for how many builds it is, so a title may say so too.
        var tokens = Tokens.Of(sentence.Text, evidence.Known);
        return BuildCount.InTitle(sentence.Text, tokens) is not null;
    }

    // "12 lines priced", under twelve of them.
    private static bool CountsTheLines(Sentence sentence, int lines) =>
        sentence.Unexplained is [var count, var word]
        && count.Text == $"{lines}"
        && (ProseWords.Of(word.Text).Is(Prose.Statistic) || HeaderWords.Of(word.Text).Is(HeaderWord.LineNumber));

    // "Total, 15" and "Component count: 45". The arithmetic checks a total of quantities.
    private static bool IsStatistic(Sentence sentence, TextRow row)
    {
        var label = row.Row.Filled.Select(cell => cell.Text).FirstOrDefault(text => text.Any(char.IsLetter)) ?? "";
        label = label.Split(':')[0].TrimEnd("0123456789., ".ToCharArray());
        var isLabel =
            ProseWords.IsTotalLabel(label) || label.Split(' ').All(word => ProseWords.Of(word).Has(Prose.Statistic));
        var isOnlyLabelAndFigures = sentence.Unexplained.All(term =>
            term.Shape != TermShape.Word || label.Contains(term.Text)
        );
        return (isLabel || label.Length == 0) && isOnlyLabelAndFigures;
    }

    // An unpriced row explains a missing line, but not what it may say about the others.
    private void CheckUnpriced(RequestedLine line)
    {
        var isProse = line.Table is null || (line.Quantity is null && line.Cells.Filled.Count() <= 2);
        if (!isProse || line.Cells.IsAside)
        {
            return;
        }

        var sentence = new Sentence(line.Cells.Line);
        if (sentence.HasTellingWord || ProseWords.Of(sentence.Text).Has(Prose.Change))
        {
            unexplained.AddText(sentence, [line.Row]);
        }
    }

    private void CheckWordsBeside(RequestedLine line)
    {
        var beside = new Sentence(line.Unread);
        var words = unexplained.NotOfProduct(beside, line);

        // "Also" has brought in this very item.
        words.RemoveAll(term => ProseWords.Of(term.Text).Is(Prose.And));

        // In a table the SKU stood within a description, whose other words describe the part.
        var describes = line.Table is not null && !beside.HasTellingWord && !Unexplained.IsKnownRemark(line.Unread);
        if (words.Count > 0 && !describes)
        {
            var whole = line.Table is null ? line.Cells.Line : line.Text;
            unexplained.AddBeside(line, whole, beside, words);
        }
    }

    // "On Monday, Sales wrote:" is a mail program's own line.
    private static bool OpensHistory(Sentence sentence)
    {
        var isMarked = sentence.Text.EndsWith(':') || sentence.Text.StartsWith("--", StringComparison.Ordinal);
        return isMarked && ProseWords.Of(sentence.Text).Has(Prose.History) && !sentence.HasTellingWord;
    }

    private static bool IsMailField(string line)
    {
        var colon = line.IndexOfAny([':', '：']);
        return colon > 0 && ProseWords.Of(line[..colon]).Is(Prose.Sender | Prose.MailField);
    }
}
