using ExcelDataReader;
using Exports.Quoting.Reading.Orders;
using SpreadCheetah;

namespace Exports.Benchmarks;

/// <summary>Reading and auditing a workbook of 10,000 lines, beside a library that only visits its cells.</summary>
internal static class XlsxBenchmark
{
    private const int Lines = 10_000;

    public static async Task RunAsync()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var prices = Data.Book(Lines);
        var workbook = await WorkbookAsync();
        var times = await MediansAsync(
            60,
            21,
            Timed(() => OrderReader.Read(workbook, prices)),
            Timed(() => Visit(workbook))
        );
        Report(
            "10,000 lines read from XLSX",
            $"{times[0]:N0} ms; ExcelDataReader visiting its cells {times[1]:N0} ms; {times[0] / times[1]:N2}×",
            "at most 1.5×",
            times[0] <= 1.5 * times[1]
        );
    }

    private static async Task<byte[]> WorkbookAsync()
    {
        using var file = new MemoryStream();
        await using (var workbook = await Spreadsheet.CreateNewAsync(file))
        {
            await workbook.StartWorksheetAsync("Order");
            await workbook.AddRowAsync([new DataCell("sku"), new DataCell("qty")]);
            for (var number = 0; number < Lines; number++)
            {
                await workbook.AddRowAsync([new DataCell(Data.Sku(number)), new DataCell(1 + (number % 250))]);
            }

            await workbook.FinishAsync();
        }

        return file.ToArray();
    }

    private static void Visit(byte[] workbook)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(workbook));
        while (reader.Read())
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                reader.GetValue(column);
            }
        }
    }
}
