using System.Text.Json;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>One entry of a <see cref="BreakList"/>.</summary>
internal sealed record ListedBreak(BreakLabel Label, Cell Price);

/// <summary>A SKU's breaks in one cell: "1-199:0.52,200-:0.18", "10+ @ $4; 100+ @ $3", or a JSON array of quantities and prices.</summary>
internal static partial class BreakList
{
    private const int MaxLength = 4000;

    /// <summary>Null unless all of the text is breaks.</summary>
    public static List<ListedBreak>? Parse(string text)
    {
        if (text.Length > MaxLength || !text.AsSpan().ContainsAny(':', '=', '@'))
        {
            return null;
        }

        return text.StartsWith('[') ? FromJson(text) : FromText(text);
    }

    private static List<ListedBreak>? FromText(string text)
    {
        var starts = BreakStart().Matches(text);
        if (starts.Count == 0 || starts[0].Index > 0)
        {
            return null;
        }

        var breaks = new List<ListedBreak>();
        for (var index = 0; index < starts.Count; index++)
        {
            var start = starts[index].Index + starts[index].Length;
            var end = index + 1 < starts.Count ? starts[index + 1].Index : text.Length;
            var price = new Cell(text[start..end].Trim(' ', ',', ';', '|'));
            var label = BreakLabel.Parse(starts[index].Groups["label"].Value.Trim());
            if (label is null || PriceText.Parse(price).Kind == PriceKind.Unreadable)
            {
                return null;
            }

            breaks.Add(new ListedBreak(label, price));
        }

        return breaks;
    }

    private static List<ListedBreak>? FromJson(string text)
    {
        try
        {
            var breaks = JsonElement.Parse(text).EnumerateArray().Select(FromObject).ToList();
            return breaks.Contains(null) ? null : breaks.OfType<ListedBreak>().ToList();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static ListedBreak? FromObject(JsonElement entry)
    {
        var price = OnlyValue(entry, NamesPrice);
        var quantity = OnlyValue(entry, NamesFirstQuantity);
        if (price is null || quantity is null || !Decimals.TryParseInvariant(quantity, out var from) || from < 0)
        {
            return null;
        }

        var exactPrice = Decimals.TryParseInvariant(price, out _) ? price : null;
        return new ListedBreak(new BreakLabel(from, To: null, IsMarked: true, Rest: ""), new Cell(price, exactPrice));
    }

    /// <summary>Null unless just one property has a fitting name.</summary>
    private static string? OnlyValue(JsonElement entry, Func<Gloss<PriceWord>, bool> nameFits)
    {
        var properties = entry
            .EnumerateObject()
            .Where(property => nameFits(PriceWords.Of(NameStart().Replace(property.Name, " "))))
            .ToList();
        return properties.Count == 1 ? properties[0].Value.ToString() : null;
    }

    private static bool NamesPrice(Gloss<PriceWord> name) => name.Has(PriceWord.Price) && !name.Has(PriceWord.Quantity);

    private static bool NamesFirstQuantity(Gloss<PriceWord> name) =>
        name.Has(PriceWord.Quantity | PriceWord.From | PriceWord.Minimum)
        && !name.Has(PriceWord.To | PriceWord.Maximum);

    // In "1:5,100:4" the comma parts two breaks. Only before 000 does it group digits.
    [GeneratedRegex(
        @"(?<=^|[,;| ])(?<label>(>=?|≥)?[0-9]{1,9}(,000|k)?( ?[-–] ?[0-9]{0,9}| ?\+)?( ?\p{L}{2,6}\.?)?) ?[:=@]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BreakStart();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex NameStart();
}
