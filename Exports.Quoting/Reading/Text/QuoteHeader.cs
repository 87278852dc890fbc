using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>
/// The lines that a mail program writes above an earlier mail: an introduction such as "On Monday, Ann wrote:" or
/// "Forwarded message", fields such as From, Sent and To, or both.
/// </summary>
/// <param name="End">The position of the first row below it.</param>
/// <param name="Reason">What its introduction says. Outlook writes the same fields for a reply and a forward.</param>
/// <param name="Fields">Those lines, without their quote marks.</param>
internal sealed partial record QuoteHeader(int End, bool HasIntroduction, QuotingReason Reason, List<string> Fields)
{
    private const MailWord AnyField = MailWord.From | MailWord.Sent | MailWord.Subject | MailWord.Field;
    private const int MaxFields = 12;

    /// <summary>The earlier mail's subject.</summary>
    public string Subject => ValueOf(MailWord.Subject) ?? "";

    /// <summary>A printed request has From, To and Date too, but nothing that only a mail program would write.</summary>
    public bool MayBeLetterhead
    {
        get
        {
            var hasTime = ValueOf(MailWord.Sent) is not null || Fields.Exists(TimeOfDay().IsMatch);
            var hasAddressAndSubject = ValueOf(MailWord.From)?.Contains('@') == true && Subject.Length > 0;
            return !HasIntroduction && !hasTime && !hasAddressAndSubject;
        }
    }

    /// <summary>The header that begins at this position, if one does.</summary>
    public static QuoteHeader? At(List<Row> rows, int position)
    {
        if (position + 1 == rows.Count || !MayBeginHeader(rows[position]))
        {
            return null;
        }

        var line = WithoutQuoteMarks(rows[position]);
        if (ReasonInIntroduction(line) is { } reason)
        {
            // What someone "wrote:" follows at once, even if it begins with "Date:".
            var fieldsBelow = reason == QuotingReason.Reply ? [] : FieldsFrom(rows, position + 1);
            return new QuoteHeader(position + 1 + fieldsBelow.Count, HasIntroduction: true, reason, fieldsBelow);
        }

        if (!MailWords.HasLabel(line, MailWord.From))
        {
            return null;
        }

        var fields = FieldsFrom(rows, position);
        var fewestFields = line.Contains('@') ? 2 : 3;
        if (fields.Count < fewestFields)
        {
            return null;
        }

        return new QuoteHeader(position + fields.Count, HasIntroduction: false, QuotingReason.Unknown, fields);
    }

    /// <summary>A long "On Monday at 10:15, Ann wrote:" is wrapped, and its date then stands on the line above.</summary>
    public static bool IsWrappedIntroduction(Row above, Row introduction) =>
        above.Number + 1 == introduction.Number && HasTimestamp(above) && !TimeOfDay().IsMatch(introduction.Line);

    public static bool HasTimestamp(Row row) => TimeOfDay().IsMatch(row.Line) && Year().IsMatch(row.Line);

    public static string WithoutQuoteMarks(Row row) => row.Line.TrimStart('>', ' ');

    private string? ValueOf(MailWord label)
    {
        var line = Fields.Find(line => MailWords.HasLabel(line, label));
        return line is null ? null : MailWords.ValueOf(line);
    }

    // Every row of every file is asked, so this looks at no words.
    private static bool MayBeginHeader(Row row) =>
        row.StartsWith('-')
        || row.StartsWith('>')
        || Array.Exists(row.Cells, cell => cell.Text.AsSpan().ContainsAny(':', '：'));

    /// <returns>Null if the line is no introduction.</returns>
    private static QuotingReason? ReasonInIntroduction(string line)
    {
        var endsWithColon = line.EndsWith(':') || line.EndsWith('：');
        if (!endsWithColon && !line.StartsWith("--", StringComparison.Ordinal))
        {
            return null;
        }

        var words = MailWords.Of(line);
        if (words.Has(MailWord.Wrote) || DateAndAddress().IsMatch(line))
        {
            return QuotingReason.Reply;
        }

        if (words.Has(MailWord.Forwarded))
        {
            return QuotingReason.Forward;
        }

        if (words.Has(MailWord.Original))
        {
            return QuotingReason.Unknown;
        }

        return null;
    }

    private static List<string> FieldsFrom(List<Row> rows, int first)
    {
        var fields = new List<string>();
        for (var position = first; position < rows.Count && fields.Count < MaxFields; position++)
        {
            var line = WithoutQuoteMarks(rows[position]);
            if (!MailWords.HasLabel(line, AnyField))
            {
                break;
            }

            fields.Add(line);
        }

        return fields;
    }

    [GeneratedRegex(@"[0-9]:[0-5][0-9]")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"20[0-9]{2}")]
    private static partial Regex Year();

    // "2026年11月3日(火) 10:15 Ann <ann@example.com>:" has no verb, and is the same in every language.
    [GeneratedRegex(@"[0-9]:[0-5][0-9].{0,120}@[\w.-]{1,80}>\s?[:：]$")]
    private static partial Regex DateAndAddress();
}
