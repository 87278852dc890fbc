using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Reads lines of text as a list: a mail's body, or what stands around a table.</summary>
internal sealed class TypedList(KnownSkus known, char? separator)
{
    private const int MostLinesInABlock = 3;
    private const int MostWordsInAName = 4;

    /// <summary>Every line gives at least one entry.</summary>
    /// <param name="followsList">A table above has shown that the list has begun.</param>
    public List<Entry> Read(List<Row> rows, bool followsList = false)
    {
        var isNumbered = IsNumbered(rows);
        var (entries, habit) = (
            new List<Entry>(rows.Count),
            new DecimalHabit(rows.SelectMany(CountsIn), [], separator)
        );
        var lastAsking = followsList ? -1 : (int?)null;
        foreach (var (place, row) in rows.Index())
        {
            var line = new TypedLine(row.Line, known, isNumbered);
            if (HiddenOrStruck(row) is { } reason)
            {
                entries.Add(new(row) { Skip = reason });
            }
            else if (Asks(line))
            {
                entries.AddRange(line.Requests.Select(request => ToEntry(row, request, habit)));
                lastAsking = row.Number;
            }
            else
            {
                var isNote =
                    Remarks.IsRemark(line)
                    || (
                        !line.IsBulleted && !Remarks.MayAddSomething(line) && StandsApart(line, rows, place, lastAsking)
                    );
                entries.Add(isNote ? Entry.Note(row) : Entry.Unpriced(row, FaultCode.Unexplained));
            }
        }

        JoinBlocks(entries);
        SettleUncounted(entries);
        return entries;
    }

    /// <summary>What a title, a signature or a stray line in a table asks for, if it passes <paramref name="isConvincing"/>.</summary>
    public List<Entry> ReadLine(Row row, TypedLine line, Predicate<Request> isConvincing) =>
        line.Requests.Exists(isConvincing)
            ? [.. line.Requests.Select(request => ToEntry(row, request, new DecimalHabit([], [], separator)))]
            : [];

    private static bool Asks(TypedLine line) =>
        line.Requests.Exists(request => request.Listed is not null)
        || (
            line.Requests.Count > 0
            && !Remarks.IsMailField(line.Text)
            && !IsLabelledFigure(line)
            && !ProseWords.IsTotalLabel(line.Requests[0].Part)
        );

    private static bool IsLabelledFigure(TypedLine line) =>
        Remarks.IsLabelled(line.Text) && !line.Tokens.Exists(token => token.IsMarked);

    private static SkipReason? HiddenOrStruck(Row row) =>
        row switch
        {
            { Hidden: true } => SkipReason.Hidden,
            _ when row.Filled.All(cell => cell.Is(Look.Struck)) => SkipReason.StruckOut,
            _ => null,
        };

    // A title comes before the list, and a heading after a gap. Below it, a name or a whole sentence is no part.
    private static bool StandsApart(TypedLine line, List<Row> rows, int place, int? lastAsking)
    {
        var (row, words) = (rows[place], line.Text.Split(' '));
        var isHeading =
            ProseWords.Of(line.Text).Is(Prose.Heading | Prose.Summary)
            || line.Text.StartsWith('#')
            || !line.Text.Any(char.IsLower);
        var headsNext =
            rows.ElementAtOrDefault(place + 1)?.Number == row.Number + 1 && rows[place + 1].Line.Any(char.IsDigit);
        var isName =
            words.Length <= MostWordsInAName
            && words.All(word => word.Length == 0 || !char.IsLower(word[0]))
            && place >= rows.Count - MostLinesInABlock;
        var isSentence = words.Length > MostWordsInAName && line.Text[^1] is '.' or '!' or '?';
        return lastAsking is null
            || (isHeading && headsNext)
            || isSentence
            || (row.Number != lastAsking + 1 && (headsNext || isName));
    }

    private Entry ToEntry(Row row, Request request, DecimalHabit habit)
    {
        var isExact = request.Listed is null || known.FindExact(request.Part) is not null;
        var entry = new Entry(row)
        {
            Sku = isExact ? request.Part : request.Listed!,
            Listed = request.Listed,
            AsWritten = isExact ? null : request.Part,
            Unread = request.Unread,
            Skip =
                Marks.Of(request.Unread) is var mark && mark.Is(Mark.Cancelled | Mark.NotWanted)
                    ? SkipReason.Cancelled
                    : null,
        };
        if (request.Counts is not [var count])
        {
            var several = Wording.QuotedList(request.Counts.Select(other => other.Text));
            Fault none = request.BadCount is null
                ? new(FaultCode.NoQuantity)
                : new(FaultCode.NotAQuantity, Wording.Quoted(request.BadCount));
            return entry with { Fault = request.Counts.Count == 0 ? none : new(FaultCode.SeveralQuantities, several) };
        }

        var amount = Amount.Of(habit.Read(count.Quantity.Number), count.Quantity.Measure);
        return entry with
        {
            Amount = amount,
            QuantityCell = new Cell(count.Text),
            Skip = entry.Skip ?? (amount.Value == 0 ? SkipReason.ZeroQuantity : null),
            Fault = request.Part.Length == 0 ? new(FaultCode.NoSku) : null,
        };
    }

    private IEnumerable<Cell> CountsIn(Row row) =>
        Tokens.Of(row.Line, known).Where(token => token.Kind == TokenKind.Count).Select(token => new Cell(token.Text));

    // 1, 2, 3 down the left, with a count besides on each of those lines.
    private bool IsNumbered(List<Row> rows)
    {
        var led = rows.Take(SheetSample.Size)
            .Select(row => Tokens.Of(row.Line, known))
            .Where(tokens => tokens is [{ Kind: TokenKind.Count, IsMarked: false }, ..])
            .ToList();
        return led.Count > 1
            && led.Index()
                .All(line =>
                    line.Item[0].Text == $"{line.Index + 1}"
                    && line.Item.Skip(1).Any(token => token is { Kind: TokenKind.Count, IsMeasurement: false })
                );
    }

    // A part on one line, and its count alone on a line soon after.
    private static void JoinBlocks(List<Entry> entries)
    {
        var (waiting, hasLoneCount) = (-1, false);
        for (var place = 0; place < entries.Count; place++)
        {
            var entry = entries[place];
            if (
                entry is { Fault.Code: FaultCode.NoSku, Amount: not null }
                && waiting >= 0
                && place - waiting <= MostLinesInABlock
                && !hasLoneCount
            )
            {
                entries[waiting] = entries[waiting] with
                {
                    Amount = entry.Amount,
                    QuantityCell = entry.QuantityCell,
                    Fault = null,
                    Skip = entry.Skip,
                };
                for (var inside = waiting + 1; inside <= place; inside++)
                {
                    entries[inside] = Entry.Note(entries[inside].Row);
                }

                waiting = -1;
            }
            else if (entry.Fault?.Code != FaultCode.Unexplained && entry.Skip != SkipReason.NotAnItem)
            {
                // A count before any part shows that they come the other way round.
                hasLoneCount |= entry.Fault?.Code == FaultCode.NoSku;
                waiting = entry is { Fault.Code: FaultCode.NoQuantity, Skip: null } ? place : -1;
            }
        }
    }

    // A list with no count at all asks for one of each. In any other, a sentence that names a counted part again asks for nothing.
    private static void SettleUncounted(List<Entry> entries)
    {
        var counted = entries.Where(entry => entry.Amount is not null).Select(entry => entry.Key).ToHashSet();
        for (var place = 0; place < entries.Count; place++)
        {
            if (entries[place] is { Fault.Code: FaultCode.NoQuantity, Skip: null } entry)
            {
                var isSentence =
                    ProseWords.Of(entry.Unread).Has(Prose.Courtesy | Prose.Terms)
                    || Remarks.IsMailField(entry.Row.Line);
                if (counted.Count == 0)
                {
                    entries[place] = entry with { Amount = new(1), Fault = null };
                }
                else if (isSentence && counted.Contains(entry.Key))
                {
                    entries[place] = Entry.Note(entry.Row);
                }
            }
        }
    }
}
