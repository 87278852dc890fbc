using System.Text.Json.Serialization;
using Exports.Functions.Http;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.PriceLists;

namespace Exports.Functions.PriceLists;

public sealed record PriceListRequest(string Name, string? FileName, string? Sheet, DateTimeOffset? RunAt)
{
    private static readonly string[] Known =
    [
        "sheet",
        "skuColumn",
        "priceColumn",
        "columns",
        "currency",
        "zeroMeans",
        "decimalMark",
        "dateOrder",
        "includesTax",
        "onFault",
        "fresh",
    ];

    // A stored request is known again by its JSON, so what it does not use is not written.

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PriceListMapping? Mapping { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public FaultPolicy OnFault { get; init; }

    /// <summary>What was said of the list's earlier files does not hold.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Fresh { get; init; }

    internal static async Task<(PriceListRequest Request, byte[] Content)> ReadAsync(
        HttpRequest request,
        string name,
        params string[] moreFields
    )
    {
        var (file, fields) = await request.ReadUploadAsync(ReadLimits.PriceList.MaxBytes);
        fields.Only([.. Known, .. moreFields]);
        var mapping = new PriceListMapping
        {
            SkuColumn = fields.Text("skuColumn"),
            PriceColumn = fields.Text("priceColumn"),
            Columns = Columns(fields),
            Currency = Currency(fields),
            ZeroMeans = fields.Choice<ZeroMeaning>("zeroMeans"),
            DecimalMark = fields.Choice<DecimalSign>("decimalMark"),
            DateOrder = fields.Choice<DateOrder>("dateOrder"),
            IncludesTax = fields.Flag("includesTax"),
        };
        var read = new PriceListRequest(name, file.Name, fields.Text("sheet"), fields.Time("runAt"))
        {
            Mapping = mapping == new PriceListMapping() ? null : mapping,
            OnFault = fields.Choice<FaultPolicy>("onFault") ?? FaultPolicy.Reject,
            Fresh = fields.Flag("fresh") ?? false,
        };
        return (read, file.Content);
    }

    private static string? Currency(Fields fields) =>
        fields.Text("currency")?.ToUpperInvariant() is var code && (code is null || Currencies.IsCode(code))
            ? code
            : throw Problem.Invalid("currency must be an ISO 4217 code such as EUR.");

    private static Dictionary<string, string?>? Columns(Fields fields)
    {
        const string Expected = "an object such as {\"min_qty\": \"From\", \"Deposit\": null}";
        var columns = fields.Nested<Dictionary<string, string?>>("columns", Expected);
        return
            columns?.Count > ReadLimits.MaxColumns
            || columns?.Any(entry => entry.Key.Length > 200 || entry.Value?.Length is 0 or > 200) == true
            ? throw Problem.Invalid($"columns must be {Expected}.")
            : columns;
    }
}
