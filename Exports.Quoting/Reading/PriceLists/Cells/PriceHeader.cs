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

    private const PriceWord OfOtherPrices = PriceWord.Cost | PriceWord.Reference | PriceWord.Audience | PriceWord.Sale;

    public PriceHeader(string written)
    {
        var text = written.Length > MaxLength ? "" : GluedTax().Replace(written, " $1 ");
        var hasPercentSign = text.Contains('%', StringComparison.Ordinal);
        text = TakeTaxRate(text);
        text = TakeScale(text);
        text = TakeCurrency(text);
        Text = FormatHint().Replace(text, "").Trim(' ', '*', ':', ',', '/', '_');
        Words = PriceWords.Of(Text);
        SaysPercent = hasPercentSign || Words.Has(PriceWord.Percent);
        Basis = FindBasis();
        Label = FindLabel();
        IsPlain = !Words.Has(OfOtherPrices) && PriceWords.AreOnly(Text, Neutral, IsPartOfBasis);
    }

    /// <summary>Without a currency, a scale, a tax rate or a hint such as "(yyyy-mm-dd)".</summary>
    public string Text { get; }

    public Gloss<PriceWord> Words { get; }

    public string? Currency { get; private set; }

    /// <summary>The 19 in "Price incl. 19% VAT".</summary>
    public decimal? TaxRate { get; private set; }

    /// <summary>0.01 for "Price in cents", and 1000 for "Price ('000)".</summary>
    public decimal? Scale { get; private set; }

    public PriceBasis? Basis { get; }

    public BreakLabel? Label { get; }

    public bool SaysPercent { get; }

    /// <summary>It has no word that would make this another price than the usual one.</summary>
    public bool IsPlain { get; }

    public bool IsPrice
    {
        get
        {
            if (Words.Has(PriceWord.Price | PriceWord.Cost))
            {
                return true;
            }

            if (Words.Is(PriceWord.Net | PriceWord.Gross | PriceWord.List | PriceWord.Selling))
            {
                return true;
            }

            // "EUR" and "excl. VAT".
            if (IsPlain && (Currency is not null || SaysWithTax is not null))
            {
                return true;
            }

            // "Retail" is a price, and "Retail pack" is not.
            return Words.Has(PriceWord.Audience) && PriceWords.Of(Text.Split(' ', '_')[^1]).Is(PriceWord.Audience);
        }
    }

    /// <summary>Null where it says neither, or both.</summary>
    public bool? SaysWithTax
    {
        get
        {
            var including = Words.Has(PriceWord.Tax) && Words.Has(PriceWord.Including);
            var excluding = Words.Has(PriceWord.Tax) && Words.Has(PriceWord.Excluding);
            if (including)
            {
                return excluding ? null : true;
            }

            if (excluding || Words.Has(PriceWord.Net))
            {
                return false;
            }

            return Words.Has(PriceWord.Gross) ? true : null;
        }
    }

    /// <summary>A sign or a code, unless it is more often a word: ALL, TOP and CUP, and in lower case many more.</summary>
    public static bool IsCurrency(string word)
    {
        var upper = word.ToUpperInvariant();
        var isAlsoWord =
            upper is "ALL" or "TOP" or "CUP" or "PEN" or "GEL" or "MOP" or "FT" or "FR" or "Р" or "TL" or "RM";
        if (isAlsoWord || Currencies.MeantBy(word).Length == 0)
        {
            return false;
        }

        var isCodeInLowerCase = word != upper && Currencies.IsCode(upper);
        return !isCodeInLowerCase || upper is "USD" or "EUR" or "GBP" or "CHF" or "INR" or "CAD" or "AUD";
    }

    private string TakeTaxRate(string text)
    {
        var rate = Rate().Match(text);
        if (!rate.Success || !PriceWords.Of(text).Has(PriceWord.Tax))
        {
            return text;
        }

        TaxRate = decimal.Parse(rate.Groups["rate"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return text.Remove(rate.Index, rate.Length);
    }

    private string TakeScale(string text)
    {
        var spelled = PriceScale.SpellOut(text);
        var words = HeaderWords.Normalise(spelled);
        if (!NoteWords.Of(words).Has(NoteWord.Cents | NoteWord.Thousands))
        {
            return text;
        }

        var terms = Term.Split(CamelCase().Replace(spelled, " "));
        Scale = PriceScale.Take(terms);
        return Scale is null ? text : string.Join(' ', terms.Select(term => term.Text));
    }

    private string TakeCurrency(string text)
    {
        var sign = Word().Matches(text).FirstOrDefault(word => IsCurrency(word.Value));
        if (sign is null)
        {
            return text;
        }

        Currency = sign.Value;
        return text.Remove(sign.Index, sign.Length);
    }

    private PriceBasis? FindBasis()
    {
        if (PriceBasis.Split(Text) is not { } parts)
        {
            return null;
        }

        if (Currency is null && !PriceWords.Of(parts.Before).Has(PriceWord.Price))
        {
            return null;
        }

        // "Price per 100 excl. VAT" goes on after its basis.
        var words = parts.After.Split([' ', '_', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        for (var count = words.Length; count > 0; count--)
        {
            if (PriceBasis.Parse(string.Join(' ', words[..count])) is { } basis)
            {
                return basis;
            }
        }

        return null;
    }

    private BreakLabel? FindLabel()
    {
        if (Basis is not null || BreakLabel.Parse(Text) is not { } label)
        {
            return null;
        }

        return PriceWords.AreOnly(label.Rest, OfBreaks, Units.IsKnown) ? label : null;
    }

    private bool IsPartOfBasis(string word) =>
        Basis is not null && (Units.IsKnown(word) || word.All(char.IsAsciiDigit));

    // "RRP_INCGST" and "priceexvat".
    [GeneratedRegex(
        @"(incl?|inkl|excl?|exkl|ex|zzgl)(?=(gst|vat|tax|hst|mwst|btw|iva|tva|moms|mva)(?!\p{L}))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GluedTax();

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu})")]
    private static partial Regex CamelCase();

    [GeneratedRegex(@"(?<rate>[0-9]{1,2}([.,][0-9]{1,2})?) ?%")]
    private static partial Regex Rate();

    [GeneratedRegex(@"\p{Lu}{0,2}\$|\p{Sc}|\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s*[(\[](\s*|[ymd/.-]{8,10}|0 ?[/=][^)]*)[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex FormatHint();
}
