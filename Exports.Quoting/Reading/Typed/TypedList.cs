using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Reads lines of text as a list: a mail's body, or what stands around a table.</summary>
internal sealed class TypedList(KnownSkus known, char? separator)
{
    private const int MostLinesInABlock = 3;
    private const int MostWordsInAName = 4;

    /// <summary>Every line gives at least one requested line.</summary>
    /// <param name="followsList">A table above has shown that the list has begun.</param>
    public List<RequestedLine> Read(List<Row> rows, bool followsList = false)
    {
        var isNumbered = IsNumbered(rows);
        var lines = new List<RequestedLine>(rows.Count);
        var habit = new DecimalHabit(rows.SelectMany(CountsIn), [], separator);
        var lastAsking = followsList ? -1 : (int?)null;
        foreach (var (place, row) in rows.Index())
        {
            var typedLine = new TypedLine(row.Line, known, isNumbered);
            if (HiddenOrStruck(row) is { } reason)
            {
                lines.Add(new(row) { Skip = reason });
            }
            else if (Asks(typedLine))
            {
                lines.AddRange(typedLine.Requests.Select(request => ToLine(row, request, habit)));
                lastAsking = row.Number;
            }
            else
            {
                var isNote =
                    Remarks.IsRemark(typedLine)
                    || (
                        !typedLine.IsBulleted
                        && !Remarks.MayAddSomething(typedLine)
                        && StandsApart(typedLine, rows, place, lastAsking)
                    );
                lines.Add(isNote ? RequestedLine.Note(row) : RequestedLine.Unpriced(row, FaultCode.Unexplained));
            }
        }

        JoinBlocks(lines);
        SettleUncounted(lines);
        return lines;
    }

    /// <summary>What a title, a signature or a stray line in a table asks for, if it passes <paramref name="isConvincing"/>.</summary>
    public List<RequestedLine> ReadLine(Row row, TypedLine typedLine, Predicate<Request> isConvincing) =>
        typedLine.Requests.Exists(isConvincing)
            ? [.. typedLine.Requests.Select(request => ToLine(row, request, new DecimalHabit([], [], separator)))]
            : [];

    private static bool Asks(TypedLine typedLine) =>
        typedLine.Requests.Exists(request => request.Listed is not null)
        || (
            typedLine.Requests.Count > 0
            && !Remarks.IsMailField(typedLine.Text)
            && !IsLabelledFigure(typedLine)
            && !ProseWords.IsTotalLabel(typedLine.Requests[0].Part)
        );

    private static bool IsLabelledFigure(TypedLine typedLine) =>
        Remarks.IsLabelled(typedLine.Text) && !typedLine.Tokens.Exists(token => token.IsMarked);

    private static SkipReason? HiddenOrStruck(Row row) =>
        row switch
        {
            { Hidden: true } => SkipReason.Hidden,
            _ when row.Filled.All(cell => cell.Is(Look.Struck)) => SkipReason.StruckOut,
            _ => null,
        };

    // A title comes before the list, and a heading after a gap. Below it, a name or a whole sentence is no part.
    private static bool StandsApart(TypedLine typedLine, List<Row> rows, int place, int? lastAsking)
    {
        var row = rows[place];
        var words = typedLine.Text.Split(' ');
        var isHeading =
            ProseWords.Of(typedLine.Text).Is(Prose.Heading | Prose.Summary)
            || typedLine.Text.StartsWith('#')
            || !typedLine.Text.Any(char.IsLower);
        var headsNext =
            rows.ElementAtOrDefault(place + 1)?.Number == row.Number + 1 && rows[place + 1].Line.Any(char.IsDigit);
        var isName =
            words.Length <= MostWordsInAName
            && words.All(word => word.Length == 0 || !char.IsLower(word[0]))
            && place >= rows.Count - MostLinesInABlock;
        var isSentence = words.Length > MostWordsInAName && typedLine.Text[^1] is '.' or '!' or '?';
        return lastAsking is null
            || (isHeading && headsNext)
            || isSentence
            || (row.Number != lastAsking + 1 && (headsNext || isName));
    }

    private RequestedLine ToLine(Row row, Request request, DecimalHabit habit)
    {
        ProductMatch? match = null;
        if (request.Listed is { } listed)
        {
            match = known.Matcher.FindExact(request.Part) ?? new ProductMatch(listed, MatchedBy.Spelling);
        }

        var line = new RequestedLine(row)
        {
            Text = request.Part,
            Phrase = request.Phrase,
            Match = match,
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
            return line with { Fault = request.Counts.Count == 0 ? none : new(FaultCode.SeveralQuantities, several) };
        }

        var amount = AskedQuantity.Of(habit.Read(count.Quantity.Number), count.Quantity.Measure);
        return line with
        {
            Quantity = amount,
            QuantityCell = new Cell(count.Text),
            Skip = line.Skip ?? (amount.Value == 0 ? SkipReason.ZeroQuantity : null),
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
                .All(typedLine =>
                    typedLine.Item[0].Text == $"{typedLine.Index + 1}"
                    && typedLine.Item.Skip(1).Any(token => token is { Kind: TokenKind.Count, IsMeasurement: false })
                );
    }

    // A part on one line, and its count alone on a line soon after.
    private static void JoinBlocks(List<RequestedLine> lines)
    {
        var waiting = -1;
        var hasLoneCount = false;
        for (var place = 0; place < lines.Count; place++)
        {
            var line = lines[place];
            if (
                line is { Fault.Code: FaultCode.NoSku, Quantity: not null }
                && waiting >= 0
                && place - waiting <= MostLinesInABlock
                && !hasLoneCount
            )
            {
                lines[waiting] = lines[waiting] with
                {
                    Quantity = line.Quantity,
                    QuantityCell = line.QuantityCell,
                    Fault = null,
                    Skip = line.Skip,
                };
                for (var inside = waiting + 1; inside <= place; inside++)
                {
                    lines[inside] = RequestedLine.Note(lines[inside].Cells);
                }

                waiting = -1;
            }
            else if (line.Fault?.Code != FaultCode.Unexplained && line.Skip != SkipReason.NotAnItem)
            {
                // A count before any part shows that they come the other way round.
                hasLoneCount |= line.Fault?.Code == FaultCode.NoSku;
                waiting = line is { Fault.Code: FaultCode.NoQuantity, Skip: null } ? place : -1;
            }
        }
    }

    // A list with no count at all asks for one of each. In any other, a sentence that names a counted part again asks for nothing.
    private static void SettleUncounted(List<RequestedLine> lines)
    {
        var counted = lines.Where(line => line.Quantity is not null).Select(line => line.Key).ToHashSet();
        for (var place = 0; place < lines.Count; place++)
        {
            if (lines[place] is { Fault.Code: FaultCode.NoQuantity, Skip: null } line)
            {
                var isSentence =
                    ProseWords.Of(line.Unread).Has(Prose.Courtesy | Prose.Terms)
                    || Remarks.IsMailField(line.Cells.Line);
                if (counted.Count == 0)
                {
                    lines[place] = line with { Quantity = new(1), Fault = null };
                }
                else if (isSentence && counted.Contains(line.Key))
                {
                    lines[place] = RequestedLine.Note(line.Cells);
                }
            }
        }
    }
}
