using System.IO.Compression;
using Exports.Quoting;
using Exports.Quoting.Pricing;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class UntidyPropertyTests
{
    [Fact]
    public void A_clean_order_is_right_and_sure()
    {
        foreach (var seed in Enumerable.Range(1, 200))
        {
            var order = new UntidyOrder(new Random(seed));
            var file = seed % 2 == 0 ? order.Save() : order.SaveTyped();

            var quote = Of(file, Shop);

            Assert.True(
                quote.Sure && IsRight(quote, order),
                $"Seed {seed}: {quote.Account()} {quote.Doubted()}\n{Encoding.UTF8.GetString(file)}"
            );
        }
    }

    [Fact]
    public void A_disturbed_order_is_right_or_not_sure()
    {
        var seeds = Enumerable.Range(1, 700).ToList();
        var right = 0;
        foreach (var seed in seeds)
        {
            var order = new UntidyOrder(new Random(seed));
            for (var ways = 1 + (seed % 5); ways > 0; ways--)
            {
                order.Disturb();
            }

            Quote? quote = null;
            Assert.True(
                Record.Exception(() => quote = Of(order.Save(), Shop)) is null or InputException,
                $"Seed {seed} crashed"
            );

            // An unpriced row explains a missing line, never a figure that is too high.
            var overquotes =
                quote?.Lines.Any(line => line.RequestedQuantity > order.Wanted.GetValueOrDefault(line.Sku)) == true;
            Assert.True(
                quote is null || IsRight(quote, order) || quote.Doubts.Count > 0 || (!quote.Complete && !overquotes),
                $"Seed {seed} ({string.Join(", ", order.Applied)}): {quote?.Account()}\n{order.Describe()}"
            );
            right += quote is not null && IsRight(quote, order) ? 1 : 0;
        }

        Assert.InRange(right, seeds.Count * 0.6, seeds.Count);
    }

    [Fact]
    public void Any_jumble_of_what_orders_are_made_of_is_read_or_refused()
    {
        string[] pieces =
        [
            .. "AB-100¦CD-200¦WIRE-1¦GLV-1¦4711¦10¦0¦1,000¦1/2¦2.5¦99999999999999999999999999¦x¦×¦qty¦Part¦Qty¦Level¦Total¦Price¦Amount¦Unit¦box of¦dozen¦m¦k¦for¦and¦a¦Thanks¦From:¦Sent:¦wrote:¦>¦--¦\"¦〃¦(¦)¦+¦-¦.¦:¦1.1¦#REF!¦Summary¦DNP¦½¦个¦\uE000¦\U0001F529¦<table>¦<tr>¦<td>¦<td rowspan=2>¦<s>¦<br>¦{¦}¦[¦]".Split(
                '¦'
            ),
            .. Enumerable
                .Repeat<string[]>([" ", " ", "  ", ",", ",", "\n", "\n", ";", "\t"], 5)
                .SelectMany(separators => separators),
        ];
        string[] openings = ["", "", "Part,Qty\n", "Level,Part,Qty,Unit,Price,Amount\n", "Part    Qty\n", "<table>"];
        Assert.Empty(
            Crashes(4000, random =>
                Bytes(random.GetItems(openings, 1)[0] + string.Concat(random.GetItems(pieces, random.Next(1, 60))))
            )
        );
    }

    [Fact]
    public void A_workbook_with_damaged_XML_is_read_or_refused()
    {
        var sound = Workbooks.Write("xlsx", workbook =>
        {
            var sheet = workbook.Sheet(
                "Parts",
                ["Part", "Qty", "Due"],
                ["AB-100", 10, 46_000],
                [null, 5.5, 1],
                ["CD-200", "3", true]
            );
            sheet.AddMergedRegion(new(1, 2, 0, 0));
            sheet.SetColumnHidden(2, true);
            sheet.Format(1, 2, "m/d/yy");
            sheet.Format(2, 1, "0.0 \"m\"");
            Workbooks.Strike(sheet.GetRow(3).GetCell(1));
        });

        Assert.Empty(Crashes(600, random => WithChangedValues(sound, random)));
    }

    private static bool IsRight(Quote quote, UntidyOrder order) =>
        quote.Lines.Count == order.Wanted.Count
        && quote.Lines.All(line => order.Wanted.GetValueOrDefault(line.Sku) == line.RequestedQuantity);

    private static IEnumerable<string> Crashes(int seeds, Func<Random, byte[]> generate) =>
        from seed in Enumerable.Range(1, seeds)
        let file = generate(new Random(seed))
        let error = Record.Exception(() => Of(file, Shop))
        where error is not (null or InputException)
        select $"Seed {seed}: {error}";

    private static byte[] WithChangedValues(byte[] xlsx, Random random)
    {
        string[] values =
        [
            "",
            "0",
            "-1",
            "99999",
            "2147483648",
            "1e300",
            "NaN",
            "XFD1048576",
            "A0:ZZ9",
            "s",
            "e",
            "d",
            "../..",
            "<",
            "true",
        ];
        var file = new MemoryStream();
        file.Write(xlsx);
        using (var archive = new ZipArchive(file, ZipArchiveMode.Update))
        {
            using var part = random
                .GetItems(
                    [.. archive.Entries.Where(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal))],
                    1
                )[0]
                .Open();
            var xml = new StreamReader(part).ReadToEnd();
            part.SetLength(0);
            part.Write(
                Bytes(
                    System.Text.RegularExpressions.Regex.Replace(
                        xml,
                        "(?<=(?<!version|encoding|standalone)=\")[^\":]*(?=\")|(?<=<v>)[^<]*",
                        value => random.Next(12) == 0 ? random.GetItems(values, 1)[0] : value.Value
                    )
                )
            );
        }

        return file.ToArray();
    }
}
