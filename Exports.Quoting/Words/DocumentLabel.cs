namespace Exports.Quoting.Words;

/// <summary>What a label around a table of items stands for.</summary>
[Flags]
internal enum DocumentLabel : ulong
{
    None = 0,
    Total = 1UL << 0,
    Tax = 1UL << 1,

    /// <summary>Shipping, a discount or the like, which is added to the items or taken off.</summary>
    Charge = 1UL << 2,

    /// <summary>Any other label of a form: a reference, a contact, terms, a signature.</summary>
    Field = 1UL << 3,
    DeliveryAddress = 1UL << 4,
    RequiredDate = 1UL << 5,

    /// <summary>One of several deliveries of an item.</summary>
    Schedule = 1UL << 6,

    /// <summary>May stand beside the others, and is no label by itself.</summary>
    Filler = 1UL << 7,
}

internal static class DocumentLabels
{
    private const int MaxLength = 80;
    private const int FewestDigitsInAnIdentifier = 6;

    private static readonly Glossary<DocumentLabel> Glossary = new("documentLabel");
    private static readonly char[] LabelEnds = [':', '：', '('];

    /// <summary>The text, up to any colon and without its figures, is a label and nothing else: "Sales Tax (6%)".</summary>
    public static DocumentLabel Of(string text)
    {
        var label = text.Split(LabelEnds, 2)[0];
        if (label.Length > MaxLength)
        {
            return DocumentLabel.None;
        }

        var words = label.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(word => !IsFigure(word)).ToList();
        var meanings = OfPhrase(string.Join(' ', words));
        if (meanings == DocumentLabel.None)
        {
            meanings = OfEveryWord(words);
        }

        return meanings & ~DocumentLabel.Filler;
    }

    public static bool IsAny(this DocumentLabel label, DocumentLabel meanings) => (label & meanings) != 0;

    private static DocumentLabel OfEveryWord(List<string> words)
    {
        var meanings = DocumentLabel.None;
        foreach (var word in words)
        {
            var meaning = OfPhrase(word);
            if (meaning == DocumentLabel.None)
            {
                return DocumentLabel.None;
            }

            meanings |= meaning;
        }

        return meanings;
    }

    private static DocumentLabel OfPhrase(string phrase)
    {
        var meanings = (DocumentLabel)Glossary.Read(phrase).Whole;
        var prose = ProseWords.Of(phrase);
        if (prose.Is(Prose.Total))
        {
            meanings |= DocumentLabel.Total;
        }

        if (prose.Is(Prose.OrderNumber))
        {
            meanings |= DocumentLabel.Field;
        }

        return meanings;
    }

    private static bool IsFigure(string word) =>
        !word.Any(char.IsLetter) || word.Count(char.IsAsciiDigit) >= FewestDigitsInAnIdentifier;
}
