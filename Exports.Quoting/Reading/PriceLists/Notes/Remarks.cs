using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Judges the free text in a product's own row. It runs for every row, so a quick test comes first.</summary>
internal static partial class Remarks
{
    private const PriceWord PriceTalk =
        PriceWord.Price | PriceWord.Discount | PriceWord.Surcharge | PriceWord.Tax | PriceWord.Per;

    private const NoteWord MoneyTalk = NoteWord.Money | NoteWord.AddsAtStart | NoteWord.AddsAtEnd | NoteWord.WithTax;

    private static readonly SearchValues<string> Surcharges = SearchValues.Create(
        SurchargeWords(),
        StringComparison.OrdinalIgnoreCase
    );

    /// <summary>For a cell under "Notes": "priced per 100", "+5 %", "plus deposit".</summary>
    /// <param name="basisIsOpen">No column says how many units a price is for.</param>
    public static bool MayChangePrice(string remark, bool basisIsOpen)
    {
        if (remark.Length == 0 || remark.Contains("://", StringComparison.Ordinal))
        {
            return false;
        }

        var speaksOfMoney =
            SignedFigure().IsMatch(remark)
            || PriceWords.Of(remark).Has(PriceTalk)
            || NoteWords.Of(remark).Has(MoneyTalk);
        if (!speaksOfMoney)
        {
            return false;
        }

        var note = NoteReader.Read(remark, NotePlace.Heading);
        var givesBasis = basisIsOpen && note.Basis is not null && note.Basis != PriceBasis.One;
        return note.IsUnexplained || givesBasis || note.IncludesTax == true || (note.Scale ?? note.TaxRate) is not null;
    }

    /// <summary>For a description: "Mineral water, plus deposit".</summary>
    public static bool AddsSurcharge(string description)
    {
        if (!description.AsSpan().ContainsAny(Surcharges))
        {
            return false;
        }

        var words = PriceWords.Of(description);
        return words.Has(PriceWord.Surcharge) && (words.Has(PriceWord.Excluding) || description.Contains('+'));
    }

    private static string[] SurchargeWords() =>
        Vocabulary
            .Of("price")
            .Where(entry => entry.Meaning == "surcharge" && Ascii.IsValid(entry.Phrase))
            .Select(entry => entry.Phrase)
            .Where(phrase => !NoteWords.Of(phrase).Is(NoteWord.Everyday))
            .ToArray();

    [GeneratedRegex(@"\p{Sc}|^[-+]? ?[0-9.,]+ ?%$|(^| )[-+] ?[0-9.,]+ ?%|% off")]
    private static partial Regex SignedFigure();
}
