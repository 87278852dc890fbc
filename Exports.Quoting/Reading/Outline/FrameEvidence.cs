using System.Text.RegularExpressions;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Rows;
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

    /// <summary>A sentence, a way to reach someone, or words with only an amount. Below the last item it is no part.</summary>
    Footer,

    /// <summary>A label with its value, a sum of money or an empty row of a form, wherever it stands.</summary>
    Frame,
}

/// <summary>Tells the frame of a business document from a part, in a row with no known SKU.</summary>
internal sealed partial class FrameEvidence(Layout layout, PartShapes shapes, KnownSkus known)
{
    private const int FewestWordsInASentence = 6;
    private const int FewestDigitsInAnIdentifier = 5;

    /// <param name="amountAbove">The sum of the amounts of the items above it.</param>
    public RowLook Of(RequestedLine line, decimal amountAbove)
    {
        var row = line.Cells;
        if (HasPartNumber(line))
        {
            return RowLook.Part;
        }

        if (IsEmptyFormRow(line))
        {
            return RowLook.Frame;
        }

        var texts = row.Filled.Select(cell => cell.Text).Where(IsWords).ToList();
        if (texts.Count == 0)
        {
            return RowLook.Part;
        }

        var label = DocumentLabels.Of(texts[0]);
        var look = HasQuantity(line)
            ? WithQuantity(line, texts, label)
            : WithoutQuantity(line, texts, label, amountAbove);
        return look != RowLook.Part && known.In(row.Line).Count > 0 ? RowLook.Part : look;
    }

    public static bool HasQuantity(RequestedLine line) => line.Quantity is not null && !line.QuantityCell.IsEmpty;

    // "12.00 EUR" is a figure.
    private static bool IsWords(string text) => text.Any(char.IsLetter) && !Money().IsMatch(text);

    private static bool IsIdentifier(string text) => text.Count(char.IsAsciiDigit) >= FewestDigitsInAnIdentifier;

    // "Mobile phone" alone may be a part. "Phone:" and "Phone, 555 0177" are not.
    private bool IsFilledInField(Row row, string text, DocumentLabel label)
    {
        if (label == DocumentLabel.None)
        {
            return false;
        }

        var hasValue = text.Contains(':') || IsIdentifier(text) || row.Filled.Count() > 1;
        return hasValue || (text.Contains(' ') && shapes.AreCodes);
    }

    // Numbered terms have their number where a line's number or its quantity would stand.
    private bool IsNumberedSentence(Row row, List<string> texts) =>
        shapes.AreCodes
        && texts.Count == 1
        && row.Filled.Count() == 2
        && texts[0] != row[0].Text
        && IsSentence(texts[0]);

    private static bool IsSentence(string text) =>
        (text.EndsWith('.') || text.EndsWith('!')) && text.Count(char.IsWhiteSpace) + 1 >= FewestWordsInASentence;

    private RowLook WithoutQuantity(RequestedLine line, List<string> texts, DocumentLabel label, decimal amountAbove)
    {
        var row = line.Cells;
        if (IsSumOfMoney(line, texts, label, amountAbove) || IsFilledInField(row, texts[0], label))
        {
            return RowLook.Frame;
        }

        var tokens = Tokens.Of(row.Line, known);
        if (MayAskForMore(row, tokens))
        {
            return RowLook.Part;
        }

        if (IsNumberedSentence(row, texts))
        {
            return RowLook.Unclear;
        }

        if (IsLaidOutAsAnItem(line))
        {
            // With no column of amounts, the totals stand among the prices.
            var mayBeTotal = layout.Amount is null && IsLabelledAmount(row, texts) && row.Filled.Count() == 2;
            return mayBeTotal ? RowLook.Unclear : RowLook.Part;
        }

        return shapes.AreCodes && IsLabelledAmount(row, texts) ? RowLook.Footer : OfText(row, tokens);
    }

    private RowLook WithQuantity(RequestedLine line, List<string> texts, DocumentLabel label)
    {
        if (ScheduleLines.MayBeDelivery(line))
        {
            return RowLook.Part;
        }

        if (IsNumberedSentence(line.Cells, texts) && !shapes.AppearIn(texts[0]))
        {
            return RowLook.Unclear;
        }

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
        if (!IsLabelledAmount(row, texts))
        {
            return false;
        }

        var labelColumn = Array.FindIndex(row.Cells, cell => cell.Text == texts[0]);
        if (layout.HoldsFigures(labelColumn) && labelColumn != line.SkuColumn)
        {
            return true;
        }

        var amount = Numeral.Parse(row.Filled.Last());
        var isSum =
            amountAbove > 0 && (amount?.WithDecimalPoint == amountAbove || amount?.WithDecimalComma == amountAbove);
        return (isSum || row.Line.Contains('%')) && !IsLaidOutAsAnItem(line);
    }

    private bool IsLabelledAmount(Row row, List<string> texts)
    {
        var column = Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty);
        var isAmount = Money().IsMatch(row[column].Text) || row[column].Text is "-" or "–";
        return texts.Count == 1 && isAmount && layout.HoldsMoney(column);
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

    private RowLook OfText(Row row, List<Token> tokens)
    {
        if (row[0].IsEmpty)
        {
            return RowLook.Unclear;
        }

        var text = row.Line.TrimEnd(',', ';', '|', '"', ' ');
        var isOneText = row.Filled.Count() == 1;
        if ((shapes.AreCodes && IsSentence(text)) || (isOneText && Contact().IsMatch(text)))
        {
            return RowLook.Footer;
        }

        var hasCount = tokens.Exists(token => token.Kind == TokenKind.Count);
        return isOneText && !hasCount && shapes.AreCodes ? RowLook.Text : RowLook.Unclear;
    }

    // A figure, perhaps negative, with a currency before or after it, or a percentage.
    [GeneratedRegex(
        """
            ^[-−(]? (\p{Lu}{0,2}\p{Sc} | EUR | USD | GBP | CHF | CAD | AUD | kr\.?)? \ ?-?
            [0-9][0-9.,'’\ ]*
            (\p{Sc} | % | \ \p{Lu}{3} | zł | kr | 円 | 元)? \)?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Money();

    // A mail address, a web site or a phone number.
    [GeneratedRegex(@"\w@\w|\bwww\.|\+[0-9][0-9 ()./-]{7}|\b[0-9]{3}[-. ][0-9]{3}[-. ][0-9]{4}\b")]
    private static partial Regex Contact();
}
