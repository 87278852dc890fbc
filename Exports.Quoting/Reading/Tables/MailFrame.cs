using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Tables;

/// <summary>Parts what a mail says from its signature and from the earlier mails that it quotes. Other files are all body.</summary>
internal sealed record MailFrame(List<Row> Body, List<Row> Signature, List<Row> History)
{
    private const int LongestSignature = 40;
    private const int MostWordsInASignOff = 6;

    public static MailFrame Of(List<Row> rows, KnownSkus known)
    {
        var start = Enumerable.Range(0, rows.Count).FirstOrDefault(place => StartsHistory(rows, place), rows.Count);
        var fresh = rows[..start];
        List<Row> history = [.. fresh.FindAll(IsQuoted), .. rows[start..]];
        fresh.RemoveAll(IsQuoted);
        var signature = fresh[SignOffIn(fresh, known)..];
        fresh.RemoveRange(fresh.Count - signature.Count, signature.Count);
        return new(fresh, signature, history);
    }

    /// <summary>The latest of the quoted mails joins the body.</summary>
    public MailFrame Opened(KnownSkus known)
    {
        var quoted = History.ConvertAll(row => IsQuoted(row) ? Row.Unsplit(row.Number, row.Line[1..]) ?? row : row);
        var preamble = quoted.TakeWhile(row => !AsksForPart(row, known)).ToList();
        var inner = Of(quoted[preamble.Count..], known);
        return inner with
        {
            Body = [.. Body.Concat(preamble).Concat(inner.Body).OrderBy(row => row.Number)],
            Signature = [.. Signature, .. inner.Signature],
        };
    }

    // ">=5" and ">100" compare.
    private static bool IsQuoted(Row row) =>
        row.StartsWith('>') && row.Line is not ['>', '=' or (>= '0' and <= '9'), ..];

    public static bool IsField(string line, Prose name) =>
        line.IndexOf(':') is > 0 and < 12 and var colon && ProseWords.Of(line[..colon]).Is(name);

    public static bool AsksForPart(Row row, KnownSkus known) =>
        row.Filled.Any(cell => known.Find(cell) is not null)
        || Tokens.Of(row.Line, known).Exists(token => token.Kind == TokenKind.Sku || token.IsMarked);

    // "On Monday, A wrote:", "-----Original Message-----", or the From, Sent and To lines that Outlook writes below a reply.
    private static bool StartsHistory(List<Row> rows, int place)
    {
        var row = rows[place];
        if (
            place + 1 == rows.Count
            || !(row.StartsWith('-') || Array.Exists(row.Cells, cell => cell.Text.Contains(':')))
        )
        {
            return false;
        }

        var line = row.Line;
        if (line.EndsWith(':') || line.StartsWith("--", StringComparison.Ordinal))
        {
            // Where marks show what is quoted, an answer may stand below it.
            return ProseWords.Of(line).Has(Prose.History) && !IsQuoted(row) && !IsQuoted(rows[place + 1]);
        }

        var fields = rows.Skip(place + 1).Take(line.Contains('@') ? 1 : 2);
        return place > 0 && IsField(line, Prose.Sender) && fields.All(field => IsField(field.Line, Prose.MailField));
    }

    // The first sign-off below the last part. A postscript may name parts below it.
    private static int SignOffIn(List<Row> rows, KnownSkus known)
    {
        var signOff = rows.Count;
        for (var place = rows.Count - 1; place > Math.Max(0, rows.Count - LongestSignature); place--)
        {
            var line = rows[place].Line;
            var gloss = ProseWords.Of(rows[place].Line);
            if (!gloss.StartsWith(Prose.Postscript) && AsksForPart(rows[place], known))
            {
                break;
            }

            var isShort = line.Count(character => character == ' ') < MostWordsInASignOff && !line.Any(char.IsDigit);
            signOff = line == "--" || (isShort && gloss.StartsWith(Prose.SignOff)) ? place : signOff;
        }

        return signOff;
    }
}
