using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Reads a seller's price list, whole or not at all.</summary>
public static class PriceListReader
{
    /// <param name="defaultCurrency">For a list that names none.</param>
    /// <exception cref="InputException">The file cannot be read, or a row is bad. The message names the rows.</exception>
    public static PriceListReading Read(
        byte[] content,
        string defaultCurrency = "USD",
        string? sheetName = null,
        ReadLimits? limits = null
    ) =>
        Read(
            content,
            new PriceListOptions(defaultCurrency)
            {
                Mapping = new() { Sheet = sheetName },
                Limits = limits ?? ReadLimits.PriceList,
            }
        );

    /// <exception cref="InputException">As above. Where the seller can settle it, it says with which fields.</exception>
    public static PriceListReading Read(byte[] content, PriceListOptions options) =>
        PriceListLoader.Load(Open(content, options.Limits), options);

    /// <summary>The cells of each faulty row, for the seller to mend.</summary>
    public static IEnumerable<(PriceListFault Fault, IReadOnlyList<string> Cells)> FaultyRows(
        byte[] content,
        IReadOnlyList<PriceListFault> faults
    )
    {
        var file = Open(content, ReadLimits.PriceList);
        var byRow = faults.ToLookup(fault => (fault.Sheet, fault.Row));
        return from sheet in file.Samples()
            where faults.Any(fault => fault.Sheet == sheet.Name)
            from row in file.RowsOf(sheet)
            from fault in byRow[(sheet.Name, row.Number)]
            select (fault, TextsOf(row));
    }

    private static IReadOnlyList<string> TextsOf(Row row) => [.. row.Cells.Select(cell => cell.Text)];

    private static TabularFile Open(byte[] content, ReadLimits limits)
    {
        TradeFormats.Refuse(content);
        var file = FileOpener.Open(content, limits);

        // A shop's export has whole web pages in columns that are not used.
        file.AllowsLongCells = true;
        return file;
    }
}
