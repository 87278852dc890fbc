using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Where the result left parts out, or took them in, on evidence that a person might read otherwise.</summary>
internal static class Omissions
{
    public static void Check(Evidence evidence, DoubtList doubts)
    {
        void Doubt(DoubtCode code, IEnumerable<RequestedLine> lines) =>
            doubts.Add(code, lines.Select(line => line.Row), null);

        var allSkipped = evidence.Lines.FindAll(line => line.Skip is not null);
        var skipped = allSkipped.ToLookup(line => line.Skip!.Value);
        Doubt(DoubtCode.QuotedMail, skipped[SkipReason.QuotedMail].Where(line => NamesParts(line, evidence)));
        Doubt(DoubtCode.PartlyStruck, skipped[SkipReason.StruckOut].Where(IsPartlyStruck));
        Doubt(DoubtCode.MultiLevel, skipped[SkipReason.Assembly].Concat(skipped[SkipReason.InAssembly]));

        var summary = skipped[SkipReason.Repeated].Where(line => !line.HeadsSchedule || line.IsUnsureTotal).ToList();
        if (summary.Count > 0 && !IsProvenSummary(summary, evidence))
        {
            Doubt(DoubtCode.Summary, summary);
        }

        Doubt(DoubtCode.RepeatedTable, SecondCopy(evidence));

        var header = evidence.Lines.Find(line => line.Table is not null)?.Table!.Header;
        if (header is not null && evidence.SheetNames.Count < 2)
        {
            Doubt(DoubtCode.AboveHeader, evidence.Items.Where(line => line.Row < header.Number));
        }

        foreach (var line in allSkipped.Where(line => line.UnsureMark is not null))
        {
            doubts.Add(DoubtCode.Remark, line.Row, Wording.Quoted(line.UnsureMark!));
        }
    }

    private static bool NamesParts(RequestedLine line, Evidence evidence) =>
        MailHistory.AsksForPart(line.Cells, evidence.Known);

    // A struck part or quantity may have its successor in another cell.
    private static bool IsPartlyStruck(RequestedLine line) =>
        line is { Table: not null, QuantityCell.IsEmpty: false }
        && line.Cells[line.SkuColumn].Is(Look.Struck) != line.QuantityCell.Is(Look.Struck);

    // It says that it is one, and its sums are those of the quote.
    private static bool IsProvenSummary(List<RequestedLine> summary, Evidence evidence)
    {
        var titles = evidence.Notes.Select(row => row.Line).Concat(evidence.SheetNames);
        if (!titles.Any(title => ProseWords.Of(title).Has(Prose.Summary)))
        {
            return false;
        }

        var stated = SumsByPart(summary);
        var quoted = SumsByPart(evidence.Lines.Where(line => line.Skip is null && line.Quantity is not null));
        return stated.Count == quoted.Count && stated.All(sum => quoted.GetValueOrDefault(sum.Key) == sum.Value);
    }

    private static Dictionary<string, decimal> SumsByPart(IEnumerable<RequestedLine> lines) =>
        lines.AggregateBy(line => line.Key, 0m, (sum, line) => sum + (line.Quantity?.Value ?? 0)).ToDictionary();

    // The list pasted twice, with something between the copies.
    private static List<RequestedLine> SecondCopy(Evidence evidence)
    {
        var items = evidence.Items.ToList();
        var half = items.Count / 2;
        if (half < 2 || items.Count % 2 != 0)
        {
            return [];
        }

        var areApart = items[half].Row != items[half - 1].Row + 1;
        if (!areApart || items[0].Key == items[1].Key)
        {
            return [];
        }

        var second = items[half..];
        var isCopy = items
            .Zip(second)
            .All(pair => pair.First.Key == pair.Second.Key && pair.First.Quantity == pair.Second.Quantity);
        return isCopy ? second : [];
    }
}
