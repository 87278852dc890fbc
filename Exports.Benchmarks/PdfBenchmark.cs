namespace Exports.Benchmarks;

/// <summary>Reads one of our own quotes back as an order.</summary>
internal static class PdfBenchmark
{
    private const int LinesOnTenPages = 340;

    public static async Task RunAsync()
    {
        var prices = Data.Book(10_000);
        var pdf = Data.Pdf(Encoding.UTF8.GetBytes(Data.Order(LinesOnTenPages)), prices);
        var time = (await MediansAsync(20, 11, Timed(() => Data.Price(pdf, prices))))[0];
        var read = Data.Price(pdf, prices);
        Report(
            $"A PDF of {read.Source.Parts.Count} pages and {read.Lines.Count} lines, read and priced",
            $"{time:N0} ms",
            "under 1 s",
            time < 1000
        );
    }
}
