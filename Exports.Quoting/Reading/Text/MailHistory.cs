namespace Exports.Quoting.Reading.Text;

/// <summary>A text's rows, parted into what its sender wrote and the earlier mails that it quotes.</summary>
/// <param name="Quoted">The earlier mails, with their headers.</param>
internal sealed record MailHistory(List<Row> Own, List<Row> Quoted)
{
    public static MailHistory Of(List<Row> rows, KnownSkus known)
    {
        var history = new MailHistory(new List<Row>(rows.Count), []);
        for (var position = 0; position < rows.Count; position++)
        {
            var row = rows[position];
            if (HasQuoteMark(row))
            {
                history.Quoted.Add(row);
                continue;
            }

            // Fields at the very top are the header of this mail, which was pasted whole.
            var header = QuoteHeader.At(rows, position);
            if (header is null || (position == 0 && !header.HasIntroduction))
            {
                history.Own.Add(row);
                continue;
            }

            history.TakeBackWrappedLine(row, header, known);

            // Where marks show what is quoted, an answer may stand below it. Without them, all the rest is quoted.
            if (HasQuoteMark(rows[position + 1]))
            {
                history.Quoted.Add(row);
                continue;
            }

            history.Quoted.AddRange(rows[position..]);
            break;
        }

        return history;
    }

    /// <summary>A line such as ">=5" or ">100" compares, and quotes nothing.</summary>
    public static bool HasQuoteMark(Row row) =>
        row.StartsWith('>') && row.Line is not ['>', '=' or (>= '0' and <= '9'), ..];

    public static bool AsksForPart(Row row, KnownSkus known)
    {
        if (row.Filled.Any(cell => known.Find(cell) is not null))
        {
            return true;
        }

        var tokens = Tokens.Of(row.Line, known);
        if (tokens.Exists(token => token.Kind == TokenKind.Sku))
        {
            return true;
        }

        // In "3 de noviembre de 2026 10:15", "3 de" only looks like a count.
        return tokens.Exists(token => token.IsMarked) && !QuoteHeader.HasTimestamp(row);
    }

    /// <summary>
    /// Whether the first list in the earlier mails was passed on to be quoted. Each mail on the way to it must be a
    /// forward: the history of a forwarded reply is still history.
    /// </summary>
    /// <param name="subject">Empty for a text that did not come as a mail.</param>
    public bool IsForwarded(string subject, KnownSkus known)
    {
        var reasonInSubject = MailSubject.ReasonIn(subject);
        var isForwarded = reasonInSubject == QuotingReason.Forward;
        var position = 0;
        while (position < Quoted.Count)
        {
            var header = QuoteHeader.At(Quoted, position);
            if (header is null)
            {
                if (AsksForPart(Quoted[position], known))
                {
                    break;
                }

                position++;
                continue;
            }

            if (!IsHeaderOfForward(header, reasonInSubject))
            {
                return false;
            }

            isForwarded = true;
            reasonInSubject = MailSubject.ReasonIn(header.Subject);
            position = header.End;
        }

        return isForwarded;
    }

    /// <summary>What the sender wrote between quoted lines. It means something only beside the line that it answers.</summary>
    public List<Row> InlineAnswers()
    {
        var marked = Quoted.FindAll(HasQuoteMark);
        if (marked.Count == 0)
        {
            return [];
        }

        return Own.FindAll(row => row.Number > marked[0].Number && row.Number < marked[^1].Number);
    }

    private static bool IsHeaderOfForward(QuoteHeader header, QuotingReason reasonInSubject)
    {
        if (header.Reason != QuotingReason.Unknown)
        {
            return header.Reason == QuotingReason.Forward;
        }

        if (reasonInSubject != QuotingReason.Unknown)
        {
            return reasonInSubject == QuotingReason.Forward;
        }

        return header.MayBeLetterhead;
    }

    private void TakeBackWrappedLine(Row introduction, QuoteHeader header, KnownSkus known)
    {
        if (header.Reason != QuotingReason.Reply || Own.Count == 0)
        {
            return;
        }

        var above = Own[^1];
        if (QuoteHeader.IsWrappedIntroduction(above, introduction) && !AsksForPart(above, known))
        {
            Own.RemoveAt(Own.Count - 1);
            Quoted.Add(above);
        }
    }
}
