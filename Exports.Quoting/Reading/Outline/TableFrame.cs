using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Outline;

/// <summary>
/// Skips the rows of a table that belong to the document around it: totals, tax, empty rows of a form, terms, addresses
/// and signatures. The audit still has to explain their words.
/// </summary>
internal sealed class TableFrame
{
    private const int FewestWordsInARemark = 3;

    private readonly List<RequestedLine> lines;
    private readonly Layout layout;
    private readonly FrameEvidence evidence;

    private TableFrame(List<RequestedLine> lines, Layout layout, KnownSkus known)
    {
        this.lines = lines;
        this.layout = layout;
        evidence = new FrameEvidence(layout, new PartShapes(lines.Where(IsCounted)), known);
    }

    public static void Skip(List<RequestedLine> lines, Layout layout, KnownSkus known)
    {
        if (lines.TrueForAll(line => line.Skip is not null || (line.IsItem && line.Listed is not null)))
        {
            return;
        }

        var frame = new TableFrame(lines, layout, known);
        var looks = frame.LookAtEachRow();
        frame.SkipFrameRows(looks);
        frame.SkipFooter(looks);
        frame.SkipRemarksOnCountedParts();
    }

    private static bool IsCounted(RequestedLine line) => line.Skip is null && line.Quantity is not null;

    private RowLook[] LookAtEachRow()
    {
        var looks = new RowLook[lines.Count];
        var amountAbove = 0m;
        foreach (var (index, line) in lines.Index())
        {
            looks[index] = LookAt(line, amountAbove);
            if (looks[index] == RowLook.Part && IsCounted(line) && layout.Amount is { } column)
            {
                var amount = Numeral.Parse(line.Cells[column.Index])?.WithDecimalPoint;
                amountAbove += amount is > 0 and < 1e15m ? amount.Value : 0;
            }
        }

        return looks;
    }

    private RowLook LookAt(RequestedLine line, decimal amountAbove)
    {
        if (line.Skip == SkipReason.NotAnItem)
        {
            // A heading or a rule may have parts below it.
            var isTotal = line.Cells.Filled.Any(cell => ProseWords.IsTotalLabel(cell.Text));
            var isRemark = line.Cells.Line.Count(char.IsWhiteSpace) >= FewestWordsInARemark;
            var introduces = line.Cells.Filled.Last().Text.EndsWith(':');
            var isField = DocumentLabels.Of(line.Cells.Filled.First().Text) != DocumentLabel.None;
            var isProse = isRemark && !introduces && ProseWords.Of(line.Cells.Line).Has(Prose.Courtesy | Prose.Terms);
            return isTotal || isField || isProse ? RowLook.Frame : RowLook.Unclear;
        }

        var isDamagedPart = line.Fault?.Code is FaultCode.SkuIsError or FaultCode.SeveralSkus or FaultCode.LostDigits;
        if (line.Skip is not null || line.Listed is not null || line.Table is null || isDamagedPart)
        {
            return RowLook.Part;
        }

        return evidence.Of(line, amountAbove);
    }

    private void SkipFrameRows(RowLook[] looks)
    {
        for (var index = 0; index < lines.Count; index++)
        {
            if (looks[index] == RowLook.Frame)
            {
                SkipRow(index);
            }
        }
    }

    // The footer starts below the last item: at a total, a label or a sentence, or after a gap.
    private void SkipFooter(RowLook[] looks)
    {
        var lastItem = LastItem(looks);
        if (lastItem < 0)
        {
            return;
        }

        var lastEvidence = Array.FindLastIndex(looks, look => look is RowLook.Frame or RowLook.Footer);
        var hasStarted = false;
        for (var index = lastItem + 1; index < lines.Count; index++)
        {
            var look = looks[index];
            var followsGap = lines[index].Row > lines[index - 1].Row + 1;
            var isSetApart = followsGap && look != RowLook.Part && (look == RowLook.Text || index < lastEvidence);
            hasStarted |= isSetApart || look is RowLook.Frame or RowLook.Footer;
            if (hasStarted && look != RowLook.Part)
            {
                SkipRow(index);
            }
        }
    }

    private int LastItem(RowLook[] looks)
    {
        for (var index = lines.Count - 1; index >= 0; index--)
        {
            // In a table without quantities, every row counts as one piece.
            var line = lines[index];
            var mayBePart =
                looks[index] == RowLook.Part || (looks[index] == RowLook.Unclear && layout.Quantity is null);
            if (mayBePart && line.Quantity is not null && line.Skip != SkipReason.NotAnItem)
            {
                return index;
            }
        }

        return -1;
    }

    // "AB-100 must be zinc plated" speaks of a row above, and is no second request.
    private void SkipRemarksOnCountedParts()
    {
        var remarks = Enumerable.Range(0, lines.Count).Where(index => IsSentenceAboutPart(lines[index])).ToList();
        if (remarks.Count == 0)
        {
            return;
        }

        var counted = lines.Where(IsCounted).Select(line => line.Key).ToHashSet();
        foreach (var index in remarks.Where(index => counted.Contains(lines[index].Key)))
        {
            lines[index] = RequestedLine.Note(lines[index].Cells, layout.Source);
        }
    }

    private static bool IsSentenceAboutPart(RequestedLine line)
    {
        if (line is not { Skip: null, Quantity: null, Match.By: MatchedBy.SkuInText } || line.Cells.Filled.Count() > 1)
        {
            return false;
        }

        var words = line.Unread.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length > FewestWordsInARemark && !ProseWords.Of(line.Unread).Has(Prose.Addition | Prose.Enquiry);
    }

    private void SkipRow(int index) => lines[index] = lines[index] with { Skip = SkipReason.NotAnItem };
}
