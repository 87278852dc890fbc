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
    private const int LongestOrderNumber = 40;

    private readonly List<Row> rows = [];
    private readonly List<SourcePart> pages = [];

    public TranscriptFile(Transcript transcript)
    {
        foreach (var (index, page) in transcript.Pages.Index())
        {
            var firstRow = rows.Count + 1;
            foreach (var cells in page.Where(cells => cells.Any(cell => CellText.Clean(cell).Length > 0)))
            {
                rows.Add(Row.Create(rows.Count + 1, cells.Select(Cell.Of).ToArray())!);
            }

            if (rows.Count >= firstRow)
            {
                pages.Add(new SourcePart($"{index + 1}", firstRow, rows.Count) { IsPage = true });
            }
        }

        Flaws.Add(new Flaw(DoubtCode.Transcribed));
        var orderNumber = CellText.Clean(transcript.OrderNumber ?? "");
        if (orderNumber.Length is > 0 and <= LongestOrderNumber)
        {
            Reference = orderNumber;
        }
    }

    public override string Format => "scan";

    public override IReadOnlyList<SourcePart> Parts => pages;

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, rows)];
}
