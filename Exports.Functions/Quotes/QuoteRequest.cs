using System.Text.Json;
using System.Text.Json.Serialization;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Quoting;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>A quote job's input, besides the upload itself.</summary>
public sealed record QuoteInput(string? FileName, decimal Multiplier, ReadHints Hints)
{
    /// <summary>Null for the customer's, or else the seller's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; init; }

    /// <summary>The build quantities to give totals for, where there are several.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<decimal>? Multipliers { get; init; }

    /// <summary>Set for a revision, whose upload is its changes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Revised? Revises { get; init; }

    /// <summary>Set for a request that came by mail.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MailOrigin? Mail { get; init; }
}

/// <param name="HeldFor">What was found about the mail itself, before it was read.</param>
public sealed record MailOrigin(string? Sender, MailThread Thread, IReadOnlyList<HoldReason> HeldFor);

/// <param name="Id">The quote that it starts from.</param>
/// <param name="FirstId">The first of the request's jobs.</param>
/// <param name="Number">Its own.</param>
public sealed record Revised(string Id, string FirstId, string Number)
{
    /// <summary>It only takes another of the build quantities that were offered, so nobody need look at it.</summary>
    public bool IsByCustomer { get; init; }
}

/// <summary>A request for a quote, checked. JSON lines become a JSON file, so that both forms take the same path from here on.</summary>
public static class QuoteRequest
{
    private const int LargestMultiplier = 1_000_000_000;
    private const int MostBuilds = 6;

    // About 5,000 rows: a quote that takes well under a second.
    internal const int HeavyBytes = 256 * 1024;

    private static readonly string[] Shared =
    [
        "email",
        "customer",
        "reference",
        "language",
        "multiplier",
        "multipliers",
        "runAt",
        "priority",
        "replacements",
        "corrections",
        "confirm",
    ];

    public static async Task<NewJob> ReadAsync(HttpRequest request, ReadLimits limits, Recipients recipients) =>
        ToJob(
            request.IsMultipart()
                ? await ReadFileAsync(request, limits)
                : ReadLines(await request.ReadJsonAsync(limits.MaxBytes), limits),
            request.Caller(),
            recipients
        );

    /// <summary>The same JSON, from anywhere else.</summary>
    internal static NewJob Read(Fields json, Caller caller, Recipients recipients) =>
        ToJob(ReadLines(json, ReadLimits.Order), caller, recipients);

    private static NewJob ToJob(
        (UploadedFile File, Fields Fields, ReadHints Hints) given,
        Caller caller,
        Recipients recipients
    )
    {
        var (file, fields, hints) = given;
        var multipliers = Multipliers(fields);
        var input = new QuoteInput(
            file.Name,
            fields.Number("multiplier", above: 0, most: LargestMultiplier) ?? multipliers.FirstOrDefault(1),
            hints with
            {
                Replacements = Replacements(fields),
                Corrections = Corrections(fields),
                Confirmed = Confirmed(fields),
            }
        )
        {
            Language = fields.Language(),
            Multipliers = multipliers.Count > 1 ? multipliers : null,
        };
        return new NewJob(QuoteJob.Kind, input)
        {
            RowMayHoldUpload = true,
            Upload = file.Content,
            Customer = new JobFilter { Customer = fields.Text("customer") }
                .VisibleTo(caller)
                .Customer,
            Reference = fields.Text("reference"),
            MailTo = recipients.Check(caller, fields.Several("email", 6000)),
            RunAt = fields.Time("runAt"),
            Priority = fields.Choice<JobPriority>("priority") ?? JobPriority.Normal,
            IsHeavy = file.Content.Length > HeavyBytes,
        };
    }

    private static async Task<(UploadedFile, Fields, ReadHints)> ReadFileAsync(HttpRequest request, ReadLimits limits)
    {
        var (file, fields) = await request.ReadUploadAsync(limits.MaxBytes);
        fields.Only([.. Shared, "sheet", "skuColumn", "quantityColumn"]);
        return (
            file,
            fields,
            new ReadHints(fields.Text("sheet"), fields.Text("skuColumn"), fields.Text("quantityColumn"))
        );
    }

    private static (UploadedFile, Fields, ReadHints) ReadLines(Fields fields, ReadLimits limits)
    {
        const string Expected = "a list such as [{\"sku\": \"A-1\", \"quantity\": \"2\"}]";
        if (fields.Only([.. Shared, "lines"]).Nested<List<Line?>>("lines", Expected) is not [_, ..] lines)
        {
            throw Problem.Invalid($"Send a file as multipart/form-data, or JSON whose lines is {Expected}.");
        }

        if (lines.Count > limits.MaxRows)
        {
            throw new ProblemException(
                413,
                "tooManyRows",
                $"There are more than {Wording.Count(limits.MaxRows, "line")}."
            );
        }

        using var content = new MemoryStream();
        using (
            var json = new Utf8JsonWriter(
                content,
                new JsonWriterOptions
                {
                    Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartArray();
            foreach (var (place, line) in lines.Index())
            {
                json.WriteStartObject();
                json.WriteString(
                    "sku",
                    string.IsNullOrWhiteSpace(line?.Sku)
                        ? throw Problem.Invalid($"Line {place + 1} has no sku.")
                        : line.Sku
                );

                // Written as a number, so that "1.000" can only mean one.
                json.WriteNumber(
                    "quantity",
                    Decimals.TryParseInvariant(line.Quantity, out var quantity)
                        ? quantity
                        : throw Problem.Invalid(
                            $"The quantity of line {place + 1} must be a number, with a point for decimals and no grouping."
                        )
                );
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        return (
            new UploadedFile(null, content.ToArray()),
            fields,
            new ReadHints(SkuColumn: "sku", QuantityColumn: "quantity")
        );
    }

    // "10, 100, 1,000" would be four, so a number with leading zeros is refused.
    private static List<decimal> Multipliers(Fields fields)
    {
        var given = fields.Several("multipliers", 200);
        var numbers = given.ConvertAll(text =>
            text is not ['0', >= '0' and <= '9', ..] && Decimals.TryParseInvariant(text, out var number)
                ? number.Trimmed()
                : 0
        );
        return
            given.Count > MostBuilds
            || numbers.Exists(number => number is <= 0 or > LargestMultiplier)
            || (given.Count > 0 && fields.Text("multiplier") is not null)
            ? throw Problem.Invalid(
                $"multipliers must be at most {MostBuilds} numbers above 0, such as 10,100,1000, and takes the place of multiplier."
            )
            : [.. numbers.Distinct()];
    }

    private static Dictionary<string, string>? Replacements(Fields fields)
    {
        const string Expected = "an object of at most 100 SKUs, such as {\"A-l\": \"A-1\"}";
        var replacements = fields.Nested<Dictionary<string, string>>("replacements", Expected);
        return
            replacements?.Count > 100
            || replacements?.Any(pair =>
                pair.Key.Length is 0 or > SkuText.MaxLength || pair.Value?.Length is null or 0 or > SkuText.MaxLength
            ) == true
            ? throw Problem.Invalid($"replacements must be {Expected}.")
            : replacements;
    }

    private static List<Correction>? Corrections(Fields fields)
    {
        const string Expected =
            "a list of at most 100 rows and their quantities, such as [{\"row\": 4, \"quantity\": \"20\"}]";
        static Correction Checked(Corrected? given) =>
            given
                is {
                    Row: > 0,
                    Quantity: >= 0 and <= 1e15m and { } quantity,
                    Sku: null or { Length: <= SkuText.MaxLength }
                }
                ? new(given.Row, quantity, given.Sku)
                : throw Problem.Invalid($"corrections must be {Expected}.");
        var corrections = fields.Nested<List<Corrected?>>("corrections", Expected);
        return corrections?.Count > 100
            ? throw Problem.Invalid($"corrections must be {Expected}.")
            : corrections?.ConvertAll(Checked);
    }

    private static List<string>? Confirmed(Fields fields)
    {
        const string Expected = "a list of at most 100 ids of doubts, such as [\"ambiguousNumber\"]";
        var ids = fields.Nested<List<string>>("confirm", Expected);
        return ids?.Count > 100 || ids?.Exists(id => id?.Length is null or > 200) == true
            ? throw Problem.Invalid($"confirm must be {Expected}.")
            : ids;
    }

    private sealed record Corrected(int Row, decimal? Quantity, string? Sku);

    private sealed record Line(
        [property: JsonConverter(typeof(Json.TextOrNumber))] string? Sku,
        [property: JsonConverter(typeof(Json.TextOrNumber))] string? Quantity
    );
}
