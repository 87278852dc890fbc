using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace Exports.Functions.Tests.Reading;

/// <summary>A purchase order in a layout that a seed chooses: columns, alignment, font, rules, wrapping, pages and their turn.</summary>
internal sealed class DrawnOrder
{
    private static readonly string[] Nouns = ["Hex bolt", "Flat washer", "Cable gland", "Ball bearing", "Hose clamp"];

    private readonly Random random;
    private readonly List<Column> columns;
    private readonly double size;
    private readonly bool isRuled;
    private PdfDocumentBuilder.AddedFont font = null!;
    private PdfPageBuilder page = null!;
    private double y;

    public DrawnOrder(int seed)
    {
        random = new Random(seed);
        size = random.Next(7, 11);
        isRuled = Coin();
        Items =
        [
            .. Enumerable
                .Range(1, random.Next(1, 70))
                .Select(number => new Item(number, NewSku(number), random.Next(1, 900), Pick(Nouns), Coin())),
        ];
        Column[] middle =
        [
            new(Pick("Part No.", "SKU", "Item code", "Artikelnummer"), 110, false, item => [item.Sku]),
            new(Pick("Description", "Bezeichnung"), 150, false, item =>
                item.Wraps ? [item.Noun, "zinc plated, class 8.8"] : [item.Noun]
            ),
            new(Pick("Qty", "Quantity", "Menge"), 65, Coin(), item => [$"{item.Quantity}"]),
        ];
        random.Shuffle(middle);
        columns = [.. middle];
        columns.InsertRange(0, Coin() ? [new("Pos.", 40, Coin(), item => [$"{item.Number}"])] : []);
        columns.AddRange(
            Coin()
                ?
                [
                    new("Unit price", 75, true, _ => ["2.00"]),
                    new("Amount", 70, true, item => [$"{item.Quantity * 2}.00"]),
                ]
                : []
        );
    }

    public List<Item> Items { get; }

    public byte[] Draw()
    {
        using var builder = new PdfDocumentBuilder();
        font = builder.AddStandard14Font(
            Pick(Standard14Font.Helvetica, Standard14Font.TimesRoman, Standard14Font.Courier)
        );
        var turn = Pick(0, 0, 90, 180, 270);
        var repeatsHeader = Coin();
        var padding = size * (0.3 + (0.9 * random.NextDouble()));
        void NewPage() => (page, y) = (builder.AddPage(PageSize.A4).SetRotation(new(turn)), 800);
        NewPage();
        Array.ForEach(["Purchase order no. PO-77120", "Example Works", "12 Mill Road", "10115 Berlin", "", ""], Line);
        Row(column => [column.Header], padding);
        foreach (var item in Items)
        {
            if (y < 90)
            {
                NewPage();
                Row(column => repeatsHeader ? [column.Header] : [], padding);
            }

            Row(column => column.Lines(item), padding);
        }

        Array.ForEach(["", "Payment within 30 days.", "Please quote our order number."], Line);
        return builder.Build();
    }

    private bool Coin() => random.Next(2) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string NewSku(int number) =>
        Pick($"AB-{100 + number}", $"RC0603_{number}K", $"X{number}Y/77.B", $"{7_000_000 + (number * 37)}");

    private void Line(string text)
    {
        Write(text, 40, y);
        y -= 1.3 * size;
    }

    private void Row(Func<Column, string[]> linesOf, double padding)
    {
        var x = 40.0;
        var top = y + size + (padding / 2);
        var bottom = top - padding - (1.2 * size * columns.Max(column => linesOf(column).Length));
        foreach (var column in columns)
        {
            foreach (var (place, text) in linesOf(column).Index())
            {
                Write(
                    text,
                    column.IsFlushRight ? x + column.Width - 8 - WidthOf(text) : x + 4,
                    y - (1.2 * size * place)
                );
            }

            if (isRuled)
            {
                page.DrawRectangle(new PdfPoint(x, bottom), column.Width, top - bottom, 0.5);
            }

            x += column.Width;
        }

        y -= top - bottom;
    }

    private double WidthOf(string text) => page.MeasureText(text, size, PdfPoint.Origin, font)[^1].EndBaseLine.X;

    private void Write(string text, double x, double baseline)
    {
        if (text.Length > 0)
        {
            page.AddText(text, size, new PdfPoint(x, baseline), font);
        }
    }

    internal sealed record Item(int Number, string Sku, int Quantity, string Noun, bool Wraps);

    private sealed record Column(string Header, int Width, bool IsFlushRight, Func<Item, string[]> Lines);
}
