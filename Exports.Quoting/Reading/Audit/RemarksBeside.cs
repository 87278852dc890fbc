using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Does another cell of a quoted row say that it is not wanted, or not in that number?</summary>
internal static class RemarksBeside
{
    private const int ShortRemark = 30;

    public static void Check(AuditedTable table, KnownSkus known, DoubtList doubts)
    {
        // DNP is also a manufacturer.
        foreach (
            var column in table.Others.Where(column =>
                column.Role != ColumnRole.Manufacturer && !column.Meaning.IsPartNumber
            )
        )
        {
            var isNote =
                column.Role == ColumnRole.Note
                || column.Header.Length == 0
                || HeaderWords.Of(column.Header).Has(HeaderWord.Status);
            foreach (var line in table.Items)
            {
                var cell = line.Cells[column.Index];
                bool IsRemark() =>
                    cell.Text.Any(char.IsLetter)
                    && (Unsettles(cell.Text, isNote) || (isNote && Recounts(cell.Text, line, known)));
                if (!cell.Is(Look.Struck) && (IsUnknownFlag(cell.Text, column) || IsRemark()))
                {
                    doubts.Add(DoubtCode.Remark, line.Row, Wording.Quoted(cell.Text));
                }
            }
        }
    }

    private static bool IsUnknownFlag(string text, AuditedColumn column) =>
        column.Role is ColumnRole.Populate or ColumnRole.DoNotPopulate or ColumnRole.Cancelled or ColumnRole.Included
        && !Marks.IsBlank(text)
        && !Marks.IsYes(text)
        && !Marks.Of(text).Is(Mark.No)
        && column.Sample.Count(cell => cell.Text == text) * 2
            <= column.Sample.Count + (column.Sample.Count == 1 ? 1 : 0)
        && HeaderWords.Classify(text).Role != column.Role;

    private static bool Unsettles(string text, bool isNote)
    {
        var mark = Marks.Of(text);
        return mark.Has(Mark.NotFitted | Mark.Cancelled) || mark.Is(Mark.Unsettled) || (isNote && UnsettlesAsNote());

        bool UnsettlesAsNote() =>
            mark.StartsWith(Mark.Unsettled | Mark.NotWanted)
            || (mark.Has(Mark.Unsettled) && text.Length < ShortRemark)
            || IsAlternativeFor(text, mark)
            || ProseWords.Of(text).Has(Prose.Change);
    }

    // "Alternative for line 2" marks this row; "Alternative: B-2" only names another part.
    private static bool IsAlternativeFor(string text, Gloss<Mark> mark) =>
        mark.StartsWith(Mark.Alternative | Mark.Or)
        && text.Split(' ') is [_, var second, ..]
        && ProseWords.Of(second).Is(Prose.Relation);

    // "x3", "2 spare", "for 5 boards", "boxes".
    private static bool Recounts(string text, RequestedLine line, KnownSkus known)
    {
        if (
            line.Quantity?.Unit is null
            && text.Length > 2
            && Measure.Parse(text) is { } unit
            && (unit.IsPack || unit.Unit != Units.Piece)
        )
        {
            return true;
        }

        if (!text.Any(char.IsDigit))
        {
            return ProseWords.Of(text).Has(Prose.Builds) && HeaderWords.Of(text).StartsWith(HeaderWord.Per);
        }

        var tokens = Tokens.Of(text, known);
        var isAboutCount = tokens.Count <= 4 || ProseWords.Of(text).Has(Prose.Addition);
        return (BuildCount.Stated(text, tokens) is { } builds && builds != line.Quantity?.Value)
            || (isAboutCount && tokens.Exists(IsAnotherCount));

        bool IsAnotherCount(Token token) =>
            token is { Kind: TokenKind.Count, IsMeasurement: false }
            && token.Quantity.Number.WithDecimalPoint != line.Quantity?.Value
            && (token.IsMarked || ProseWords.Of(text).Has(Prose.Addition));
    }
}
