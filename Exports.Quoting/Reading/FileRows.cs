using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Mails;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <param name="Number">As a quote's rows have it.</param>
public sealed record FileRow(int Number, IReadOnlyList<string> Cells, bool IsStruckOrHidden);

/// <summary>A file's cells as text, for a person to look at or for a simple import.</summary>
public static class FileRows
{
    /// <param name="source">How a quote read the file. Without it, the first visible sheet.</param>
    /// <exception cref="InputException">The file cannot be opened.</exception>
    public static List<FileRow> Of(
        byte[] content,
        OrderSource? source = null,
        PriceBook? prices = null,
        ReadHints? hints = null
    )
    {
        var known = OrderReader.Known(prices, hints);
        return MailFile.Is(content)
            ? Of(OrderReader.ReadMail(content, known, hints, ReadLimits.Order).Rows)
            : Of(OrderReader.Open(content, known, ReadLimits.Order), source);
    }

    public static List<FileRow> Of(Transcript transcript) => Of(new TranscriptFile(transcript), null);

    private static List<FileRow> Of(TabularFile file, OrderSource? source)
    {
        List<SheetSample> sheets =
            source?.Sheet == ReadHints.AllSheets
                ? [.. file.Samples().Where(sheet => source.Parts.Any(part => part.Name == sheet.Name))]
                : [file.Candidates(source?.Sheet)[0]];
        return Of(NumberedSheets.Load(file, sheets, ReadLimits.Order).SelectMany(sheet => sheet.Rows));
    }

    private static List<FileRow> Of(IEnumerable<Row> rows) =>
        [
            .. rows.Select(row => new FileRow(
                row.Number,
                [.. row.Cells.Select(cell => cell.Text)],
                row.Hidden || row.Filled.All(cell => cell.Is(Look.Struck))
            )),
        ];
}
