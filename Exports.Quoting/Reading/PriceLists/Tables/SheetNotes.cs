using System.Text.RegularExpressions;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What a sheet's titles and footnotes say of all its prices: "Prices in EUR per 100, including VAT".</summary>
internal sealed partial record SheetNotes(string? Currency, bool? IncludesTax, PriceBasis? Basis)
{
    private const int MostCells = 3;

    public static SheetNotes Of(IReadOnlyList<Row> rows, PriceTable table)
    {
        var first = table.Header?.Number ?? table.Sample.FirstOrDefault(HeaderFinder.HasFigure)?.Number;
        var last = rows.LastOrDefault(HeaderFinder.HasFigure)?.Number;
        var sentences = rows.Where(row =>
                (row.Number < first || row.Number > last)
                && row.Filled.Count() <= MostCells
                && !row.IsAmong(table.HeaderRows)
            )
            .SelectMany(row => SentenceEnd().Split(row.Line))
            .Where(sentence => PriceWords.Of(sentence).Has(PriceWord.Price | PriceWord.Currency))
            .ToList();
        return new(
            Agreed(sentences.SelectMany(CurrenciesIn)),
            Agreed(sentences.Select(SaysWithTax)),
            Agreed(sentences.Select(PriceBasis.InProse))
        );
    }

    /// <summary>A heading among the rows that may change the prices under it.</summary>
    public static bool BearsOnPrices(string heading) =>
        PriceBasis.InProse(heading) is not null
        || (
            heading.Contains('%', StringComparison.Ordinal)
            && PriceWords.Of(heading).Has(PriceWord.Discount | PriceWord.Surcharge)
        );

    private static IEnumerable<string> CurrenciesIn(string sentence) =>
        AfterIn()
            .Matches(sentence)
            .Select(match => match.Groups[1].Value)
            .Where(word => Currencies.MeantBy(word).Length > 0);

    // The clause with "VAT" in it decides, since "including delivery, excluding VAT" has both.
    private static bool? SaysWithTax(string sentence)
    {
        var clause = sentence.Split(',', ';').Select(PriceWords.Of).FirstOrDefault(words => words.Has(PriceWord.Tax));
        return clause.Has(PriceWord.Including | PriceWord.Excluding) ? !clause.Has(PriceWord.Excluding) : null;
    }

    private static T? Agreed<T>(IEnumerable<T?> said) =>
        said.Where(value => value is not null).Distinct().ToList() is [var only] ? only : default;

    [GeneratedRegex(@"(?<=\p{L}{5}|[0-9])\. (?=\p{Lu}\p{Ll})")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"(?:\b(?i:in|en|em|w|в) |[:(,] ?)(\p{Lu}{3}\b|\p{Sc}|Euro\b)")]
    private static partial Regex AfterIn();
}
