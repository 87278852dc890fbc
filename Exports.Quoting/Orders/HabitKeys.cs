using System.Text.RegularExpressions;

namespace Exports.Quoting.Orders;

/// <summary>The keys under which a customer's standing texts and columns are remembered.</summary>
internal static partial class HabitKeys
{
    /// <summary>The same for texts that differ only in case, punctuation and numbers.</summary>
    public static string OfText(string text) => $"text:{Masked(text)}";

    /// <summary>A header means the same only among the same other headers.</summary>
    /// <param name="value">For a column of a few recurring values, each of which must have been seen.</param>
    public static string OfColumn(IEnumerable<string> headers, string header, string? value = null)
    {
        var template = string.Join('|', headers.Select(Masked).Where(name => name.Length > 0));
        var key = $"column:{Masked(header)} among {template}";
        return value is null ? key : $"{key} = {Masked(value)}";
    }

    private static string Masked(string text) => Numbers().Replace(CellText.Words(text), "#");

    [GeneratedRegex("[0-9]+( [0-9]+)*")]
    private static partial Regex Numbers();
}
