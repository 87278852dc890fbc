using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Where the result left parts out, or took them in, on evidence that a person might read otherwise.</summary>
internal static class Omissions
{
    public static void Check(Evidence evidence, DoubtList doubts)
    {
        var skipped = evidence.Lines.Where(line => line.Skip is not null).ToLookup(line => line.Skip!.Value);
        static IEnumerable<int> Rows(IEnumerable<RequestedLine> lines) => lines.Select(line => line.Row);

        doubts.Add(
            DoubtCode.QuotedMail,
            Rows(skipped[SkipReason.QuotedMail].Where(line => NamesParts(line, evidence))),
            null
        );
        doubts.Add(DoubtCode.PartlyStruck, Rows(skipped[SkipReason.StruckOut].Where(IsPartlyStruck)), null);
        doubts.Add(
            DoubtCode.MultiLevel,
            Rows(skipped[SkipReason.Assembly].Concat(skipped[SkipReason.InAssembly])),
            null
        );
        doubts.Add(
            DoubtCode.Summary,
            IsProvenSummary([.. skipped[SkipReason.Repeated]], evidence) ? [] : Rows(skipped[SkipReason.Repeated]),
            null
        );
        doubts.Add(DoubtCode.RepeatedTable, Rows(SecondCopy(evidence)), null);
        if (
            evidence.Lines.Find(line => line.Table is not null)?.Table!.Header is { } header
            && evidence.SheetNames.Count < 2
        )
        {
            doubts.Add(DoubtCode.AboveHeader, Rows(evidence.Items.Where(line => line.Row < header.Number)), null);
        }
    }

    private static bool NamesParts(RequestedLine line, Evidence evidence) =>
        Text.Tokens.Of(line.Cells.Line, evidence.Known).Exists(token => token.Sku is not null || token.IsMarked);

    // A struck part or quantity may have its successor in another cell.
    private static bool IsPartlyStruck(RequestedLine line) =>
        line is { Table: not null, QuantityCell.IsEmpty: false }
        && line.Cells[line.SkuColumn].Is(Look.Struck) != line.QuantityCell.Is(Look.Struck);

    // It says that it is one, and its sums are those of the quote.
    private static bool IsProvenSummary(List<RequestedLine> summary, Evidence evidence)
    {
        static Dictionary<string, decimal> Sums(IEnumerable<RequestedLine> lines) =>
            lines.AggregateBy(line => line.Key, 0m, (sum, line) => sum + (line.Quantity?.Value ?? 0)).ToDictionary();
        if (summary.Count == 0)
        {
            return true;
        }

        var stated = Sums(summary);
        var quoted = Sums(evidence.Lines.Where(line => line.Skip is null && line.Quantity is not null));
        var isTitled = evidence
            .Notes.Select(row => row.Line)
            .Concat(evidence.SheetNames)
            .Any(title => ProseWords.Of(title).Has(Prose.Summary));
        return isTitled
            && stated.Count == quoted.Count
            && stated.All(sum => quoted.GetValueOrDefault(sum.Key) == sum.Value);
    }

    // The list pasted twice, with something between the copies.
    private static List<RequestedLine> SecondCopy(Evidence evidence)
    {
        var items = evidence.Items.ToList();
        var half = items.Count / 2;
        var isCopy =
            half > 1
            && items.Count % 2 == 0
            && items[half].Row != items[half - 1].Row + 1
            && items[0].Key != items[1].Key
            && Enumerable
                .Range(0, half)
                .All(place =>
                    items[place].Key == items[half + place].Key && items[place].Quantity == items[half + place].Quantity
                );
        return isCopy ? items[half..] : [];
    }
}
