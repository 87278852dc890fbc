using System.IO.Compression;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.IO;

namespace Exports.Benchmarks;

/// <summary>Reading, pricing and rendering 10,000 lines, beside two libraries that only draw the same rows in the same font.</summary>
internal static class RenderBenchmark
{
    private static readonly double[] Edges = [44, 90, 170, 420, 480, 550];

    public static async Task RunAsync()
    {
        var prices = Data.Book(10_000);
        var order = Encoding.UTF8.GetBytes(Data.Order(10_000));
        string[][] rows =
        [
            .. Data.Price(order, prices)
                .Lines.Select(line =>
                    new[]
                    {
                        $"{line.Rows[0]}",
                        line.Sku,
                        line.Description,
                        $"{line.Quantity}",
                        $"{line.UnitPrice:N2}",
                        $"{line.Total:N2}",
                    }
                ),
        ];
        var font = Repository.PathOf("Exports.Quoting/Documents/Fonts/NotoSans-Regular.ttf");
        using var pdfkit = Process.Start(
            new ProcessStartInfo("node", [Repository.PathOf("tools/pdfkit-rows.mjs"), font])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
        async Task<double> DrawWithPdfkit()
        {
            await pdfkit.StandardInput.WriteLineAsync(JsonSerializer.Serialize(rows));
            return JsonSerializer.Deserialize<double>((await pdfkit.StandardOutput.ReadLineAsync())!);
        }

        // .NET takes some dozens of runs to finish optimising, where Node takes a few.
        var pages = PagesOf(Data.Pdf(order, prices));
        var times = await MediansAsync(
            60,
            31,
            Timed(() => Data.Pdf(order, prices)),
            Timed(() => DrawWithPdfSharp(rows)),
            Timed(() => pages.ForEach(Deflate))
        );

        // Apart, since whatever ran next would share the cores with Node's clearing up.
        var withPdfkit = (await MediansAsync(3, 5, DrawWithPdfkit))[0];
        pdfkit.StandardInput.Close();

        Report(
            "10,000 lines read, priced and rendered",
            $"{times[0]:N0} ms, {Data.Pdf(order, prices).Length / 1e6:N2} MB"
        );
        Report(
            "PDFsharp drawing only",
            $"{times[1]:N0} ms, {times[1] / times[0]:N1}× ours",
            "1.5× faster",
            times[1] >= 1.5 * times[0]
        );
        Report(
            "pdfkit drawing only",
            $"{withPdfkit:N0} ms, {withPdfkit / times[0]:N1}× ours",
            "15× faster",
            withPdfkit / times[0] >= 15
        );
        Report("Deflating its pages alone", $"{times[2]:N0} ms; ours is {times[0] / times[2]:N1}× that");
    }

    private static List<byte[]> PagesOf(byte[] pdf)
    {
        using var document = PdfReader.Open(new MemoryStream(pdf), PdfDocumentOpenMode.Modify);
        return
        [
            .. document
                .Pages.Cast<PdfPage>()
                .Select(page => page.Contents.CreateSingleContent().Stream!.UnfilteredValue),
        ];
    }

    private static void Deflate(byte[] page)
    {
        using var zlib = new ZLibStream(Stream.Null, CompressionLevel.Fastest);
        zlib.Write(page);
    }

    private static void DrawWithPdfSharp(string[][] rows)
    {
        using var document = new PdfDocument();
        var font = new XFont("NotoSans-Regular", 8.5);
        foreach (var page in rows.Chunk(36))
        {
            using var graphics = XGraphics.FromPdfPage(document.AddPage());
            foreach (var (line, row) in page.Index())
            {
                foreach (var (column, text) in row.Index())
                {
                    var width = graphics.MeasureString(text, font).Width;
                    graphics.DrawString(
                        text,
                        font,
                        XBrushes.Black,
                        Edges[column] - (column < 3 ? 0 : width),
                        60 + (20 * line)
                    );
                }
            }
        }

        document.Save(new MemoryStream());
    }
}
