using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>What a buyer puts right after a preview: misspelt SKUs, quantities, and doubts that they have checked.</summary>
internal static class RequestHints
{
    private const int MaxEntries = 100;
    private const int MaxDoubtIdLength = 200;
    private const decimal MaxQuantity = 1e15m;

    public static ReadHints AddTo(ReadHints hints, Fields fields) =>
        hints with
        {
            Replacements = ReadReplacements(fields),
            Corrections = ReadCorrections(fields),
            Confirmed = ReadConfirmed(fields),
        };

    private static Dictionary<string, string>? ReadReplacements(Fields fields)
    {
        const string Expected = """an object of at most 100 SKUs, such as {"A-l": "A-1"}""";
        var replacements = fields.Nested<Dictionary<string, string>>("replacements", Expected);
        if (replacements is null)
        {
            return null;
        }

        var allAreSkus = replacements.All(pair => CanBeSku(pair.Key) && CanBeSku(pair.Value));
        if (replacements.Count > MaxEntries || !allAreSkus)
        {
            throw Problem.Invalid($"replacements must be {Expected}.");
        }

        return replacements;
    }

    private static List<Correction>? ReadCorrections(Fields fields)
    {
        const string Expected =
            """a list of at most 100 rows and their quantities, such as [{"row": 4, "quantity": "20"}]""";
        var corrections = fields.Nested<List<GivenCorrection?>>("corrections", Expected);
        if (corrections is null)
        {
            return null;
        }

        if (corrections.Count > MaxEntries || !corrections.All(IsValid))
        {
            throw Problem.Invalid($"corrections must be {Expected}.");
        }

        return corrections.ConvertAll(given => new Correction(given!.Row, given.Quantity!.Value, given.Sku));
    }

    private static List<string>? ReadConfirmed(Fields fields)
    {
        const string Expected = """a list of at most 100 ids of doubts, such as ["ambiguousNumber"]""";
        var ids = fields.Nested<List<string>>("confirm", Expected);
        if (ids is null)
        {
            return null;
        }

        var allAreIds = ids.All(id => id is not null && id.Length <= MaxDoubtIdLength);
        if (ids.Count > MaxEntries || !allAreIds)
        {
            throw Problem.Invalid($"confirm must be {Expected}.");
        }

        return ids;
    }

    private static bool CanBeSku(string? text) => text?.Length is > 0 and <= SkuText.MaxLength;

    private static bool IsValid(GivenCorrection? correction)
    {
        if (correction is null)
        {
            return false;
        }

        var hasQuantity = correction.Quantity is >= 0 and <= MaxQuantity;
        var skuIsTooLong = correction.Sku?.Length > SkuText.MaxLength;
        return correction.Row > 0 && hasQuantity && !skuIsTooLong;
    }

    private sealed record GivenCorrection(int Row, decimal? Quantity, string? Sku);
}
