using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Files;

/// <summary>A list typed as in a mail, with "2x M3 nut" or "M3 nut x2" on each line.</summary>
internal sealed partial class CountedLinesFile(DecodedText text, Func<string, bool> isKnownSku) : TabularFile
{
    public override string Format => "text";

    public override DecodedText Text => text;

    /// <summary>Null unless at least half of the first lines are such, with no separator in them.</summary>
    public static CountedLinesFile? TryOpen(DecodedText text, Func<string, bool> isKnownSku)
    {
        var file = new CountedLinesFile(text, isKnownSku);
        var lines = text.Start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var counted = lines.Count(line => !line.AsSpan().ContainsAny("\t;|,") && file.Split(line) is not null);
        return counted > 0 && counted * 2 >= lines.Length ? file : null;
    }

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, Rows().Prepend(Row.Of(0, ["sku", "quantity"])).OfType<Row>())];

    private IEnumerable<Row?> Rows() =>
        text.Lines().Select(line => Split(line.Text.Trim()) is { } cells ? Row.Of(line.Number, cells) : Row.Unsplit(line.Number, line.Text));

    // "2 x 4 stud" may be a part's whole name.
    private string[]? Split(string line) =>
        Counted().Match(line) is { Success: true } match && !isKnownSku(line) ? [match.Groups["sku"].Value, match.Groups["count"].Value] : null;

    [GeneratedRegex(
        @"^([-*•] +)?((?<count>[0-9]+) ?[xX×] +(?<sku>[^ ].*)|(?<sku>.*[^ ]) +([xX]|× ?)(?<count>[0-9]+))$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Counted();
}
