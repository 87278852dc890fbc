using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <param name="MediaType">image/jpeg or image/png.</param>
public sealed record PageImage(byte[] Content, string MediaType);

/// <summary>The table on each page of a scan, as someone or something read it out: rows of cells, headers included.</summary>
public sealed record Transcript(IReadOnlyList<IReadOnlyList<IReadOnlyList<string>>> Pages, string? OrderNumber = null);

internal sealed class TranscriptFile : TabularFile
{
    private readonly List<Row> rows = [];
    private readonly List<SourcePart> pages = [];

    public TranscriptFile(Transcript transcript)
    {
        foreach (var (place, page) in transcript.Pages.Index())
        {
            var first = rows.Count + 1;
            rows.AddRange(
                page.Where(cells => cells.Any(cell => CellText.Clean(cell).Length > 0))
                    .Select((cells, row) => Row.Create(first + row, [.. cells.Select(Cell.Of)])!)
            );
            pages.AddRange(
                rows.Count >= first ? [new SourcePart($"{place + 1}", first, rows.Count) { IsPage = true }] : []
            );
        }

        Flaws.Add(new(DoubtCode.Transcribed));
        Reference = CellText.Clean(transcript.OrderNumber ?? "") is { Length: > 0 and <= 40 } number ? number : null;
    }

    public override string Format => "scan";

    public override IReadOnlyList<SourcePart> Parts => pages;

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, rows)];
}
