using System.Text.RegularExpressions;

namespace Exports.Quoting.Words;

/// <summary>What people write in a row to say that it is not an ordinary part.</summary>
[Flags]
internal enum Mark : ulong
{
    NotFitted = 1UL << 0,

    /// <summary>Too short to trust, except under a header such as "Fitted".</summary>
    NotFittedInColumn = 1UL << 1,
    Cancelled = 1UL << 2,
    Alternative = 1UL << 3,

    /// <summary>Optional, on hold, supplied by someone else: only the sender knows whether to quote it.</summary>
    Unsettled = 1UL << 4,
    Ditto = 1UL << 5,
    Yes = 1UL << 6,
    No = 1UL << 7,
    Placeholder = 1UL << 8,

    /// <summary>Cancels a row in a column of remarks. Elsewhere it may be about anything, as under "Certificate".</summary>
    NotWanted = 1UL << 9,

    /// <summary>Marks an alternative, likewise only in a column of remarks.</summary>
    Or = 1UL << 10,
}

internal static partial class Marks
{
    private static readonly Glossary<Mark> Glossary = new("mark");

    public static Gloss<Mark> Of(string text) => Glossary.Read(text);

    public static bool IsYes(string text) => text is "✓" or "✔" or "☑" || Of(text).Is(Mark.Yes);

    public static bool IsDitto(string text) =>
        text.Length is > 0 and < 15
        && !text.AsSpan().ContainsAnyInRange('0', '9')
        && (DittoSign().IsMatch(text) || Of(text).Is(Mark.Ditto));

    /// <summary>What a spreadsheet shows for a formula that failed, in any language.</summary>
    public static bool IsError(string text) =>
        text is ['#', ..] or ['E', 'r', 'r', ':', ..] && SpreadsheetError().IsMatch(text);

    /// <summary>Empty, or something that stands in for a value: "N/A", "-", "?", "#REF!".</summary>
    public static bool IsBlank(string text) =>
        text.Length == 0
        || !(char.IsLetterOrDigit(text[0]) || text.Any(char.IsLetterOrDigit))
        || (text.Length < 10 && Of(text).Is(Mark.Placeholder))
        || IsError(text);

    [GeneratedRegex("""^[-– ]*(["“”„″〃»]{1,2}|''|,,|//)[-– ]*$""")]
    private static partial Regex DittoSign();

    [GeneratedRegex(@"^(#[¡¿]?[\p{Lu}/0_]{3,12}[!?]|#N/?[AVD]|#{3,}|Err:5[0-9]{2})$")]
    private static partial Regex SpreadsheetError();
}
