using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Exports.Quoting;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class ReadingPropertyTests
{
    private static readonly string[] Skus =
    [
        "0042",
        "5120E3",
        "PIPE-3/4\"-B",
        "A,B",
        "X;Y",
        "M3 x 8",
        "RC0603FR-0710KL",
        "885012207098",
        "né-7",
        "K|9",
    ];
    private static readonly string[] Notes = ["", "left, right", "say \"hi\"", "two\nlines", "10 kOhm; 1 %", "größer"];

    [Fact]
    public void A_random_order_in_a_random_dialect_reads_back_with_every_row_accounted_for()
    {
        var prices = Stocking(Skus);
        foreach (var seed in Enumerable.Range(1, 400))
        {
            var (file, expected, rows) = Generate(new Random(seed));

            var quote = Of(file, prices);

            var accounted = quote
                .Lines.SelectMany(line => line.Rows)
                .Concat(quote.Unpriced.SelectMany(entry => entry.Rows))
                .Concat(quote.Skipped.SelectMany(entry => entry.Rows));
            Assert.True(rows.SequenceEqual(accounted.Order()), $"Seed {seed} lost or doubled a row: {quote.Account()}");
            Assert.True(
                expected
                    .OrderBy(line => line.Key)
                    .SequenceEqual(
                        quote
                            .Lines.ToDictionary(line => line.Sku, line => line.RequestedQuantity)
                            .OrderBy(line => line.Key)
                    ),
                $"Seed {seed} misread a quantity: {quote.Account()}"
            );
        }
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        var prices = Stocking(Skus);
        var crashes = Enumerable
            .Range(1, 600)
            .Select(seed =>
            {
                var random = new Random(seed);
                var file = Generate(random).File;
                for (var changes = random.Next(1, 6); changes > 0; changes--)
                {
                    file[random.Next(file.Length)] = (byte)random.Next(256);
                }

                return
                    Record.Exception(() =>
                        Of(file[..(random.Next(4) == 0 ? random.Next(file.Length) : file.Length)], prices)
                    )
                        is { } error
                            and not InputException
                    ? $"Seed {seed}: {error}"
                    : null;
            });

        Assert.Empty(crashes.OfType<string>());
    }

    private static (byte[] File, Dictionary<string, decimal> Quantities, List<int> Rows) Generate(Random random)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var format = Pick("text", "text", "text", "text", "xlsx", "xls", "json");
        var numbers = CultureInfo.GetCultureInfo(Pick("en-US", "de-DE", "fr-FR"));
        int[] order = [0, 1, 2, 3];
        random.Shuffle(order);
        object?[] Arrange(params object?[] cells) => [.. order.Select(column => cells[column])];

        var header = Arrange(
            Pick("SKU", "Part Number", "Artikelnummer", "MPN"),
            Pick("Qty", "Menge", "Quantité"),
            "Description",
            Pick("Pos", "Stock")
        );
        List<object?[]> table =
            format == "json"
                ? [header]
                :
                [
                    .. Enumerable.Repeat<object?[]>(["Parts for the lamp"], random.Next(2)),
                    .. Enumerable.Repeat<object?[]>([], random.Next(2)),
                    header,
                ];
        var quantities = new Dictionary<string, decimal>();
        var rows = new List<int>();
        for (var place = 1; place <= 3 || random.Next(12) > 0; place++)
        {
            var sku = Pick(Skus);
            var quantity = random.Next(3) == 0 ? random.Next(1, 40_000) / 4m : random.Next(1, 999);
            var typed =
                format != "text" && random.Next(2) == 0
                    ? quantity
                    : (object)
                        quantity.ToString(decimal.IsInteger(quantity) ? "0" : "N2", numbers).Replace('\u202F', ' ');
            var kind = place == 1 ? 0 : random.Next(format == "json" ? 9 : 12);
            table.Add(
                kind switch
                {
                    7 => Arrange($"UNKNOWN-{place}", typed, "", place),
                    8 => Arrange(sku, typed, "DNP", place),
                    9 => [],
                    10 => header,
                    11 => ["Next section"],
                    _ => Arrange(Pick(sku, sku.ToLowerInvariant(), $" {sku} "), typed, Pick(Notes), place),
                }
            );
            quantities[sku] = quantities.GetValueOrDefault(sku) + (kind < 7 ? quantity : 0);
            rows.AddRange(kind == 9 ? [] : [table.Count - (format == "json" ? 1 : 0)]);
        }

        var file = format switch
        {
            "json" => JsonSerializer.SerializeToUtf8Bytes(
                table
                    .Skip(1)
                    .Select(row => header.Zip(row).ToDictionary(cell => (string)cell.First!, cell => cell.Second))
            ),
            "text" => Delimited(
                table,
                Pick(",", ";", "\t", "|"),
                Pick("\n", "\r\n", "\r"),
                Pick(true, false),
                Encoding.GetEncoding(Pick(65001, 1200, 1201, 1252)),
                Pick(true, false)
            ),
            _ => Workbooks.Write(format, workbook => workbook.Sheet("Parts", [.. table])),
        };
        return (file, quantities.Where(line => line.Value > 0).ToDictionary(), rows);
    }

    private static byte[] Delimited(
        List<object?[]> table,
        string separator,
        string lineEnd,
        bool quoteAll,
        Encoding encoding,
        bool withMark
    )
    {
        using var text = new StringWriter();
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            NewLine = lineEnd,
            ShouldQuote = cell => quoteAll || cell.Field!.AsSpan().ContainsAny($"{separator}\"\n"),
        };
        using (var csv = new CsvWriter(text, dialect))
        {
            foreach (var row in table)
            {
                Array.ForEach(row, cell => csv.WriteField($"{cell}"));
                csv.NextRecord();
            }
        }

        return [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ToString())];
    }
}
