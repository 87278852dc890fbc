using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Settles the lines of a typed list that have a part and no count, or a count and no part.</summary>
internal static class LoneCounts
{
    private const int MaxLinesInABlock = 3;

    /// <summary>A part on one line takes a count that stands alone on a line soon after.</summary>
    public static void JoinToTheirParts(List<RequestedLine> lines)
    {
        int? waitingPart = null;
        for (var place = 0; place < lines.Count; place++)
        {
            var line = lines[place];
            var hasNoPart = line.Fault?.Code == FaultCode.NoSku;
            if (hasNoPart && line.Quantity is not null && place - waitingPart <= MaxLinesInABlock)
            {
                Join(lines, waitingPart!.Value, place);
                waitingPart = null;
            }
            else if (hasNoPart)
            {
                // A count before any part shows that they come the other way round.
                return;
            }
            else if (line.Fault?.Code != FaultCode.Unexplained && line.Skip != SkipReason.NotAnItem)
            {
                waitingPart = LacksCount(line) ? place : null;
            }
        }
    }

    /// <summary>
    /// A list with no count at all asks for one of each. In any other, a sentence that names a counted part again asks
    /// for nothing.
    /// </summary>
    public static void SettleUncounted(List<RequestedLine> lines)
    {
        var counted = lines.Where(line => line.Quantity is not null).Select(line => line.Key).ToHashSet();
        for (var place = 0; place < lines.Count; place++)
        {
            var line = lines[place];
            if (!LacksCount(line))
            {
                continue;
            }

            if (counted.Count == 0)
            {
                lines[place] = line with { Quantity = new AskedQuantity(1), Fault = null };
            }
            else if (IsSentence(line) && counted.Contains(line.Key))
            {
                lines[place] = RequestedLine.Note(line.Cells);
            }
        }
    }

    private static bool LacksCount(RequestedLine line) => line.Fault?.Code == FaultCode.NoQuantity && line.Skip is null;

    private static bool IsSentence(RequestedLine line) =>
        ProseWords.Of(line.Unread).Has(Prose.Courtesy | Prose.Terms) || Remarks.IsMailField(line.Cells.Line);

    private static void Join(List<RequestedLine> lines, int part, int count)
    {
        lines[part] = lines[part] with
        {
            Quantity = lines[count].Quantity,
            QuantityCell = lines[count].QuantityCell,
            Fault = null,
            Skip = lines[count].Skip,
        };
        for (var inside = part + 1; inside <= count; inside++)
        {
            lines[inside] = RequestedLine.Note(lines[inside].Cells);
        }
    }
}
