using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Blocks;

internal enum FieldKind
{
    Part,

    /// <summary>A further number of the same part.</summary>
    OtherPart,
    Description,
    Quantity,
    Unit,
    Price,
    RequiredDate,
    LineNumber,
}

/// <summary>A row that gives one fact of an item: "Qty: 10", or the cells "Qty" and "10".</summary>
internal sealed record LabelledField(Row Row, FieldKind Kind, string Label, Cell Value)
{
    private const int MaxLabelLength = 30;

    /// <summary>Null for any other row.</summary>
    public static LabelledField? In(Row row, KnownSkus known)
    {
        if (row.Hidden || row.Filled.Any(cell => cell.Is(Look.Struck | Look.Hidden)))
        {
            return null;
        }

        if (Split(row) is not var (label, value))
        {
            return null;
        }

        return KindOf(label, value, known) is { } kind ? new LabelledField(row, kind, label, value) : null;
    }

    /// <summary>Null unless the row is one label and its value.</summary>
    public static (string Label, Cell Value)? Split(Row row)
    {
        var cells = row.Filled.Take(3).ToList();
        var first = cells[0].Text;
        var colon = first.AsSpan().IndexOfAny(':', '：');
        var label = (colon < 0 ? first : first[..colon]).Trim(' ', '-', '*', '•');
        if (label.Length is 0 or > MaxLabelLength)
        {
            return null;
        }

        if (cells.Count == 2 && (colon < 0 || colon == first.Length - 1))
        {
            // "Part, Qty" is a header.
            var isHeader = colon < 0 && HeaderWords.IsOneHeader(cells[1].Text) && !Units.IsKnown(cells[1].Text);
            return isHeader ? null : (label, cells[1]);
        }

        if (colon < 0)
        {
            return null;
        }

        // A separator may have cut the value. Several labels in one line are a typed list's to read.
        var text = cells.Count == 1 ? first : row.Line;
        var value = text[(text.AsSpan().IndexOfAny(':', '：') + 1)..].Trim(' ', ',', ';');
        return value.Contains(": ", StringComparison.Ordinal) ? null : (label, new Cell(value));
    }

    private static FieldKind? KindOf(string label, Cell value, KnownSkus known)
    {
        var meaning = HeaderWords.Classify(label);
        if (meaning.IsPartNumber || meaning.IsItem)
        {
            return KindOfNumber(label, value, known);
        }

        if (HeaderWords.Of(label).Is(HeaderWord.RequiredDate) && DateSpelling.Parse(value.Text) is not null)
        {
            return FieldKind.RequiredDate;
        }

        var isWholeHeader = HeaderWords.IsOneHeader(label) || meaning.Role is ColumnRole.Price or ColumnRole.Quantity;
        if (DocumentLabels.Of(label) != DocumentLabel.None || !isWholeHeader)
        {
            return null;
        }

        return meaning.Role switch
        {
            ColumnRole.Sku or ColumnRole.Description => FieldKind.Description,
            ColumnRole.Quantity when IsQuantity(meaning, value) => FieldKind.Quantity,
            ColumnRole.Unit when Units.IsKnown(value.Text) => FieldKind.Unit,
            ColumnRole.Price when Numeral.Parse(value) is not null => FieldKind.Price,
            ColumnRole.LineNumber when IsSmallNumber(value) => FieldKind.LineNumber,
            _ => null,
        };
    }

    private static FieldKind? KindOfNumber(string label, Cell value, KnownSkus known)
    {
        var words = HeaderWords.Of(label);
        if (words.Is(HeaderWord.Item) && IsSmallNumber(value))
        {
            return FieldKind.LineNumber;
        }

        // "Customer no" and "Bestellnummer" also label the document's own numbers.
        var isPlainLabel = HeaderWords.IsOneHeader(label) || words.Has(HeaderWord.PartNumber);
        var mayBeReference = !isPlainLabel || DocumentLabels.Of(label) != DocumentLabel.None;
        if (mayBeReference && known.Find(value) is null)
        {
            return null;
        }

        // "Items: 10 x A-1" is a typed list.
        var holdsCount = Tokens.Of(value.Text, known).Exists(token => token.IsMarked) && known.Find(value) is null;
        return holdsCount || value.IsEmpty ? null : FieldKind.Part;
    }

    // "Order" and "Amount" label an order's number and its money.
    private static bool IsQuantity(HeaderMeaning meaning, Cell value)
    {
        if (meaning.Counts is QuantityKind.Order or QuantityKind.Amount or QuantityKind.Total)
        {
            return false;
        }

        return meaning.Counts == QuantityKind.Plain || QuantityText.Parse(value) is not null;
    }

    private static bool IsSmallNumber(Cell cell) => cell.Text.Length is > 0 and < 4 && cell.Text.All(char.IsAsciiDigit);
}
