using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Refuses catalogue formats that look like tables, but whose prices depend on codes and on other records.</summary>
internal static partial class TradeFormats
{
    // BMEcat's root element may follow a long comment.
    private const int BytesSearched = 16_384;

    public static void Refuse(byte[] content)
    {
        var start = StartOf(content);
        if (DatanormHeader().IsMatch(start) || DatanormRecord().Count(start) > 1)
        {
            throw Refusal("DATANORM");
        }

        if (start.TrimStart().StartsWith('<') && BmecatRoot().IsMatch(start))
        {
            throw Refusal("BMEcat");
        }
    }

    // The signs looked for are all ASCII, so leaving out the other bytes serves for every encoding.
    private static string StartOf(byte[] content)
    {
        var ascii = content.Take(BytesSearched).Where(value => value is > 0 and < 128).ToArray();
        return Encoding.ASCII.GetString(ascii);
    }

    private static InputException Refusal(string format) =>
        new(
            "unsupportedFormat",
            $"The file is a {format} catalogue, which is not read. Export the prices as CSV or XLSX, with one row for each SKU, and upload that."
        );

    // Version 5 has "V;050;A;". Versions 3 and 4 have "V", a date, and their number at a fixed place.
    [GeneratedRegex(@"^V(;050;[A-Z]?;|[ ;]?[0-9]{6}[^\r\n]{60,125}0[34]([A-Z]{3})? *\r?\n)")]
    private static partial Regex DatanormHeader();

    // Articles and prices, for a file whose first record was cut off.
    [GeneratedRegex(
        @"^(A;[NAL];[^;\r\n]+;([^;\r\n]*;){3}[12];[0-3]?;[^;\r\n]*;[0-9]+;|A;[NAL];([^;\r\n]*;){4}[12];[0-9]+;[0-9]+;|P;A;[^;\r\n]+;[12];[0-9]+;)",
        RegexOptions.Multiline
    )]
    private static partial Regex DatanormRecord();

    [GeneratedRegex(@"<(!DOCTYPE\s+|\w+:)?BMECAT[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex BmecatRoot();
}
