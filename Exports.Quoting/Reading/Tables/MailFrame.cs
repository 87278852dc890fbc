using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Tables;

/// <summary>Parts what a mail says from its signature and from the earlier mails that it quotes. Other files are all body.</summary>
internal sealed record MailFrame(List<Row> Body, List<Row> Signature, List<Row> History)
{
    private const int LongestSignature = 40;
    private const int MaxWordsInSignOff = 6;

    public static MailFrame Of(List<Row> rows, KnownSkus known)
    {
        var history = MailHistory.Of(rows, known);
        var body = history.Own;
        var signature = body[FindSignOff(body, known)..];
        body.RemoveRange(body.Count - signature.Count, signature.Count);
        return new MailFrame(body, signature, history.Quoted);
    }

    /// <summary>
    /// The frame whose body holds the list. A mail that asks for nothing itself is read with the mail that it quotes.
    /// Unless that was forwarded, the audit doubts all that is read from it.
    /// </summary>
    public static MailFrame ToRead(List<Row> rows, KnownSkus known)
    {
        var frame = Of(rows, known);
        if (frame.History.Count == 0)
        {
            return frame;
        }

        var hasOwnList = frame.Body.Exists(row => AsksForPart(row, known) || row.Filled.Any(HeaderRow.IsNumber));
        return hasOwnList ? frame : frame.Opened(known);
    }

    /// <summary>The first of the quoted mails that asks for a part joins the body.</summary>
    private MailFrame Opened(KnownSkus known)
    {
        var quoted = History.ConvertAll(WithoutFirstQuoteMark);
        var aboveList = quoted.TakeWhile(row => !AsksForPart(row, known)).ToList();
        var headers = HeaderRowsIn(quoted, aboveList.Count);
        var inner = Of(quoted[aboveList.Count..], known);

        var body = Body.Concat(aboveList.Except(headers)).Concat(inner.Body).OrderBy(row => row.Number);
        return new MailFrame(body.ToList(), [.. Signature, .. inner.Signature], [.. headers, .. inner.History]);
    }

    public static bool IsField(string line, Prose name)
    {
        var end = MailWords.EndOfLabel(line);
        return end > 0 && ProseWords.Of(line[..end]).Is(name);
    }

    public static bool AsksForPart(Row row, KnownSkus known) => MailHistory.AsksForPart(row, known);

    private static Row WithoutFirstQuoteMark(Row row)
    {
        if (!MailHistory.HasQuoteMark(row))
        {
            return row;
        }

        return Row.Unsplit(row.Number, row.Line[1..]) ?? row;
    }

    /// <summary>What mail programs wrote among the first rows. A subject is left out, since its sender wrote it.</summary>
    private static List<Row> HeaderRowsIn(List<Row> rows, int count)
    {
        var headerRows = new List<Row>();
        var position = 0;
        while (position < count)
        {
            var header = QuoteHeader.At(rows, position);
            if (header is null || header.MayBeLetterhead)
            {
                position++;
                continue;
            }

            headerRows.AddRange(rows[position..Math.Min(header.End, count)]);
            position = header.End;
        }

        headerRows.RemoveAll(row => MailWords.HasLabel(row.Line, MailWord.Subject));
        return headerRows;
    }

    /// <summary>The position of the first sign-off below the last part. A postscript may name parts below it.</summary>
    private static int FindSignOff(List<Row> rows, KnownSkus known)
    {
        var signOff = rows.Count;
        var highest = Math.Max(0, rows.Count - LongestSignature);
        for (var position = rows.Count - 1; position > highest; position--)
        {
            var line = rows[position].Line;
            var words = ProseWords.Of(line);
            if (!words.StartsWith(Prose.Postscript) && AsksForPart(rows[position], known))
            {
                break;
            }

            var isShort = line.Count(character => character == ' ') < MaxWordsInSignOff && !line.Any(char.IsDigit);
            if (line == "--" || (isShort && words.StartsWith(Prose.SignOff)))
            {
                signOff = position;
            }
        }

        return signOff;
    }
}
