using System.Text.Json;

namespace Exports.Quoting.Language;

/// <summary>All that a customer reads, in one language. <c>Texts/en.txt</c> has the keys.</summary>
/// <param name="Culture">Spells figures and dates.</param>
public sealed record Texts(string Language, CultureInfo Culture, IReadOnlyDictionary<string, string> All)
{
    public static Texts English => Phrasebook.Shipped.For("en");

    public string this[string key, params object?[] arguments] => Fill(All[key], arguments);

    /// <summary>The form for this count, which is {0}.</summary>
    public string Count(string key, long count, params object?[] more)
    {
        var forms = All[key].Split('|', StringSplitOptions.TrimEntries);
        return Fill(forms[Math.Min(FormOf(count), forms.Length - 1)], [count.ToString("N0", Culture), .. more]);
    }

    /// <summary>"row 4", or "rows 2–5, 9".</summary>
    public string Rows(IReadOnlyList<int> rows, int maxRuns = 12) =>
        Count("rows", rows.Count == 0 ? 2 : rows.Count, RowList(rows, maxRuns));

    public string RowList(IReadOnlyList<int> rows, int maxRuns) =>
        Wording.Runs(rows, maxRuns) switch
        {
            (var runs, 0) => runs,
            var (runs, more) => this["andMore", runs, more],
        };

    /// <summary>What to say of a refusal. The readers' own messages, which say more, are English.</summary>
    public string Explain(InputException refusal)
    {
        var kind = refusal.Code switch
        {
            "invalidJson" or "unclosedQuote" => "damagedFile",
            "contentFiltered" => "unsupportedFormat",
            "sheetNotFound" or "columnNotFound" or "rowNotFound" => "notFound",
            "fileTooLarge"
            or "tooManyRows"
            or "tooManyColumns"
            or "cellTooLong"
            or "tooComplex"
            or "unzippedTooLarge" => "tooLarge",
            var code => code,
        };
        return Language == "en" ? refusal.Message : All.GetValueOrDefault($"refusal_{kind}", refusal.Message);
    }

    /// <summary>The text of a code. An argument that is a plain number gets the language's decimal mark.</summary>
    internal string Word<T>(string group, T code, string rows = "", params string[] arguments)
        where T : struct, Enum => Fill(All[Keys<T>.Of(group, code)], [rows, .. arguments.Select(WithOwnMark)]);

    internal string WithOwnMark(string number) =>
        Language != "en" && number.Contains('.', StringComparison.Ordinal) && Decimals.TryParseInvariant(number, out _)
            ? number.Replace(".", Culture.NumberFormat.NumberDecimalSeparator, StringComparison.Ordinal)
            : number;

    private static string Fill(string template, object?[] arguments) =>
        string.Format(CultureInfo.InvariantCulture, template, arguments);

    private int FormOf(long count) =>
        All["plural"] switch
        {
            "none" => 0,
            "one-to-two" => count < 2 ? 0 : 1,
            "one-few-many" => count == 1 ? 0
            : count % 10 is >= 2 and <= 4 && count % 100 is not (>= 12 and <= 14) ? 1
            : 2,
            _ => count == 1 ? 0 : 1,
        };

    // A reason is worded for every unpriced row.
    private static class Keys<T>
        where T : struct, Enum
    {
        private static readonly Dictionary<T, string> Names = Enum.GetValues<T>()
            .ToDictionary(code => code, code => JsonNamingPolicy.CamelCase.ConvertName($"{code}"));

        public static string Of(string group, T code) => $"{group}_{Names[code]}";
    }
}
