using System.Text.RegularExpressions;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What a price list's header says of its column.</summary>
internal sealed partial class PriceHeader
{
    private const int MaxLength = 80;

    /// <summary>Words that leave a price the plain price.</summary>
    private const PriceWord Neutral =
        PriceWord.Price
        | PriceWord.Each
        | PriceWord.Per
        | PriceWord.Net
        | PriceWord.Gross
        | PriceWord.List
        | PriceWord.Selling
        | PriceWord.Including
        | PriceWord.Excluding
        | PriceWord.Tax
        | PriceWord.Filler;

    private const PriceWord OfBreaks =
        Neutral
        | PriceWord.Quantity
        | PriceWord.Break
        | PriceWord.Minimum
        | PriceWord.From
        | PriceWord.To
        | PriceWord.OrMore;

    public PriceHeader(string written)
    {
        var text = written.Length > MaxLength ? "" : written;
        SaysPercent = text.Contains('%', StringComparison.Ordinal);
        if (Rate().Match(text) is { Success: true } rate && PriceWords.Of(text).Has(PriceWord.Tax))
        {
            TaxRate = decimal.Parse(rate.Groups["rate"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            text = text.Remove(rate.Index, rate.Length);
        }

        if (Word().Matches(text).FirstOrDefault(word => IsCurrency(word.Value)) is { } sign)
        {
            Currency = sign.Value;
            text = text.Remove(sign.Index, sign.Length);
        }

        text = FormatHint().Replace(text, "").Trim(' ', '*', ':', ',', '/', '_');
        if (
            PriceBasis.Split(text) is var (price, per)
            && (Currency is not null || PriceWords.Of(price).Has(PriceWord.Price))
            && BasisIn(per) is { } basis
        )
        {
            Basis = basis;
        }

        Text = text;
        Words = PriceWords.Of(text);
        Label =
            Basis is null
            && BreakLabel.Parse(text) is { } label
            && PriceWords.AreOnly(label.Rest, OfBreaks, Units.IsKnown)
                ? label
                : null;
        IsPlain =
            !Words.Has(PriceWord.Cost | PriceWord.Reference | PriceWord.Audience | PriceWord.Sale)
            && PriceWords.AreOnly(text, Neutral, word =>
                Basis is not null && (Units.IsKnown(word) || word.All(char.IsAsciiDigit))
            );
        SaysPercent |= Words.Has(PriceWord.Percent);
    }

    /// <summary>Without a currency, a tax rate or a hint such as "(yyyy-mm-dd)".</summary>
    public string Text { get; }

    public Gloss<PriceWord> Words { get; }

    public string? Currency { get; }

    /// <summary>The 19 in "Price incl. 19% VAT".</summary>
    public decimal? TaxRate { get; }

    public PriceBasis? Basis { get; }

    public BreakLabel? Label { get; }

    public bool SaysPercent { get; }

    /// <summary>It has no word that would make this another price than the usual one.</summary>
    public bool IsPlain { get; }

    public bool IsPrice =>
        Words.Has(PriceWord.Price | PriceWord.Cost)
        || Words.Is(PriceWord.Net | PriceWord.Gross | PriceWord.List | PriceWord.Selling)
        || (IsPlain && (Currency is not null || SaysWithTax is not null))
        || (Words.Has(PriceWord.Audience) && PriceWords.Of(Text.Split(' ', '_')[^1]).Is(PriceWord.Audience));

    /// <summary>Null where it says neither, or both.</summary>
    public bool? SaysWithTax
    {
        get
        {
            var namesTax = Words.Has(PriceWord.Tax);
            var without = Words.Has(PriceWord.Net) || (namesTax && Words.Has(PriceWord.Excluding));
            var with = namesTax && Words.Has(PriceWord.Including);
            return (with, without) switch
            {
                (true, _) when namesTax && Words.Has(PriceWord.Excluding) => null,
                (true, _) => true,
                (_, true) => false,
                _ => Words.Has(PriceWord.Gross) ? true : null,
            };
        }
    }

    // "Price per 100 excl. VAT" goes on after its basis.
    private static PriceBasis? BasisIn(string per)
    {
        var words = per.Split([' ', '_', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        return Enumerable
            .Range(0, words.Length)
            .Select(cut => PriceBasis.Parse(string.Join(' ', words[..^cut])))
            .FirstOrDefault(basis => basis is not null);
    }

    // Many codes are words too: ALL, TOP and CUP, and in lower case many more.
    private static bool IsCurrency(string word) =>
        Currencies.MeantBy(word).Length > 0
        && word.ToUpperInvariant()
            is not ("ALL" or "TOP" or "CUP" or "PEN" or "GEL" or "MOP" or "FT" or "FR" or "Р" or "TL" or "RM")
        && (
            !Currencies.IsCode(word.ToUpperInvariant())
            || Currencies.IsCode(word)
            || word.ToLowerInvariant() is "usd" or "eur" or "gbp" or "chf" or "inr" or "cad" or "aud"
        );

    [GeneratedRegex(@"(?<rate>[0-9]{1,2}([.,][0-9]{1,2})?) ?%")]
    private static partial Regex Rate();

    [GeneratedRegex(@"\p{Lu}{0,2}\$|\p{Sc}|\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s*[(\[](\s*|[ymd/.-]{8,10}|0 ?[/=][^)]*)[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex FormatHint();
}
