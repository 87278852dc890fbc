using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Habits;

/// <summary>A customer's standing rows that the reader takes for items, such as "Pallet exchange, 1".</summary>
internal static class RowHabits
{
    /// <summary>Null for a line that may name a product, even one that the seller does not know.</summary>
    public static Habit? Of(RequestedLine line)
    {
        // Any other fault is in a row that was misread, and may hide anything.
        var lacksOnlyPartOrQuantity =
            line.Fault?.Reason
            is null
                or UnpricedReason.UnknownSku
                or UnpricedReason.MissingSku
                or UnpricedReason.MissingQuantity;
        if (line.Match is not null || line.Suggestions?.Count > 0 || !lacksOnlyPartOrQuantity)
        {
            return null;
        }

        var text = TextOf(line);
        var isTooLong = text.Length >= SkuText.MaxLength;
        if (isTooLong || !text.Any(char.IsLetter) || text.Split(' ').Any(MayBePartNumber))
        {
            return null;
        }

        if (line.Quantity is not { } quantity)
        {
            return new Habit(HabitKind.NotAnItem, $"row:{HabitKeys.OfText(text)}", $"The row \"{text}\" is no item.");
        }

        // With another quantity it may be an order after all.
        var count = quantity.Value.Plain();
        var key = $"row:{text.ToUpperInvariant()}|{count}|{quantity.Unit}";
        return new Habit(HabitKind.NotAnItem, key, $"The row \"{text}\" with the number {count} is no item.");
    }

    private static string TextOf(RequestedLine line)
    {
        List<string?> texts = [line.WholeText, line.Description];
        texts.AddRange(line.Numbers?.Select(reference => reference.Number) ?? []);
        return string.Join(' ', texts.Where(text => !string.IsNullOrEmpty(text)).Distinct());
    }

    private static bool MayBePartNumber(string word)
    {
        var hasLettersAndDigits = word.Any(char.IsAsciiLetter) && word.Any(char.IsAsciiDigit);
        return hasLettersAndDigits || KnownSkus.LooksLikeSku(word.Trim(',', '.', ';', ':', '(', ')'));
    }
}
