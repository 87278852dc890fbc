using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Reads lines of text as a list: a mail's body, or what stands around a table.</summary>
internal sealed class TypedList(KnownSkus known, char? separator)
{
    /// <summary>Every line gives at least one requested line.</summary>
    /// <param name="followsList">A table above has shown that the list has begun.</param>
    public List<RequestedLine> Read(List<Row> rows, bool followsList = false)
    {
        var isNumbered = IsNumbered(rows);
        var habit = new DecimalHabit(rows.SelectMany(CountsIn), [], separator);
        var prose = new ProseRows(rows, row => new TypedLine(row.Line, known, isNumbered), followsList);
        var lines = new List<RequestedLine>(rows.Count);
        foreach (var (place, row) in rows.Index())
        {
            var typedLine = new TypedLine(row.Line, known, isNumbered);
            if (HiddenOrStruck(row) is { } reason)
            {
                lines.Add(new RequestedLine(row) { Skip = reason });
            }
            else if (prose.Asks(row, typedLine))
            {
                lines.AddRange(typedLine.Requests.Select(request => ToLine(row, request, habit)));
                prose.LastAskingRow = row.Number;
            }
            else if (prose.MayNamePart(place, typedLine))
            {
                lines.Add(RequestedLine.Unpriced(row, FaultCode.Unexplained));
            }
            else
            {
                lines.Add(RequestedLine.Note(row));
            }
        }

        LoneCounts.JoinToTheirParts(lines);
        LoneCounts.SettleUncounted(lines);
        return lines;
    }

    /// <summary>What a title, a signature or a stray line in a table asks for, if it passes <paramref name="isConvincing"/>.</summary>
    public List<RequestedLine> ReadLine(Row row, TypedLine typedLine, Predicate<Request> isConvincing)
    {
        if (!typedLine.Requests.Exists(isConvincing))
        {
            return [];
        }

        var habit = new DecimalHabit([], [], separator);
        return typedLine.Requests.ConvertAll(request => ToLine(row, request, habit));
    }

    private static SkipReason? HiddenOrStruck(Row row)
    {
        if (row.Hidden)
        {
            return SkipReason.Hidden;
        }

        return row.Filled.All(cell => cell.Is(Look.Struck)) ? SkipReason.StruckOut : null;
    }

    private RequestedLine ToLine(Row row, Request request, DecimalHabit habit)
    {
        ProductMatch? match = null;
        if (request.Listed is { } listed)
        {
            match = known.Matcher.FindExact(request.Part) ?? new ProductMatch(listed, MatchedBy.Spelling);
        }

        var isCancelled = Marks.Of(request.Unread).Is(Mark.Cancelled | Mark.NotWanted);
        var line = new RequestedLine(row)
        {
            Text = request.Part,
            Phrase = request.Phrase,
            Match = match,
            Unread = request.Unread,
            Skip = isCancelled ? SkipReason.Cancelled : null,
        };
        if (request.Counts.Count != 1)
        {
            return line with { Fault = FaultInCounts(request) };
        }

        var count = request.Counts[0];
        var amount = AskedQuantity.Of(habit.Read(count.Quantity.Number), count.Quantity.Measure);
        line = line with { Quantity = amount, QuantityCell = new Cell(count.Text) };
        if (!isCancelled && amount.Value == 0)
        {
            line = line with { Skip = SkipReason.ZeroQuantity };
        }

        return request.Part.Length == 0 ? line with { Fault = new Fault(FaultCode.NoSku) } : line;
    }

    private static Fault FaultInCounts(Request request)
    {
        if (request.Counts.Count > 1)
        {
            return new Fault(
                FaultCode.SeveralQuantities,
                Wording.QuotedList(request.Counts.Select(count => count.Text))
            );
        }

        if (request.BadCount is not null)
        {
            return new Fault(FaultCode.NotAQuantity, Wording.Quoted(request.BadCount));
        }

        return new Fault(FaultCode.NoQuantity);
    }

    private IEnumerable<Cell> CountsIn(Row row) =>
        Tokens.Of(row.Line, known).Where(token => token.Kind == TokenKind.Count).Select(token => new Cell(token.Text));

    // 1, 2, 3 down the left, with a count besides on each of those lines.
    private bool IsNumbered(List<Row> rows)
    {
        var ledByNumber = rows.Take(SheetSample.Size)
            .Select(row => Tokens.Of(row.Line, known))
            .Where(tokens => tokens is [{ Kind: TokenKind.Count, IsMarked: false }, ..])
            .ToList();
        foreach (var (place, tokens) in ledByNumber.Index())
        {
            var hasOtherCount = tokens.Skip(1).Any(token => token.Kind == TokenKind.Count && !token.IsMeasurement);
            if (tokens[0].Text != $"{place + 1}" || !hasOtherCount)
            {
                return false;
            }
        }

        return ledByNumber.Count > 1;
    }
}
