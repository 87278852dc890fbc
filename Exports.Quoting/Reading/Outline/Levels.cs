using System.Text.RegularExpressions;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.Outline;

/// <summary>How deep each row of a multi-level list stands: by a level column, by numbers such as 1.2.1, or by its indent.</summary>
internal static partial class Levels
{
    // One space before a cell is a slip.
    private const int LeastIndent = 2;

    /// <summary>Null for a flat list. The function gives null for a row outside the tree.</summary>
    public static Func<Row, int?>? Of(Layout layout)
    {
        var others = layout.Columns.Where(column => column != layout.Sku && column != layout.Quantity).ToList();
        if (others.Find(IsLevelColumn) is { } levels)
        {
            return row => LevelIn(row[levels.Index].Text);
        }

        if (others.Find(IsOutline) is { } outline)
        {
            return row => OutlineNumber().IsMatch(row[outline.Index].Text) ? Depth(row[outline.Index].Text) : null;
        }

        var indents = layout.Sku.Values.Select(cell => cell.Indent / LeastIndent).ToList();

        // Far to the right, one padded cell was pasted so.
        var isIndented =
            indents.Count(indent => indent > indents[0]) > (layout.Sku.Index <= 1 ? 0 : 1)
            && indents[0] == indents.Min()
            && !layout.Sku.IsNumeric;
        return isIndented ? row => row[layout.Sku.Index].Indent / LeastIndent : null;
    }

    private static bool IsLevelColumn(Column column) =>
        column.Role == ColumnRole.Level
        && column.Values.Select(cell => LevelIn(cell.Text)).OfType<int>().Distinct().Count() > 1;

    // "2", "..2" and "++" all stand two deep; "1.2" is an outline number.
    private static int? LevelIn(string text) =>
        text.TrimStart('.', '+', '-', '*', '>', '_', ' ', '…') switch
        {
            _ when text.Length == 0 => null,
            "" => text.Length,
            var digits when int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var level) =>
                level,
            _ => null,
        };

    private static bool IsOutline(Column column)
    {
        var mayNumberRows =
            column.Role is ColumnRole.LineNumber or ColumnRole.Level or ColumnRole.Sku
            || (column.Role == ColumnRole.Unknown && column.Index == 0);
        return mayNumberRows
            && !column.Meaning.IsPartNumber
            && column
                .Values.Zip(column.Values.Skip(1))
                .Any(pair =>
                    OutlineNumber().IsMatch(pair.Second.Text)
                    && pair.Second.Text.TrimEnd('.') == Stem(pair.First.Text) + ".1"
                );
    }

    private static string Stem(string number) =>
        number.EndsWith(".0", StringComparison.Ordinal) ? number[..^2] : number.TrimEnd('.');

    private static int Depth(string number) => Stem(number).Count(character => character == '.');

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+)*\.?$")]
    private static partial Regex OutlineNumber();
}
