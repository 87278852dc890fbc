using Exports.Quoting.Pricing;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

public sealed class PricingPropertyTests
{
    [Fact]
    public void Lines_sum_to_the_totals_and_row_order_changes_nothing()
    {
        foreach (var seed in Enumerable.Range(1, 300))
        {
            var random = new Random(seed);
            var (currency, digits) = random.GetItems([("USD", 2), ("JPY", 0), ("KWD", 3)], 1)[0];
            var products = Enumerable
                .Range(0, 12)
                .Select(number => new Product(
                    $"P{number}",
                    "",
                    null,
                    [
                        .. Enumerable
                            .Range(0, random.Next(1, 4))
                            .Select(step => new PriceBreak(
                                (step * 50) + random.Next(10),
                                random.Next(1, 900_000) / 10_000m,
                                random.Next(3) == 0 ? random.Next(2, 30) : null,
                                random.GetItems([0, 7, 8.875m, 25], 1)[0]
                            )),
                    ]
                ))
                .ToList();
            var prices = new PriceBook(PriceList.Create(currency, products));
            string[] rows =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 40))
                    .Select(_ => $"P{random.Next(14)},{(random.Next(1, 400) / 4m).Spelled()}"),
            ];
            var multiplier = random.Next(1, 4);
            Quote Price() => Of(Bytes("sku,qty\n" + string.Join('\n', rows)), prices, multiplier: multiplier);
            decimal Round(decimal amount) => decimal.Round(amount, digits, MidpointRounding.AwayFromZero);

            var quote = Price();
            random.Shuffle(rows);
            var shuffled = Price();

            Assert.All(quote.Lines, line =>
                Assert.True(
                    line.Total == Round(line.Quantity * line.UnitPrice) && line.Quantity >= line.RequestedQuantity,
                    $"Seed {seed}"
                )
            );
            Assert.Equal(quote.Lines.Sum(line => line.Total), quote.Subtotal);
            Assert.Equal(
                quote
                    .Lines.GroupBy(line => line.TaxRate)
                    .Sum(rate => Round(rate.Sum(line => line.Total) * rate.Key / 100)),
                quote.Tax
            );
            Assert.Equal(quote.Subtotal + quote.Tax, quote.Total);
            Assert.Equal(Figures(quote), Figures(shuffled));
        }
    }

    private static string Figures(Quote quote) =>
        $"{quote.Total} {quote.Tax} {string.Join(' ', quote.Lines.Select(line => $"{line.Sku} {line.Quantity} {line.UnitPrice} {line.Total} {line.Note}").Order())}";
}
