using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exports.Quoting;
using Exports.Quoting.Language;

namespace Exports.Functions.Http;

/// <summary>A request's named values, from a form, a JSON object or a query, each read with a clear error.</summary>
public sealed partial class Fields
{
    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);

    public Fields(IEnumerable<(string Name, string? Value)> given)
    {
        foreach (var (name, value) in given.Where(field => !string.IsNullOrWhiteSpace(field.Value)))
        {
            if (!values.TryAdd(name, value!.Trim()))
            {
                throw Problem.Invalid($"{Wording.Quoted(name)} is given more than once.");
            }
        }
    }

    public static Fields Of(IQueryCollection query) =>
        new(query.SelectMany(entry => entry.Value.Select(value => (entry.Key, value))));

    /// <summary>Arrays and objects inside are kept as JSON, for <see cref="Nested"/>.</summary>
    public static Fields Of(JsonElement json)
    {
        try
        {
            return new(json.EnumerateObject().Select(property => (property.Name, (string?)property.Value.ToString())));
        }
        catch (InvalidOperationException)
        {
            throw Problem.Invalid("A JSON object of valid Unicode text was expected.");
        }
    }

    /// <summary>A misspelt field would otherwise be ignored, and the caller would get something that they did not ask for.</summary>
    public Fields Only(params string[] known) =>
        values.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
            ? throw Problem.Invalid(
                $"There is no field {Wording.Quoted(unknown)}. The fields are {string.Join(", ", known)}."
            )
            : this;

    /// <summary>One line of text: line breaks and other control characters become spaces.</summary>
    public string? Text(string name, int maxLength = 200) =>
        values.GetValueOrDefault(name) switch
        {
            null => null,
            var text when text.Length > maxLength => throw Problem.Invalid(
                $"{name} is longer than {maxLength} characters."
            ),
            var text => ControlCharacters().Replace(text, " "),
        };

    public decimal? Number(string name, decimal above, decimal most) =>
        Text(name) switch
        {
            null => null,
            var text when Decimals.TryParseInvariant(text, out var number) && number > above && number <= most =>
                number,
            _ => throw Problem.Invalid(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{name} must be a number above {above} and at most {most}, with a point for decimals."
                )
            ),
        };

    /// <summary>Both ends are allowed.</summary>
    internal decimal? Between(string name, decimal least, decimal most) =>
        Text(name) switch
        {
            null => null,
            var text when Decimals.TryParseInvariant(text, out var number) && number >= least && number <= most =>
                number,
            _ => throw Problem.Invalid(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{name} must be a number from {least} to {most}, with a point for decimals."
                )
            ),
        };

    /// <summary>A JSON list of one-line texts, without the empty ones.</summary>
    internal List<string> Lines(string name, int most, int maxLength = 254)
    {
        var expected = $"a list of at most {most} texts, each of at most {maxLength} characters";
        var lines = Nested<List<string?>>(name, expected) ?? [];
        return lines.Count > most || lines.Exists(line => line?.Length > maxLength)
            ? throw Problem.Invalid($"{name} must be {expected}.")
            :
            [
                .. lines
                    .Select(line => ControlCharacters().Replace(line ?? "", " ").Trim())
                    .Where(line => line.Length > 0),
            ];
    }

    /// <summary>One value, several with commas or semicolons between them, or a JSON list.</summary>
    internal List<string> Several(string name, int maxLength) =>
        Text(name, maxLength) switch
        {
            null => [],
            ['[', ..] => [.. Nested<List<JsonElement>>(name, "a list")!.Select(item => item.ToString().Trim())],
            var text =>
            [
                .. text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            ],
        };

    internal string? Language() =>
        Text("language") is not { } tag
            ? null
            : Phrasebook.Find(tag)
                ?? throw Problem.Invalid($"language must be one of {string.Join(", ", Phrasebook.Languages)}.");

    /// <summary>Text that keeps its line breaks.</summary>
    internal string? Paragraphs(string name, int maxLength) =>
        Text(name, maxLength) is null
            ? null
            : string.Join(
                '\n',
                values[name].ReplaceLineEndings("\n").Split('\n').Select(line => ControlCharacters().Replace(line, " "))
            );

    /// <summary>A JSON list of objects, each with fields of its own.</summary>
    internal List<Fields>? Objects(string name, int most)
    {
        var expected = $"a list of at most {most} objects";
        var objects = Nested<List<JsonElement>>(name, expected);
        return objects?.Count > most ? throw Problem.Invalid($"{name} must be {expected}.") : objects?.ConvertAll(Of);
    }

    public bool? Flag(string name) =>
        Text(name) switch
        {
            null => null,
            var text when bool.TryParse(text, out var flag) => flag,
            _ => throw Problem.Invalid($"{name} must be true or false."),
        };

    public int Limit() =>
        Text("limit") switch
        {
            null => 25,
            var text when int.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit > 0 => Math.Min(
                limit,
                200
            ),
            _ => throw Problem.Invalid("limit must be a whole number above 0."),
        };

    public T? Choice<T>(string name)
        where T : struct, Enum =>
        Text(name)?.Replace(" ", "", StringComparison.Ordinal) switch
        {
            null => null,
            var text
                when text.All(char.IsAsciiLetterOrDigit)
                    && char.IsAsciiLetter(text[0])
                    && Enum.TryParse<T>(text, ignoreCase: true, out var choice) => choice,
            _ => throw Problem.Invalid(
                $"{name} must be one of {string.Join(", ", Enum.GetValues<T>().Select(choice => choice.Name()))}."
            ),
        };

    /// <summary>An ISO 8601 time or day, in UTC unless it names an offset.</summary>
    public DateTimeOffset? Time(string name) =>
        Text(name) switch
        {
            null => null,
            var text
                when IsoTime().IsMatch(text)
                    && DateTimeOffset.TryParse(
                        text,
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.AssumeUniversal,
                        out var time
                    ) => time.ToUniversalTime(),
            _ => throw Problem.Invalid($"{name} must be a time such as 2026-01-31T09:00:00Z."),
        };

    /// <summary>The first instant after an inclusive end: a day counts whole.</summary>
    public DateTimeOffset? EndOf(string name) =>
        Time(name) + (Text(name)?.Length == 10 ? TimeSpan.FromDays(1) : TimeSpan.FromMilliseconds(1));

    public T? Nested<T>(string name, string expected)
    {
        try
        {
            return values.TryGetValue(name, out var json) ? Json.Read<T>(json) : default;
        }
        catch (JsonException)
        {
            throw Problem.Invalid($"{name} must be {expected}.");
        }
    }

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029\uFFFE\uFFFF]+")]
    private static partial Regex ControlCharacters();

    [GeneratedRegex(@"^(19[7-9][0-9]|2[0-9]{3})-[0-9]{2}-[0-9]{2}($|[T ][0-9]{2}:)")]
    private static partial Regex IsoTime();
}
