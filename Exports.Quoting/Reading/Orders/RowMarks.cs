using System.Text.RegularExpressions;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Orders;

/// <summary>What people write in a row to say that it is not an ordinary part.</summary>
internal static partial class RowMarks
{
    private const string NotFitted =
        "dnp|dnf|dni|dnm|no ?pop|no ?fit|no ?stuff|do not (populate|fit|place|install|mount|stuff)|not (populated|fitted|placed|installed|mounted)|unpopulated|nicht best(ü|ue)ck(t|en)|unbestückt|non monté|no montar|не устанавливать|未実装|非実装|不贴|不焊|미실장";

    private static readonly HashSet<string> Placeholders = CellText.WordSet(
        "n/a|na|n.a.|n.a|#n/a|#ref!|#value!|tbd|tba|tbc|any|none|null|nan|generic|unknown|k.a.|нет|无|なし"
    );
    private static readonly HashSet<string> Yes = CellText.WordSet("1|x|y|yes|true|ja|oui|sí|да|是|✓|✔|excluded from bom");
    private static readonly HashSet<string> No = CellText.WordSet("0|n|no|false|nein|non|нет|否");

    /// <summary>Empty, or something that stands in for a part number: "N/A", "-", "?".</summary>
    public static bool IsBlank(string text) =>
        text.Length == 0
        || !(char.IsLetterOrDigit(text[0]) || text.Any(char.IsLetterOrDigit))
        || (text.Length < 10 && Placeholders.Contains(CellText.Fold(text)));

    /// <summary>A spreadsheet showed a long number as 7.44771E+11 and saved what it showed.</summary>
    public static bool LostDigits(string sku) => ScientificNotation().IsMatch(sku);

    public static bool IsTotalLabel(string text) => TotalLabel().IsMatch(text);

    public static bool IsDoNotPopulate(Row row, Layout layout, bool skuIsKnown)
    {
        foreach (var column in layout.Columns)
        {
            var text = row[column.Index].Text;
            var marked =
                text.Length > 0
                && column.Role switch
                {
                    ColumnRole.DoNotPopulate => Yes.Contains(CellText.Fold(text)) || IsMark(text),
                    ColumnRole.Populate => No.Contains(CellText.Fold(text)) || IsMark(text),

                    // DNP is also a manufacturer, and may be part of a real SKU.
                    ColumnRole.Manufacturer => false,
                    _ => !(skuIsKnown && column == layout.Sku) && IsMark(text),
                };
            if (marked)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A remark such as "R5 is DNP on rev B", which may or may not apply to this order.</summary>
    public static bool MentionsDoNotPopulate(Row row, Layout layout)
    {
        foreach (var column in layout.Columns)
        {
            if (
                column != layout.Sku
                && column != layout.Quantity
                && column.Role != ColumnRole.Manufacturer
                && Mention().IsMatch(row[column.Index].Text)
            )
            {
                return true;
            }
        }

        return false;
    }

    // The mark alone, or beside a value as in "10k (DNP)". Beside a designator it singles out one of several parts.
    private static bool IsMark(string text) =>
        text.Length is >= 2 and <= 40
        && text.AsSpan().ContainsAnyExceptInRange('0', '9')
        && Mention().IsMatch(text)
        && Mark().Match(text) is { Success: true } mark
        && Designators.Count(mark.Groups["beside"].Value) == 0;

    [GeneratedRegex($@"(?<![\p{{L}}\d])({NotFitted})(?![\p{{L}}\d])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Mention();

    [GeneratedRegex(
        $@"^\W*({NotFitted})([ /(,:_]+(?<beside>[^ ()]*\d[^ ()]*))?\W*$|^(?<beside>[^ ()]*\d[^ (),]*)[ /(\[,_]+({NotFitted})\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Mark();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]{2}$", RegexOptions.IgnoreCase)]
    private static partial Regex ScientificNotation();

    [GeneratedRegex(
        @"^((grand|sub|order|sous)[- ]?)?(totals?|totale|totaal|sum|summe|zwischensumme|gesamt|gesamtsumme|somme|suma|razem|celkem|итого|всего|合计|总计|小计|合計|小計|합계)( (qty|quantity|parts|items|pcs|price|cost|amount|components|général|general|\(.*\)|[A-Z]{3}))?\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalLabel();
}
