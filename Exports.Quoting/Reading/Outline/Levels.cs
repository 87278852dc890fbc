using System.Text.RegularExpressions;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.Outline;

/// <summary>How deep each row of a multi-level list stands: by a level column, by numbers such as 1.2.1, or by its indent.</summary>
internal static partial class Levels
{
    // One space before a cell is a slip.
    private const int SpacesInAnIndent = 2;

    /// <summary>Null for a flat list. The function gives null for a row outside the tree.</summary>
    public static Func<Row, int?>? Of(Layout layout)
    {
        var others = layout.Columns.Where(column => column != layout.Sku && column != layout.Quantity).ToList();
        if (others.Find(IsLevelColumn) is { } levels)
        {
            return row => LevelIn(row[levels.Index].Text);
        }

        if (others.Find(IsOutlineColumn) is { } outline)
        {
            return row => DepthOf(row[outline.Index].Text);
        }

        if (IsIndented(layout.Sku))
        {
            return row => IndentOf(row[layout.Sku.Index]);
        }

        return null;
    }

    private static bool IsLevelColumn(Column column) =>
        column.Role == ColumnRole.Level
        && column.Values.Select(cell => LevelIn(cell.Text)).OfType<int>().Distinct().Count() > 1;

    // "2", "..2" and "++" all stand two deep; "1.2" is an outline number.
    private static int? LevelIn(string text)
    {
        if (text.Length == 0)
        {
            return null;
        }

        var digits = text.TrimStart('.', '+', '-', '*', '>', '_', ' ', '…');
        if (digits.Length == 0)
        {
            return text.Length;
        }

        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var level) ? level : null;
    }

    private static bool IsOutlineColumn(Column column)
    {
        var mayNumberRows =
            column.Role is ColumnRole.LineNumber or ColumnRole.Level or ColumnRole.Sku
            || (column.Role == ColumnRole.Unknown && column.Index == 0);
        if (!mayNumberRows || column.Meaning.IsPartNumber)
        {
            return false;
        }

        return column.Values.Zip(column.Values.Skip(1)).Any(pair => IsFirstChild(pair.Second.Text, pair.First.Text));
    }

    private static bool IsFirstChild(string number, string parent) =>
        OutlineNumber().IsMatch(number) && number.TrimEnd('.') == $"{Stem(parent)}.1";

    /// <summary>"2" for "2." and for "2.0".</summary>
    private static string Stem(string number) =>
        number.EndsWith(".0", StringComparison.Ordinal) ? number[..^2] : number.TrimEnd('.');

    private static int? DepthOf(string number) =>
        OutlineNumber().IsMatch(number) ? Stem(number).Count(character => character == '.') : null;

    private static bool IsIndented(Column parts)
    {
        var indents = parts.Values.Select(IndentOf).ToList();
        var indented = indents.Count(indent => indent > indents[0]);

        // Far to the right, one padded cell was pasted so.
        var needed = parts.Index <= 1 ? 1 : 2;
        return indented >= needed && indents[0] == indents.Min() && !parts.IsNumeric;
    }

    private static int IndentOf(Cell cell) => cell.Indent / SpacesInAnIndent;

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+)*\.?$")]
    private static partial Regex OutlineNumber();
}
