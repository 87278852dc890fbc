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
        if (MailFile.Is(content))
        {
            return Of(OrderReader.ReadMail(content, known, hints, ReadLimits.Order).Rows);
        }

        return Of(OrderReader.Open(content, known, ReadLimits.Order), source);
    }

    public static List<FileRow> Of(Transcript transcript) => Of(new TranscriptFile(transcript), null);

    private static List<FileRow> Of(TabularFile file, OrderSource? source)
    {
        var sheets = NumberedSheets.Load(file, SheetsRead(file, source), ReadLimits.Order);
        return Of(sheets.SelectMany(sheet => sheet.Rows));
    }

    private static List<FileRow> Of(IEnumerable<Row> rows) => rows.Select(ToFileRow).ToList();

    private static List<SheetSample> SheetsRead(TabularFile file, OrderSource? source)
    {
        if (source?.Sheet == ReadHints.AllSheets)
        {
            return file.Samples().Where(sheet => source.Parts.Any(part => part.Name == sheet.Name)).ToList();
        }

        return [file.Candidates(source?.Sheet)[0]];
    }

    private static FileRow ToFileRow(Row row)
    {
        var isStruck = row.Filled.All(cell => cell.Is(Look.Struck));
        return new FileRow(row.Number, row.Cells.Select(cell => cell.Text).ToList(), row.Hidden || isStruck);
    }
}
