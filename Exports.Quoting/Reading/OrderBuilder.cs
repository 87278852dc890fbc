using Exports.Quoting.Matching;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Habits;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading;

/// <summary>Makes an order of the extracted lines, with the sender's corrections and the customer's habits applied.</summary>
internal sealed class OrderBuilder
{
    private readonly Extraction extraction;
    private readonly List<RequestedLine> lines;
    private readonly ReadHints hints;
    private readonly Settlement? settlement;
    private readonly List<string> notes = [];
    private readonly HashSet<int> rowsSkippedByHabit = [];

    public OrderBuilder(Extraction extraction, ReadHints hints)
    {
        this.extraction = extraction;
        this.hints = hints;
        lines = extraction.Lines;
        var correctedRows = (hints.Corrections ?? []).Select(correction => correction.Row).Distinct().Order().ToList();
        if (correctedRows.Count > 0 || hints.Confirmed is not null)
        {
            settlement = new Settlement(hints.Confirmed ?? [], correctedRows);
        }

        Doubts = new DoubtList(settlement) { IsHabit = IsSettledForTemplate };
    }

    public DoubtList Doubts { get; }

    /// <summary>The match stage. What the sender says in the request wins over what the file says.</summary>
    /// <exception cref="InputException">A correction is for a row with no such item.</exception>
    public void Match(Matcher matcher)
    {
        for (var index = 0; index < lines.Count; index++)
        {
            lines[index] = matcher.Match(lines[index]);
        }

        ApplyReplacements(matcher);
        ApplyCorrections();
        NoteOtherColumns(matcher);
    }

    /// <summary>After the audit, so that it sees each row just as it did when staff settled it.</summary>
    public void ApplyHabits(KnownSkus known)
    {
        if (hints.Habits is not { Count: > 0 } habits)
        {
            return;
        }

        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            if (line.Skip is not null)
            {
                continue;
            }

            if (RowHabits.Of(line) is { } row && habits.Contains(row.Key) && known.In(line.Cells.Line).Count == 0)
            {
                lines[index] = line with { Skip = SkipReason.NotAnItem };
                rowsSkippedByHabit.Add(line.Row);
            }
            else if (line.Listed is { } sku)
            {
                var soldIn = known.UnitOf(sku);
                var settled = UnitHabits.Codes.Where(code => habits.Contains(UnitHabits.KeyOf(code, line, soldIn)));
                lines[index] = line.Confirming(settled.ToList());
            }
        }

        // Such a row may hold an item too.
        rowsSkippedByHabit.ExceptWith(lines.Where(line => line.Skip is null).Select(line => line.Row));
    }

    /// <exception cref="InputException">No row asks for anything.</exception>
    public Order Build()
    {
        // An empty quote would call itself complete.
        if (lines.TrueForAll(line => line.Skip is SkipReason.NotAnItem or SkipReason.QuotedMail))
        {
            throw new InputException(
                "noRows",
                "No row of the file looks like a part with a quantity. Send a table with a part number and a quantity on each row."
            );
        }

        NoteRows(NoteCode.Regrouped, extraction.RegroupedRows);
        if (extraction.CountedColumn is { } column)
        {
            notes.Add(hints.Texts.Of(NoteCode.DesignatorsCounted, "", Wording.Quoted(column)));
        }

        var requested = lines
            .Where(line => line.Skip is null)
            .OrderBy(line => line.Row)
            .Select(WithFaultInWords)
            .ToList();
        requested.ForEach(line => line.ReleaseCells());
        var audit = Doubts.Finish(extraction.Source, hints.Texts);
        var order = new Order(extraction.Source, requested)
        {
            Skipped = RowsLeftOut(),
            Warnings = audit.Warnings.Concat(notes).ToList(),
            Doubts = audit.Doubts,
            Settlement = settlement,
            Details = extraction.Details,
        };
        if (rowsSkippedByHabit.Count == 0)
        {
            return order;
        }

        return order.WithoutDoubts(IsAboutFiguresOfNoItem);
    }

    private static bool IsFor(Correction correction, RequestedLine line)
    {
        if (correction.Sku is null)
        {
            return true;
        }

        var key = SkuText.Key(correction.Sku);
        return key == SkuText.Key(line.Sku) || key == SkuText.Key(line.ShownSku);
    }

    private static RequestedLine Corrected(RequestedLine line, decimal quantity) =>
        line with
        {
            Quantity = new AskedQuantity(quantity),
            Skip = quantity == 0 ? SkipReason.ZeroQuantity : null,
            Fault = line.Sku.Length == 0 ? new Fault(FaultCode.NoSku) : null,
        };

    private bool IsSettledForTemplate(DoubtCode code, IReadOnlyList<string> arguments)
    {
        if (hints.Habits is not { Count: > 0 } habits)
        {
            return false;
        }

        return TemplateHabits.Of(code, arguments, extraction.Source) is { } habit && habits.Contains(habit.Key);
    }

    // Unexplained words in such a row have habits of their own.
    private bool IsAboutFiguresOfNoItem(Doubt doubt)
    {
        var isAboutQuantity = doubt.Code is DoubtCode.NoQuantity or DoubtCode.UnreadNumber or DoubtCode.AmbiguousNumber;
        return isAboutQuantity && doubt.Rows.Count > 0 && doubt.Rows.All(rowsSkippedByHabit.Contains);
    }

    private RequestedLine WithFaultInWords(RequestedLine line)
    {
        if (line.Fault is not { } fault)
        {
            return line;
        }

        return line with
        {
            Text = Wording.Shorten(line.Text, SkuText.MaxLength),
            Fault = fault with { Detail = hints.Texts.Of(fault) },
        };
    }

    private List<SkippedRows> RowsLeftOut()
    {
        // A row that is a note in one table and an item in the table beside it is listed as the item.
        var noteRows = lines.Where(line => line.Skip == SkipReason.NotAnItem).Select(line => line.Row).ToHashSet();
        noteRows.ExceptWith(lines.Where(line => line.Skip != SkipReason.NotAnItem).Select(line => line.Row));

        var skipped = lines
            .Where(line => line.Skip is not (null or SkipReason.NotAnItem))
            .GroupBy(line => line.Skip!.Value, line => line.Row)
            .OrderBy(rows => rows.Key)
            .Select(rows => new SkippedRows(rows.ToList(), rows.Key));
        return SkippedRows.Merge(skipped.Prepend(new SkippedRows(noteRows.ToList(), SkipReason.NotAnItem)));
    }

    private void ApplyReplacements(Matcher matcher)
    {
        if (hints.Replacements is null)
        {
            return;
        }

        var byKey = hints
            .Replacements.DistinctBy(pair => SkuText.Key(pair.Key))
            .ToDictionary(pair => SkuText.Key(pair.Key), pair => CellText.Clean(pair.Value));
        var replaced = new List<(string From, string To, int Row)>();
        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            if (line.Skip is null && byKey.TryGetValue(SkuText.Key(line.ShownSku), out var sku))
            {
                lines[index] = Matcher.WithProduct(line, matcher.Chosen(sku, MatchedBy.Replacement));
                replaced.Add((line.ShownSku, sku, line.Row));
            }
        }

        foreach (var rows in replaced.GroupBy(change => (change.From, change.To), change => change.Row))
        {
            NoteRows(NoteCode.Replaced, rows, Wording.Quoted(rows.Key.From), Wording.Quoted(rows.Key.To));
        }
    }

    private void ApplyCorrections()
    {
        if (hints.Corrections is not { Count: > 0 } corrections)
        {
            return;
        }

        var byRow = corrections.ToLookup(correction => correction.Row);
        var applied = new HashSet<Correction>();
        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            var fitting = byRow[line.Row].Where(correction => IsFor(correction, line)).ToList();
            if (fitting.Count > 0)
            {
                lines[index] = Corrected(line, fitting[^1].Quantity);
                applied.UnionWith(fitting);
            }
        }

        if (corrections.FirstOrDefault(correction => !applied.Contains(correction)) is { } stray)
        {
            var what = stray.Sku is null ? "item" : Wording.Quoted(stray.Sku);
            throw new InputException(
                "rowNotFound",
                $"Row {stray.Row} holds no {what} whose quantity could be corrected."
            );
        }

        NoteRows(NoteCode.Corrected, corrections.Select(correction => correction.Row));
    }

    private void NoteOtherColumns(Matcher matcher)
    {
        var fromOtherColumns = lines
            .Where(line => line.IsItem && line.Table is not null && line.SkuColumn != line.Table.SkuColumn)
            .Where(line => line.Listed is not null || !matcher.KnowsSkus);
        foreach (
            var rows in fromOtherColumns.GroupBy(line => line.Table!.ColumnNames[line.SkuColumn], line => line.Row)
        )
        {
            NoteRows(NoteCode.OtherPartNumber, rows, Wording.Quoted(rows.Key));
        }
    }

    /// <summary>With no rows, there is nothing to note.</summary>
    private void NoteRows(NoteCode code, IEnumerable<int> rows, params string[] arguments)
    {
        var inOrder = rows.Distinct().Order().ToList();
        if (inOrder.Count > 0)
        {
            notes.Add(hints.Texts.Of(code, extraction.Source.Name(inOrder, hints.Texts), arguments));
        }
    }
}
