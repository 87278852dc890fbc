namespace Exports.Functions.Mail;

internal static class LetterFacts
{
    public static void AddIfKnown(this List<Letter.Fact> facts, string label, string? value)
    {
        if (value is not null)
        {
            facts.Add(new Letter.Fact(label, value));
        }
    }
}
