using System.Text.Json;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A SKU's breaks in one cell: "1-199:0.52,200-:0.18", "10+ @ $4; 100+ @ $3", or a JSON array of quantities and prices.</summary>
internal static partial class BreakList
{
    private const int MaxLength = 4000;

    /// <summary>Null unless all of the text is breaks.</summary>
    public static List<(BreakLabel Label, Cell Price)>? Parse(string text)
    {
        if (text.Length > MaxLength || !text.AsSpan().ContainsAny(':', '=', '@'))
        {
            return null;
        }

        if (text is ['[', ..])
        {
            return FromJson(text);
        }

        var starts = BreakStart().Matches(text);
        var breaks = new List<(BreakLabel, Cell)>();
        for (var place = 0; place < starts.Count; place++)
        {
            var start = starts[place].Index + starts[place].Length;
            var end = place + 1 < starts.Count ? starts[place + 1].Index : text.Length;
            var price = new Cell(text[start..end].Trim(' ', ',', ';', '|'));
            if (
                starts[0].Index > 0
                || BreakLabel.Parse(starts[place].Groups["label"].Value.Trim()) is not { } label
                || PriceText.Parse(price).Kind == PriceKind.Unreadable
            )
            {
                return null;
            }

            breaks.Add((label, price));
        }

        return breaks.Count > 0 ? breaks : null;
    }

    private static List<(BreakLabel, Cell)>? FromJson(string text)
    {
        try
        {
            var breaks = JsonElement.Parse(text).EnumerateArray().Select(FromObject).ToList();
            return breaks.Contains(null) ? null : breaks.ConvertAll(entry => entry!.Value);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static (BreakLabel, Cell)? FromObject(JsonElement entry)
    {
        var values = entry
            .EnumerateObject()
            .Select(property =>
                (Words: PriceWords.Of(NameStart().Replace(property.Name, " ")), Text: property.Value.ToString())
            )
            .ToList();
        var prices = values.FindAll(value => value.Words.Has(PriceWord.Price) && !value.Words.Has(PriceWord.Quantity));
        var quantities = values.FindAll(value =>
            value.Words.Has(PriceWord.Quantity | PriceWord.From | PriceWord.Minimum)
            && !value.Words.Has(PriceWord.To | PriceWord.Maximum)
        );
        return
            prices is [var price]
            && quantities is [var quantity]
            && Decimals.TryParseInvariant(quantity.Text, out var from)
            && from >= 0
            ? (
                new BreakLabel(from, null, true, ""),
                new Cell(price.Text, Decimals.TryParseInvariant(price.Text, out _) ? price.Text : null)
            )
            : null;
    }

    // In "1:5,100:4" the comma parts two breaks. Only before 000 does it group digits.
    [GeneratedRegex(
        @"(?<=^|[,;| ])(?<label>(>=?|≥)?[0-9]{1,9}(,000|k)?( ?[-–] ?[0-9]{0,9}| ?\+)?( ?\p{L}{2,6}\.?)?) ?[:=@]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BreakStart();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex NameStart();
}
