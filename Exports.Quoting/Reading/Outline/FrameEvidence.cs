using System.Text.RegularExpressions;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Outline;

/// <summary>What one row of a table looks like by itself.</summary>
internal enum RowLook
{
    /// <summary>It asks for something, known or not, wherever it stands.</summary>
    Part,

    /// <summary>A part's name as well as a line of an address. Only its place can tell.</summary>
    Unclear,

    /// <summary>A lone text with no count, unlike the table's parts. A gap above it is enough to set it apart.</summary>
    Text,

    /// <summary>A sentence or a way to reach someone. Below the last item it is no part.</summary>
    Footer,

    /// <summary>A label with its value, a sum of money or an empty row of a form, wherever it stands.</summary>
    Frame,
}

/// <summary>Tells the frame of a business document from a part, in a row with no known SKU.</summary>
internal sealed partial class FrameEvidence(Layout layout, PartShapes shapes, KnownSkus known)
{
    private const int FewestWordsInASentence = 7;
    private const int FewestDigitsInAnIdentifier = 5;

    /// <param name="amountAbove">The sum of the amounts of the items above it.</param>
    public RowLook Of(RequestedLine line, decimal amountAbove)
    {
        var row = line.Cells;
        if (IsEmptyFormRow(line))
        {
            return RowLook.Frame;
        }

        var texts = row.Filled.Select(cell => cell.Text).Where(IsWords).ToList();
        if (texts.Count == 0 || HasPartNumber(line))
        {
            return RowLook.Part;
        }

        var tokens = Tokens.Of(row.Line, known);
        if (tokens.Exists(token => token.Kind == TokenKind.Sku))
        {
            return RowLook.Part;
        }

        var label = DocumentLabels.Of(texts[0]);
        if (HasQuantity(line))
        {
            return WithQuantity(line, texts, label);
        }

        if (IsSumOfMoney(line, texts, label, amountAbove) || IsFilledInField(row, texts[0], label))
        {
            return RowLook.Frame;
        }

        if (IsLaidOutAsAnItem(line) || MayAskForMore(row, tokens))
        {
            return RowLook.Part;
        }

        return OfText(line, tokens);
    }

    public static bool HasQuantity(RequestedLine line) => line.Quantity is not null && !line.QuantityCell.IsEmpty;

    // "12.00 EUR" is a figure.
    private static bool IsWords(string text) => text.Any(char.IsLetter) && !Money().IsMatch(text);

    private static bool IsIdentifier(string text) => text.Count(char.IsAsciiDigit) >= FewestDigitsInAnIdentifier;

    // "Phone" alone may be a part. "Phone:" and "Phone, 555 0177" are not.
    private static bool IsFilledInField(Row row, string text, DocumentLabel label)
    {
        if (label == DocumentLabel.None)
        {
            return false;
        }

        return text.Contains(' ') || text.Contains(':') || row.Filled.Count() > 1;
    }

    private static RowLook WithQuantity(RequestedLine line, List<string> texts, DocumentLabel label)
    {
        var figure = line.QuantityCell.Text;
        var isRate = texts[0].Contains('%');
        var namesModel = texts[0].Any(char.IsAsciiDigit) && !isRate;
        if (label == DocumentLabel.None || namesModel || line.Quantity!.Value.Unit is not null)
        {
            return RowLook.Part;
        }

        var isMoney = line.Quantity.Value.Value.Scale == 2 || figure.AsSpan().ContainsAny('.', ',');
        var isSingleCharge = label.IsAny(DocumentLabel.Charge) && line.Quantity.Value.Value == 1;
        if (label.IsAny(DocumentLabel.Tax | DocumentLabel.Total) || isMoney || isSingleCharge || IsIdentifier(figure))
        {
            return RowLook.Frame;
        }

        return texts.Count == 1 ? RowLook.Unclear : RowLook.Part;
    }

    // "ZZ-9" in a column of part numbers, unless a label stands before it.
    private static bool HasPartNumber(RequestedLine line)
    {
        if (!KnownSkus.LooksLikeSku(line.Text) || Contact().IsMatch(line.Text))
        {
            return false;
        }

        var first = line.Cells.Filled.First().Text;
        return HasQuantity(line) || first == line.Text || DocumentLabels.Of(first) == DocumentLabel.None;
    }

    // It holds only its line number, dashes, or what formulas made of nothing.
    private bool IsEmptyFormRow(RequestedLine line)
    {
        if (HasQuantity(line) || line.Text.Any(char.IsLetterOrDigit))
        {
            return false;
        }

        foreach (var (column, cell) in line.Cells.Cells.Index())
        {
            var isBlank = !cell.Text.Any(char.IsLetterOrDigit) || Units.IsKnown(cell.Text);
            var isFigure = Money().IsMatch(cell.Text) && (layout.HoldsMoney(column) || IsZeroOrRate(cell));
            if (!isBlank && !isFigure && !IsLineNumber(cell, column))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsZeroOrRate(Cell cell) =>
        cell.Text.EndsWith('%') || Numeral.Parse(cell) is { WithDecimalPoint: 0 };

    private bool IsLineNumber(Cell cell, int column)
    {
        var isSmallNumber = cell.Text.Length is > 0 and <= 4 && cell.Text.TrimEnd('.').All(char.IsAsciiDigit);
        var mayNumberLines = column < layout.Sku.Index && column != layout.Source.QuantityColumn;
        return isSmallNumber && mayNumberLines && !layout.Columns[column].Meaning.IsPartNumber;
    }

    // "TVA 20 %, 35,20 €". Where a part's name would stand, the label or the arithmetic must show that it is none.
    private bool IsSumOfMoney(RequestedLine line, List<string> texts, DocumentLabel label, decimal amountAbove)
    {
        if (label.IsAny(DocumentLabel.Total | DocumentLabel.Tax | DocumentLabel.Charge))
        {
            return true;
        }

        var row = line.Cells;
        var last = row.Cells.Index().Last(cell => !cell.Item.IsEmpty);
        var isAmount = Money().IsMatch(last.Item.Text) || last.Item.Text is "-" or "–";
        if (texts.Count > 1 || !isAmount || !layout.HoldsMoney(last.Index))
        {
            return false;
        }

        var labelColumn = Array.FindIndex(row.Cells, cell => cell.Text == texts[0]);
        if (layout.HoldsFigures(labelColumn) && labelColumn != line.SkuColumn)
        {
            return true;
        }

        var amount = Numeral.Parse(last.Item);
        var isSum =
            amountAbove > 0 && (amount?.WithDecimalPoint == amountAbove || amount?.WithDecimalComma == amountAbove);
        return (isSum || row.Line.Contains('%')) && !IsLaidOutAsAnItem(line);
    }

    private bool IsLaidOutAsAnItem(RequestedLine line)
    {
        var row = line.Cells;
        var hasUnit = layout.Unit is { } unit && Units.IsKnown(row[unit.Index].Text);
        var hasDesignators = layout.Designators is { } column && Designators.Count(row[column.Index].Text) > 0;
        return line.BuyersPrice > 0 || hasUnit || hasDesignators || IsLineNumber(row[0], 0);
    }

    private bool MayAskForMore(Row row, List<Token> tokens)
    {
        var words = ProseWords.Of(row.Line);
        var adds = words.Has(Prose.Enquiry) || (words.Has(Prose.Addition) && !words.Has(Prose.Terms));
        return adds || tokens.Exists(token => token.IsMarked) || shapes.AppearIn(row.Line);
    }

    private RowLook OfText(RequestedLine line, List<Token> tokens)
    {
        var row = line.Cells;
        var text = row.Line.TrimEnd(',', ';', '|', '"', ' ');
        var startsRow = !row[0].IsEmpty;
        var isSentence = tokens.Count >= FewestWordsInASentence && text[^1] is '.' or '!' or '。';
        var isOneText = row.Filled.Count() == 1;
        if (startsRow && ((isSentence && shapes.AreCodes) || (isOneText && Contact().IsMatch(text))))
        {
            return RowLook.Footer;
        }

        var hasCount = tokens.Exists(token => token.Kind == TokenKind.Count);
        return startsRow && isOneText && !hasCount && shapes.AreCodes ? RowLook.Text : RowLook.Unclear;
    }

    [GeneratedRegex(
        @"^[-−(]?(\p{Lu}{0,3}\p{Sc}? ?|kr\.? ?)-?[0-9][0-9.,'’ ]*(\p{Sc}|%|\p{Lu}{3}|zł|kr|円|元)?\)?$(?<!^\p{Lu}+-?[0-9]+)"
    )]
    private static partial Regex Money();

    [GeneratedRegex(@"\w@\w|\bwww\.|\+[0-9][0-9 ()./-]{7}|\b[0-9]{3}[-. ][0-9]{3}[-. ][0-9]{4}\b")]
    private static partial Regex Contact();
}
