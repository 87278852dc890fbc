using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Where the result left parts out, or took them in, on evidence that a person might read otherwise.</summary>
internal static class Omissions
{
    public static void Check(Evidence evidence, DoubtList doubts)
    {
        var skipped = evidence.Entries.Where(entry => entry.Skip is not null).ToLookup(entry => entry.Skip!.Value);
        static IEnumerable<int> Rows(IEnumerable<Entry> entries) => entries.Select(entry => entry.Row.Number);

        doubts.Add(
            DoubtCode.QuotedMail,
            Rows(skipped[SkipReason.QuotedMail].Where(entry => NamesParts(entry, evidence))),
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
            evidence.Entries.Find(entry => entry.Table is not null)?.Table!.Header is { } header
            && evidence.SheetNames.Count < 2
        )
        {
            doubts.Add(
                DoubtCode.AboveHeader,
                Rows(evidence.Items.Where(entry => entry.Row.Number < header.Number)),
                null
            );
        }
    }

    private static bool NamesParts(Entry entry, Evidence evidence) =>
        Text.Tokens.Of(entry.Row.Line, evidence.Known).Exists(token => token.Sku is not null || token.IsMarked);

    // A struck part or quantity may have its successor in another cell.
    private static bool IsPartlyStruck(Entry entry) =>
        entry is { Table: not null, QuantityCell.IsEmpty: false }
        && entry.Row[entry.SkuColumn].Is(Look.Struck) != entry.QuantityCell.Is(Look.Struck);

    // It says that it is one, and its sums are those of the quote.
    private static bool IsProvenSummary(List<Entry> summary, Evidence evidence)
    {
        static Dictionary<string, decimal> Sums(IEnumerable<Entry> entries) =>
            entries
                .AggregateBy(entry => entry.Key, 0m, (sum, entry) => sum + (entry.Amount?.Value ?? 0))
                .ToDictionary();
        if (summary.Count == 0)
        {
            return true;
        }

        var (stated, quoted) = (
            Sums(summary),
            Sums(evidence.Entries.Where(entry => entry.Skip is null && entry.Amount is not null))
        );
        var isTitled = evidence
            .Notes.Select(row => row.Line)
            .Concat(evidence.SheetNames)
            .Any(title => ProseWords.Of(title).Has(Prose.Summary));
        return isTitled
            && stated.Count == quoted.Count
            && stated.All(sum => quoted.GetValueOrDefault(sum.Key) == sum.Value);
    }

    // The list pasted twice, with something between the copies.
    private static List<Entry> SecondCopy(Evidence evidence)
    {
        var items = evidence.Items.ToList();
        var half = items.Count / 2;
        var isCopy =
            half > 1
            && items.Count % 2 == 0
            && items[half].Row.Number != items[half - 1].Row.Number + 1
            && items[0].Key != items[1].Key
            && Enumerable
                .Range(0, half)
                .All(place =>
                    items[place].Key == items[half + place].Key && items[place].Amount == items[half + place].Amount
                );
        return isCopy ? items[half..] : [];
    }
}
