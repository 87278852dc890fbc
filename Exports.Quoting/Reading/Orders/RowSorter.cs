using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Orders;

/// <summary>Puts each row below the header into exactly one of an order's three lists.</summary>
/// <param name="findSku">Null when prices are remote and no SKU can be checked.</param>
internal sealed class RowSorter(
    Layout layout,
    char? separator,
    QuantityReader quantities,
    Func<string, string?>? findSku,
    IReadOnlyDictionary<string, string>? replacements
)
{
    private readonly Dictionary<string, string>? replacementsByKey = replacements
        ?.DistinctBy(pair => SkuText.Key(pair.Key))
        .ToDictionary(pair => SkuText.Key(pair.Key), pair => CellText.Clean(pair.Value));
    private readonly Dictionary<string, List<int>> rowsByReplacement = [];
    private readonly List<OrderItem> items = [];
    private readonly List<UnpricedRows> unreadable = [];
    private readonly SortedDictionary<SkipReason, List<int>> skipped = [];
    private readonly Dictionary<string, List<int>> rowsByOtherColumn = [];
    private readonly List<int> mentionDoNotPopulate = [];
    private readonly RegroupedRows regrouped = new();
    private decimal quantitySum;

    public void Add(Row row)
    {
        if (row.IsUnsplit)
        {
            AddUnsplit(row);
            return;
        }

        var (sku, column, known) = FindSku(row);
        if (replacementsByKey?.GetValueOrDefault(SkuText.Key(sku)) is { } replacement)
        {
            Append(rowsByReplacement, $"{Wording.Quoted(sku)} was replaced by {Wording.Quoted(replacement)}", row);
            (sku, known) = (replacement, findSku?.Invoke(replacement) is not null);
        }

        var quantity = quantities.Read(row, layout);
        regrouped.Note(row.Number, row[layout.Designators?.Index ?? -1].Text, sku, quantity);
        if (ReasonToSkip(row, sku, known, quantity) is { } reason)
        {
            Append(skipped, reason, row);
        }
        else if (Fault(row, sku, known, quantity) is var (why, detail))
        {
            unreadable.Add(
                new UnpricedRows(
                    [row.Number],
                    Wording.Shorten(sku, SkuText.MaxLength),
                    why == UnpricedReason.ShiftedCells ? null : quantity.Value,
                    why,
                    detail
                )
            );
        }
        else
        {
            items.Add(new OrderItem(row.Number, sku, quantity.Value!.Value, quantity.Unit));
            if (column != layout.Sku && (known || findSku is null))
            {
                Append(rowsByOtherColumn, column.Name, row);
            }

            if (RowMarks.MentionsDoNotPopulate(row, layout))
            {
                mentionDoNotPopulate.Add(row.Number);
            }
        }

        quantitySum += quantity.Value is < 1e15m and { } counted && !RowMarks.IsBlank(sku) ? counted : 0;
    }

    public Order Finish(OrderSource source, IEnumerable<string> earlierWarnings)
    {
        // An empty quote would call itself complete.
        if (items.Count + unreadable.Count == 0 && skipped.Keys.All(reason => reason == SkipReason.NotAnItem))
        {
            throw new InputException(
                "noRows",
                "No row of the file looks like a part with a quantity. Send a table with a part number and a quantity on each row."
            );
        }

        List<string> warnings =
        [
            .. earlierWarnings,
            .. quantities.Warnings(),
            .. rowsByReplacement.Select(replaced => $"As asked, {replaced.Key} in {Wording.Rows(replaced.Value)}."),
            .. rowsByOtherColumn.Select(other => $"The part number was taken from {Wording.Quoted(other.Key)} in {Wording.Rows(other.Value)}."),
        ];
        if (mentionDoNotPopulate.Count > 0)
        {
            warnings.Add($"A remark about not fitting a part stands in {Wording.Rows(mentionDoNotPopulate)}. The full quantity was quoted.");
        }

        if (SkipRegrouped() is [_, ..] listedTwice)
        {
            warnings.Add($"The parts in {Wording.Rows(listedTwice)} are listed again in groups, and were counted only there.");
        }

        return new Order(source, items, unreadable, [.. skipped.Select(group => new SkippedRows(group.Value, group.Key))], warnings);
    }

    private List<int> SkipRegrouped()
    {
        var rows = unreadable.Select(entry => entry.Rows[0]).Where(regrouped.Numbers.Contains).ToList();
        if (rows.Count > 0)
        {
            unreadable.RemoveAll(entry => regrouped.Numbers.Contains(entry.Rows[0]));
            skipped[SkipReason.NotAnItem] = [.. rows.Concat(skipped.GetValueOrDefault(SkipReason.NotAnItem, [])).Order()];
        }

        return rows;
    }

    // Only a line with neither a number nor a known part is surely a remark.
    private void AddUnsplit(Row row)
    {
        var line = row[0].Text;
        if (line.Any(char.IsDigit) || line.Split(' ').Append(line).Any(word => findSku?.Invoke(word) is not null))
        {
            var shown = Wording.Shorten(line, SkuText.MaxLength);
            unreadable.Add(new([row.Number], shown, null, UnpricedReason.ShiftedCells, "This line could not be split into a part and a quantity."));
        }
        else
        {
            Append(skipped, SkipReason.NotAnItem, row);
        }
    }

    private (string Sku, Column Column, bool Known) FindSku(Row row)
    {
        var own = row[layout.Sku.Index].Text;
        return findSku?.Invoke(own) is not null ? (own, layout.Sku, true) : FindSkuElsewhere(row);
    }

    private (string Sku, Column Column, bool Known) FindSkuElsewhere(Row row)
    {
        var filled = layout.OtherPartNumbers.Prepend(layout.Sku).Where(column => !RowMarks.IsBlank(row[column.Index].Text)).ToList();
        var known = filled.FirstOrDefault(column => column != layout.Sku && findSku?.Invoke(row[column.Index].Text) is not null);
        var chosen = known ?? filled.FirstOrDefault() ?? layout.Sku;
        return (row[chosen.Index].Text, chosen, known is not null);
    }

    private SkipReason? ReasonToSkip(Row row, string sku, bool known, RowQuantity quantity)
    {
        if (row.Hidden)
        {
            return SkipReason.Hidden;
        }

        if (!known && (quantity.Value is null || layout.Quantity is null) && IsHeader(row))
        {
            return SkipReason.NotAnItem;
        }

        return RowMarks.IsDoNotPopulate(row, layout, known) ? SkipReason.DoNotPopulate
            : !known && (IsTotal(row, sku, quantity) || IsRemark(row, sku)) ? SkipReason.NotAnItem
            : quantity.Value == 0 && !IsOutOfLine(row) ? SkipReason.ZeroQuantity
            : null;
    }

    /// <summary>Moves on to the new header's layout too, since a further table may order its columns differently.</summary>
    private bool IsHeader(Row row)
    {
        if (layout.Header?.Cells.SequenceEqual(row.Cells) == true)
        {
            return true;
        }

        if (!HeaderRow.StartsTable(row))
        {
            return false;
        }

        layout = layout.ContinueWith(row);
        return true;
    }

    private bool IsTotal(Row row, string sku, RowQuantity quantity) =>
        RowMarks.IsTotalLabel(sku)
        || (sku.Length == 0 && row.Filled.Any(cell => RowMarks.IsTotalLabel(cell.Text)))
        || (sku.Length == 0 && items.Count > 1 && quantity.Value == quantitySum && row.Filled.All(cell => Numeral.Parse(cell) is not null));

    /// <summary>A title, a note or a ruled line. When in doubt a row is unpriced instead, which the total then shows.</summary>
    private bool IsRemark(Row row, string sku)
    {
        var filled = row.Filled.Where(cell => cell.Text.Any(char.IsLetterOrDigit)).ToList();
        if (filled.Count == 0)
        {
            return true;
        }

        if (HoldsKnownSku(row))
        {
            return false;
        }

        if (filled.Count <= 2 && filled[0].Text.EndsWith(':'))
        {
            return true;
        }

        if (layout.Quantity is null)
        {
            return sku.Length == 0 && filled.Count == 1;
        }

        var quantityCell = row[layout.Quantity.Index];
        if (filled.Count == 1 && filled[0].Text == sku)
        {
            return sku.Count(character => character == ' ') >= 2 || !sku.Any(character => char.IsDigit(character) || character is '-' or '_');
        }

        return sku.Length == 0 && filled.Count <= 2 && (quantityCell.IsEmpty || (filled.Count == 1 && Numeral.Parse(quantityCell) is null));
    }

    private (UnpricedReason, string)? Fault(Row row, string sku, bool known, RowQuantity quantity)
    {
        if (IsOutOfLine(row) || (!known && quantity.Value is null && (HoldsKnownSku(row) || QuantityMovedRight(row))))
        {
            return (UnpricedReason.ShiftedCells, "The cells of this row do not line up with the header.");
        }

        if (!known && RowMarks.IsBlank(sku))
        {
            var contents = string.Join(
                " · ",
                row.Filled.Select(cell => cell.Text).Where(text => text != sku && Numeral.Parse(new Cell(text)) is not { Affix: "" }).Take(3)
            );
            return (UnpricedReason.MissingSku, contents.Length == 0 ? "No part number." : $"No part number: {Wording.Shorten(contents, 90)}");
        }

        if (!known && RowMarks.LostDigits(sku))
        {
            return (UnpricedReason.DamagedSku, "A spreadsheet shortened this number and dropped its last digits. Format the column as text.");
        }

        return sku.Length > SkuText.MaxLength ? (UnpricedReason.DamagedSku, "Too long to be a part number.") : quantity.Fault;
    }

    private bool IsOutOfLine(Row row) => IsSplit(row) || IsShortOfTabs(row);

    // Tabs typed as padding: a long cell needs fewer, so the cells after it stand one column early, the first under a gap in the header.
    private bool IsShortOfTabs(Row row) =>
        separator == '\t'
        && layout is { Header: { } header, Quantity: { } quantity }
        && row.Cells.Length < header.Cells.Length
        && Enumerable
            .Range(0, quantity.Index)
            .SkipWhile(column => header[column].IsEmpty)
            .Any(column => header[column].IsEmpty && !row[column].IsEmpty);

    // More cells than the header, with digits right after the quantity: "A,1,000" or a separator inside an earlier cell.
    private bool IsSplit(Row row) =>
        layout is { Header: { } header, Quantity: { } quantity }
        && row.Cells.Length > header.Cells.Length
        && row.Cells.Skip(header.Cells.Length).Any(cell => !cell.IsEmpty)
        && row[quantity.Index + 1].Text is { Length: > 0 } next
        && next.All(character => char.IsAsciiDigit(character) || character == '.');

    // Words where the quantity belongs, and a small number in a column that otherwise holds text.
    private bool QuantityMovedRight(Row row) =>
        layout.Quantity is { } quantity
        && !row[quantity.Index].IsEmpty
        && layout
            .Columns.Skip(quantity.Index + 1)
            .Take(3)
            .Any(column => !column.IsNumeric && row[column.Index].Text is { Length: > 0 and < 5 } text && text.All(char.IsAsciiDigit));

    // Short numbers match short SKUs by accident.
    private bool HoldsKnownSku(Row row) =>
        row.Filled.Any(cell => (cell.Text.Length > 3 || !cell.Text.All(char.IsAsciiDigit)) && findSku?.Invoke(cell.Text) is not null);

    private static void Append<TKey>(IDictionary<TKey, List<int>> groups, TKey key, Row row)
    {
        if (!groups.TryGetValue(key, out var rows))
        {
            groups[key] = rows = [];
        }

        rows.Add(row.Number);
    }
}
