using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <param name="Number">As a quote's rows have it.</param>
public sealed record FileRow(int Number, IReadOnlyList<string> Cells, bool IsStruckOrHidden);

/// <summary>A file's cells as text, for a person to look at or for a simple import.</summary>
public static class FileRows
{
    /// <param name="source">How a quote read the file. Without it, the first visible sheet.</param>
    /// <exception cref="InputException">The file cannot be opened.</exception>
    public static List<FileRow> Of(byte[] content, OrderSource? source = null, PriceBook? prices = null, ReadHints? hints = null)
    {
        var known = OrderReader.Known(prices, hints);
        return Of(FileOpener.Open(content, ReadLimits.Order, text => known.FindExact(text) is not null), source);
    }

    public static List<FileRow> Of(Transcript transcript) => Of(new TranscriptFile(transcript), null);

    private static List<FileRow> Of(TabularFile file, OrderSource? source)
    {
        List<SheetSample> sheets = source?.Sheet == ReadHints.AllSheets
            ? [.. file.Samples().Where(sheet => source.Parts.Any(part => part.Name == sheet.Name))]
            : [file.Candidates(source?.Sheet)[0]];
        return
        [
            .. from sheet in NumberedSheets.Load(file, sheets, ReadLimits.Order)
            from row in sheet.Rows
            select new FileRow(row.Number, [.. row.Cells.Select(cell => cell.Text)], row.Hidden || row.Filled.All(cell => cell.Is(Look.Struck))),
        ];
    }
}
