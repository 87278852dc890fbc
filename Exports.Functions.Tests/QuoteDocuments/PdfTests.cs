using System.Globalization;
using System.Text.RegularExpressions;
using Exports.Quoting.Documents;
using Exports.Quoting.Documents.Pdf;
using Exports.Quoting.Language;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using UglyToad.PdfPig;
using static Exports.Functions.Tests.Support.Documents;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.QuoteDocuments;

public sealed class PdfTests
{
    private const string MixedScripts = "µ Ω € Ж 螺栓 ボルト 볼트";

    private static readonly Branding Branded = new()
    {
        SellerName = "Beispiel Bauteile GmbH",
        Address = ["Werkstraße 12", "10115 Berlin"],
        Logo = File.ReadAllBytes(Repository.PathOf("samples/logo.png")),
        AccentColor = 0x0B7A5C,
        Terms = ["Payment within 30 days.", "Prices are ex works."],
        Paper = PaperSize.Letter,
        Culture = CultureInfo.GetCultureInfo("de-DE"),
    };

    /// <summary>Set PDF_GALLERY to a folder to keep these for looking at.</summary>
    private static readonly Dictionary<string, Func<byte[]>> Gallery = new()
    {
        ["one-line"] = () => Render(Priced("sku,description,unit_price\nA-1,Hex bolt,0.0037", "A-1,20000")),
        ["three-pages"] = () => Render(Lines(65), Branded),
        ["fifty-lines-in-Asian-scripts"] = () => Render(InAsianScripts(Lines(50)), Branded),
        ["long-text"] = () =>
            Render(
                Priced(
                    $"sku,description,unit_price\n{new string('W', 200)},{string.Concat(Enumerable.Repeat("Long words wrap. ", 117))},1",
                    $"{new string('W', 200)},1\n{new string('Z', 900)},1"
                ) with
                {
                    Reference = new string('R', 200),
                }
            ),
        ["huge-amounts"] = () =>
            Render(
                Priced(
                    "sku,description,unit_price,tax_rate\nA,Ship,98765432109.123456,25\nB,Rivet,0.000001,7",
                    "A,987654321\nB,1"
                )
            ),
        ["doubts"] = () => Render(Of("Part;Qty;Note\nAB-100;3+2;\nCD-200;2x100;optional\nEF-300;1;\nZZ-9;1;", Shop)),
        ["notes"] = () => Render(UnreadNoteTests.WithNotes),
        ["nothing-priced"] = () => Render(Priced("sku,unit_price\nBOLT-10,1", "BOLT-1O,4\nN/A,2\nBOLT-10,some")),
        ["mixed-scripts"] = () =>
            Render(
                Priced(
                    $"sku,description,unit_price\n螺栓-8,{MixedScripts},1\nB,Βίδα · Болт · مسمار · 🔩,2",
                    "螺栓-8,1\nB,1"
                ) with
                {
                    Customer = "株式会社サンプル",
                }
            ),
    };

    public static TheoryData<string> GalleryNames => [.. Gallery.Keys, .. Phrasebook.Languages];

    public static TheoryData<string> OtherLanguages => [.. Phrasebook.Languages.Except(["en"])];

    [Theory, MemberData(nameof(GalleryNames))]
    public void Text_stays_on_the_page_and_never_overlaps(string name)
    {
        using var document = PdfDocument.Open(Drawn(name));

        Assert.All(document.GetPages(), page =>
        {
            Assert.All(page.Letters, letter =>
                Assert.True(
                    letter.StartBaseLine.X >= 43
                        && letter.EndBaseLine.X <= page.Width - 43
                        && letter.StartBaseLine.Y > 20
                )
            );
            Assert.All(
                page.Letters.GroupBy(letter => Math.Round(letter.StartBaseLine.Y))
                    .Select(line => line.OrderBy(letter => letter.StartBaseLine.X).ToList()),
                line =>
                    Assert.All(line.Zip(line.Skip(1)), pair =>
                        Assert.True(pair.Second.StartBaseLine.X > pair.First.EndBaseLine.X - 0.1)
                    )
            );
        });
    }

    [Theory, MemberData(nameof(GalleryNames))]
    public async Task Qpdf_finds_nothing_wrong(string name)
    {
        var qpdf = Shared.Require(Repository.FindOnPath("qpdf", "qpdf.exe"), "qpdf");
        var path = Path.Combine(
            Environment.GetEnvironmentVariable("PDF_GALLERY") ?? AppContext.BaseDirectory,
            $"{name}.pdf"
        );
        await File.WriteAllBytesAsync(path, Drawn(name));

        var (exitCode, output) = await Repository.RunAsync(qpdf, "--check", path);

        Assert.True(exitCode == 0, output);
    }

    [Theory, MemberData(nameof(OtherLanguages))]
    public async Task A_quote_in_another_language_says_so_and_has_no_English_text_or_undrawn_character(string language)
    {
        var pdf = Drawn(language);
        var texts = Phrasebook.Shipped.For(language);
        using var workbook = new MemoryStream();

        // The seller's own terms are never translated.
        var branding = Branded with { Terms = ["https://example.com/agb"] };
        await QuoteWorkbook.WriteAsync(WithEverything(language), branding, workbook, default);
        var cells = Workbook(workbook.ToArray())
            .Sheets()
            .SelectMany(sheet => sheet.Cells().Select(cell => $"{cell}").Append(sheet.SheetName));
        var text = $"{PdfText(pdf)}\n{string.Join('\n', cells)}";

        using var document = PdfDocument.Open(pdf);
        Assert.StartsWith(
            $"({language}",
            $"{document.Structure.Catalog.CatalogDictionary.Data["Lang"]}",
            StringComparison.Ordinal
        );
        Assert.Contains(texts["notPriced"], text, StringComparison.Ordinal);
        Assert.DoesNotContain('\uFFFD', text);
        var english = Texts
            .English.All.Values.SelectMany(value => Regex.Split(value, @"\||\{\d\}"))
            .Select(piece => piece.Trim())
            .Where(piece => piece.Length > 3);
        Assert.DoesNotContain(english, piece =>
            Regex.IsMatch(text, $@"\b{Regex.Escape(piece)}\b")
            && !texts.All.Values.Any(own => own.Contains(piece, StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("ja", true)]
    [InlineData("zh", false)]
    public void Japanese_gets_Japanese_letter_forms(string language, bool isJapanese)
    {
        using var document = PdfDocument.Open(Drawn(language));

        var han = document.GetPage(1).Letters.Where(letter => letter.Value[0] is >= '一' and <= '龯').ToList();

        Assert.NotEmpty(han);
        Assert.All(han, letter => Assert.Equal(isJapanese, letter.FontName!.Contains("JP", StringComparison.Ordinal)));
    }

    [Fact]
    public void Shows_the_buyers_own_numbers_and_delivery_times_with_live_links()
    {
        var pdf = Drawn("en");

        Assert.Matches(@"(?s)MCU-G071-32.*You wrote STM32G071KBT6.*In stock: 40.*Lead time 21 days", PdfText(pdf));
        Assert.Contains("All of it can ship within 21 days of your order.", PdfText(pdf), StringComparison.Ordinal);
        using var document = PdfDocument.Open(pdf);
        Assert.Equal(
            ["https://example.com/accept", "https://example.com/agb", "mailto:sales@example.com"],
            document.GetPages().SelectMany(page => page.GetHyperlinks()).Select(link => link.Uri).Order()
        );
    }

    [Fact]
    public void Shows_the_facts_and_every_decimal_of_a_price()
    {
        var text = PdfText(Gallery["one-line"]());

        Assert.Contains("A-1 Hex bolt 20,000 0.0037 74.00", text, StringComparison.Ordinal);
        Assert.All(
            ["Q-TEST-0001", "Job 0123", "Total 74.00 USD", "June 15, 2026", "July 15, 2026", "Page 1 of 1"],
            part => Assert.Contains(part, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Repeats_the_header_numbers_the_pages_and_follows_the_branding()
    {
        var pdf = Gallery["three-pages"]();
        var pages = PdfPages(pdf);

        Assert.Equal(3, pages.Count);
        Assert.All(pages.Index(), page =>
            Assert.Matches($"Row SKU Description.*Page {page.Index + 1} of 3", page.Item)
        );
        Assert.All(Enumerable.Range(1, 65), number =>
            Assert.Contains($"PART-{number:000} ", string.Concat(pages), StringComparison.Ordinal)
        );
        Assert.All(
            ["Werkstraße 12", "15. Juni 2026", "1.234,50", "10 3 asked", "Tax 7 %", "Tax 19 %", "Prices are ex works."],
            part => Assert.Contains(part, string.Concat(pages), StringComparison.Ordinal)
        );
        using var document = PdfDocument.Open(pdf);
        Assert.Equal(612, document.GetPage(1).Width);
        Assert.Equal(1, document.GetPage(1).NumberOfImages);
    }

    [Fact]
    public void The_totals_never_stand_alone_on_a_page() =>
        Assert.All(Enumerable.Range(15, 40), count =>
            Assert.Contains(
                $"PART-{count:000}",
                PdfPages(Render(Lines(count), Branded))
                    .Single(page => page.Contains("Subtotal", StringComparison.Ordinal)),
                StringComparison.Ordinal
            )
        );

    [Fact]
    public void A_partial_total_says_so_and_lists_what_is_missing()
    {
        var text = PdfText(Render(Priced("sku,unit_price\nBOLT-10,1", "BOLT-10,4\nBOLT-1O,4")));

        Assert.Contains("Partial total 4.00 USD Without 1 row", text, StringComparison.Ordinal);
        Assert.Contains("3 BOLT-1O Not in our price list. Did you mean BOLT-10?", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_doubt_is_spelt_out_at_its_first_line_and_referred_to_at_the_others()
    {
        var text = PdfText(Gallery["doubts"]());

        Assert.Contains("We are unsure of 2 points", text, StringComparison.Ordinal);
        Assert.Contains(
            "5.00 Check 1: The quantity \"3+2\" was worked out as 5. Check rows 2–3.",
            text,
            StringComparison.Ordinal
        );
        Assert.Contains("400.00 Your note, not acted on: \"optional\" See check 1.", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Nothing_is_cut_from_long_text() =>
        Assert.Equal(200, PdfText(Gallery["long-text"]()).Count(character => character == 'W') - 2);

    [Fact]
    public void Every_script_can_be_copied_and_the_file_stays_small()
    {
        var pdf = Gallery["mixed-scripts"]();

        Assert.Contains(MixedScripts, PdfText(pdf), StringComparison.Ordinal);
        Assert.InRange(pdf.Length, 1, 100_000);
    }

    [Theory]
    [InlineData("مسمار")]
    [InlineData("बोल्ट")]
    [InlineData("🔩")]
    public void Text_that_cannot_be_drawn_is_warned_of_and_marked(string description)
    {
        var quote = Priced($"sku,description,unit_price\nA,{MixedScripts},1\nB,{description},1", "A,1\nB,1");

        Assert.Contains(
            "in row 3,",
            Assert.Single(new PdfQuoteRenderer(new Branding()).Warnings(quote)),
            StringComparison.Ordinal
        );
        Assert.Contains('\uFFFD', PdfText(Render(quote)));
    }

    [Fact]
    public void Fifty_lines_are_under_100_KB() => Assert.InRange(Render(Lines(50), Branded).Length, 1, 100_000);

    [Fact]
    public void Fifty_lines_in_Chinese_and_Korean_are_too() =>
        Assert.InRange(Gallery["fifty-lines-in-Asian-scripts"]().Length, 1, 100_000);

    [Fact]
    public void Quotes_drawn_at_the_same_time_keep_their_own_characters()
    {
        string[] descriptions =
        [
            .. Enumerable
                .Range(0, 16)
                .Select(number => $"{(char)('一' + number)}{(char)('가' + number)}{(char)('А' + number)}"),
        ];

        var texts = descriptions
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(8)
            .Select(text => PdfText(Render(Priced($"sku,description,unit_price\nA,{text},1", "A,1"))))
            .ToList();

        Assert.All(descriptions.Zip(texts), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    private static byte[] Drawn(string name) =>
        Gallery.GetValueOrDefault(name)?.Invoke()
        ?? Render(
            WithEverything(name),
            Branded with
            {
                Address = [.. Branded.Address, "sales@example.com"],
                Terms = ["https://example.com/agb"],
            }
        );

    private static Quote WithEverything(string language)
    {
        var texts = Phrasebook.Shipped.For(language);
        var prices = new PriceBook(
            List(
                """
                sku,description,min_qty,unit_price,tax_rate,stock,lead_time_days,aliases
                MCU-G071-32,ARM M0+ 64 MHz,1,2.35,19,40,21,STM32G071KBT6
                R-0603-10K,10 kΩ 1 %,1,0.012,19,25000,7,
                R-0603-10K,,5000,0.004,19,25000,7,
                C-0603-100N,100 nF 50 V,500,0.02,7,0,1,
                """
            )
        );
        var order = OrderReader.Read(
            Bytes("sku,qty\nSTM32G071KBT6,10\nR-0603-10K,400\nC-0603-100N,3+2\nR-0603-1OK,1\nX-1,0"),
            prices,
            new() { Texts = texts }
        );
        Quote For(decimal builds) => Pricer.Price(order, prices, new PricingTerms(Today, builds) { Texts = texts });
        return For(10) with
        {
            Builds = [BuildTotal.Of(For(10)), BuildTotal.Of(For(100)), BuildTotal.Of(For(1000))],
            AcceptUrl = "https://example.com/accept",
            Customer = "ACME",
            Reference = "4711",
            FileName = "bom.csv",
        };
    }

    private static Quote Lines(int count) =>
        Priced(
            "sku,description,min_qty,unit_price,tax_rate\n"
                + string.Concat(
                    Enumerable
                        .Range(1, count)
                        .Select(number =>
                            $"PART-{number:000},Socket head screw {number} mm{(number % 7 == 0 ? " in stainless steel with a captive washer and thread lock" : "")},{(number == 3 ? 10 : 1)},{(number == 1 ? "1234.50" : $"0.{number * 37}")},{(number % 5 == 0 ? 7 : 19)}\n"
                        )
                ),
            string.Concat(Enumerable.Range(1, count).Select(number => $"PART-{number:000},{number}\n"))
        );

    // 150 different Han characters and 100 Korean ones.
    private static Quote InAsianScripts(Quote quote)
    {
        static string Run(char first, int line, int length) =>
            string.Concat(Enumerable.Range(line * length, length).Select(place => (char)(first + (place * 37))));
        var lines = quote.Lines.Select(
            (line, place) => line with { Description = $"{Run('一', place, 3)} {Run('가', place, 2)}" }
        );
        return quote with { Lines = [.. lines] };
    }

    private static byte[] Render(Quote quote, Branding? branding = null)
    {
        var renderer = new PdfQuoteRenderer(branding ?? new Branding());
        using var pdf = new MemoryStream();
        renderer.Render(
            quote with
            {
                Id = "0123",
                Number = "Q-TEST-0001",
                Warnings = [.. quote.Warnings, .. renderer.Warnings(quote)],
            },
            pdf
        );
        return pdf.ToArray();
    }
}
