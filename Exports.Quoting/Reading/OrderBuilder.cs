using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading;

/// <summary>Makes an order of the entries, with the sender's replacements and corrections applied.</summary>
internal sealed class OrderBuilder
{
    private readonly OrderSource source;
    private readonly List<Entry> entries;
    private readonly Texts texts;
    private readonly Settlement? settlement;
    private readonly List<string> notes = [];

    public OrderBuilder(OrderSource source, List<Entry> entries, ReadHints hints, KnownSkus known)
    {
        (this.source, this.entries, texts) = (source, entries, hints.Texts);
        Recall(hints.PartNumbers, known);
        Replace(hints.Replacements, known);
        var corrected = Correct(hints.Corrections ?? []);
        settlement = corrected.Count > 0 || hints.Confirmed is not null ? new(hints.Confirmed ?? [], corrected) : null;
        Doubts = new DoubtList(settlement);
        foreach (
            var column in entries
                .Where(entry => IsFromOtherColumn(entry, known))
                .GroupBy(entry => entry.Table!.ColumnNames[entry.SkuColumn])
        )
        {
            Note(NoteCode.OtherPartNumber, [.. column.Select(entry => entry.Row.Number)], Wording.Quoted(column.Key));
        }
    }

    public DoubtList Doubts { get; }

    /// <param name="rows">Null for the whole file. With none, there is nothing to note.</param>
    public void Note(NoteCode code, List<int>? rows, params string[] arguments)
    {
        if (rows is not [])
        {
            notes.Add(texts.Of(code, source.Name([.. (rows ?? []).Distinct().Order()], texts), arguments));
        }
    }

    public Order Build()
    {
        // An empty quote would call itself complete.
        if (entries.TrueForAll(entry => entry.Skip is SkipReason.NotAnItem or SkipReason.QuotedMail))
        {
            throw new InputException(
                "noRows",
                "No row of the file looks like a part with a quantity. Send a table with a part number and a quantity on each row."
            );
        }

        var inOrder = entries.OrderBy(entry => entry.Row.Number).ToList();
        var (doubts, warnings) = Doubts.Finish(source, texts);
        return new Order(
            source,
            [.. inOrder.Where(entry => entry.IsItem).Select(ToItem)],
            [.. inOrder.Where(entry => entry is { Skip: null, Fault: not null }).Select(ToUnpriced)],
            Skipped(inOrder),
            [.. warnings, .. notes]
        )
        {
            Doubts = doubts,
            Settlement = settlement,
        };
    }

    private static OrderItem ToItem(Entry entry) =>
        new(entry.Row.Number, entry.Sku, entry.Amount!.Value.Value, entry.Amount.Value.Unit)
        {
            AsWritten = entry.AsWritten,
            Packs = entry.Amount.Value.Packs,
            Description = entry.Listed is null ? entry.Description : null,
        };

    private UnpricedRows ToUnpriced(Entry entry) =>
        entry.Fault!.For([entry.Row.Number], entry.Sku, entry.Amount?.Value, texts) with
        {
            Suggestions = entry.Suggestions ?? [],
            Description = entry.Description,
        };

    // A row that is a note in one table and an item in the table beside it is listed as the item.
    private static List<SkippedRows> Skipped(List<Entry> entries)
    {
        var skipped = entries.FindAll(entry => entry.Skip is not null);
        var notes = skipped
            .Where(entry => entry.Skip == SkipReason.NotAnItem)
            .Select(entry => entry.Row.Number)
            .ToHashSet();
        notes.ExceptWith(entries.Where(entry => entry.Skip != SkipReason.NotAnItem).Select(entry => entry.Row.Number));
        return
        [
            .. skipped
                .Where(entry => entry.Skip != SkipReason.NotAnItem || notes.Remove(entry.Row.Number))
                .GroupBy(entry => entry.Skip!.Value, entry => entry.Row.Number)
                .OrderBy(reason => reason.Key)
                .Select(reason => new SkippedRows([.. reason.Distinct()], reason.Key)),
        ];
    }

    private static bool IsFromOtherColumn(Entry entry, KnownSkus known) =>
        entry is { IsItem: true, Table: { } table }
        && entry.SkuColumn != table.SkuColumn
        && (entry.Listed is not null || !known.CanCheck);

    // A row with no part number is known by its description.
    private void Recall(IReadOnlyDictionary<string, string>? partNumbers, KnownSkus known)
    {
        for (var place = 0; partNumbers?.Count > 0 && place < entries.Count; place++)
        {
            var entry = entries[place];
            var text = entry.Fault?.Code is FaultCode.NoSku or FaultCode.NoSkuBeside
                ? entry.Description
                : entry.AsWritten ?? entry.Sku;
            if (entry.Skip is null && text is not null && partNumbers.TryGetValue(SkuText.Key(text), out var sku))
            {
                var fault = entry.Amount is null ? entry.Fault : null;
                entries[place] = entry with
                {
                    Sku = sku,
                    Listed = entry.Listed ?? known.Find(sku),
                    AsWritten = text,
                    Unread = "",
                    Fault = fault,
                };
            }
        }
    }

    private void Replace(IReadOnlyDictionary<string, string>? replacements, KnownSkus known)
    {
        var byKey = replacements
            ?.DistinctBy(pair => SkuText.Key(pair.Key))
            .ToDictionary(pair => SkuText.Key(pair.Key), pair => CellText.Clean(pair.Value));
        var replaced = new List<(string From, string To, int Row)>();
        for (var place = 0; byKey is not null && place < entries.Count; place++)
        {
            if (entries[place] is { Skip: null } entry && byKey.TryGetValue(SkuText.Key(entry.Sku), out var sku))
            {
                var fault = entry.Amount is null ? entry.Fault : null;
                entries[place] = entry with
                {
                    Sku = sku,
                    Listed = known.Find(sku),
                    AsWritten = entry.Sku,
                    Fault = fault,
                };
                replaced.Add((entry.Sku, sku, entry.Row.Number));
            }
        }

        foreach (var same in replaced.GroupBy(change => (change.From, change.To), change => change.Row))
        {
            Note(NoteCode.Replaced, [.. same], Wording.Quoted(same.Key.From), Wording.Quoted(same.Key.To));
        }
    }

    private List<int> Correct(IReadOnlyList<Correction> corrections)
    {
        var (byRow, applied) = (corrections.ToLookup(correction => correction.Row), new HashSet<Correction>());
        for (var place = 0; corrections.Count > 0 && place < entries.Count; place++)
        {
            var entry = entries[place];
            bool Fits(Correction correction) =>
                correction.Sku is null
                || SkuText.Key(correction.Sku) == SkuText.Key(entry.Sku)
                || SkuText.Key(correction.Sku) == SkuText.Key(entry.Key);
            if (byRow[entry.Row.Number].LastOrDefault(Fits) is { } correction)
            {
                entries[place] = Corrected(entry, correction.Quantity);
                applied.UnionWith(byRow[entry.Row.Number].Where(Fits));
            }
        }

        if (corrections.FirstOrDefault(correction => !applied.Contains(correction)) is { } stray)
        {
            throw new InputException(
                "rowNotFound",
                $"Row {stray.Row} holds no {(stray.Sku is null ? "item" : Wording.Quoted(stray.Sku))} whose quantity could be corrected."
            );
        }

        List<int> rows = [.. applied.Select(correction => correction.Row).Distinct().Order()];
        Note(NoteCode.Corrected, rows);
        return rows;
    }

    private static Entry Corrected(Entry entry, decimal quantity) =>
        entry with
        {
            Amount = new(quantity),
            Skip = quantity == 0 ? SkipReason.ZeroQuantity : null,
            Fault = entry.Sku.Length == 0 ? new(FaultCode.NoSku) : null,
        };
}
