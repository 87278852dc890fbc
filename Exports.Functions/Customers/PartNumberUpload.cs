using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Customers;

/// <summary>Reads a customer's part numbers from a request: a file, or JSON. One fault refuses all of them.</summary>
internal sealed class PartNumberUpload
{
    private const int MaxBytes = 10 * 1024 * 1024;
    private const string ExpectedItems = """a list such as [{"asWritten": "X-77", "sku": "A-1"}]""";

    private static readonly Dictionary<string, string[]> HeadersByField = new()
    {
        ["asWritten"] =
        [
            "aswritten",
            "customerpartnumber",
            "customerpartno",
            "customerpart",
            "customersku",
            "customeritem",
            "theirpartnumber",
            "theirnumber",
            "buyerpartnumber",
            "partnumber",
            "partno",
            "kundenartikelnummer",
        ],
        ["sku"] =
        [
            "sku",
            "oursku",
            "ourpartnumber",
            "ourpartno",
            "ournumber",
            "sellersku",
            "supplierpartnumber",
            "artikelnummer",
        ],
    };

    private readonly Dictionary<string, string> skusByText = [];

    public static async Task<List<PartNumber>> ReadAsync(HttpRequest request)
    {
        var reader = new PartNumberUpload();
        if (request.IsMultipart())
        {
            var upload = await request.ReadUploadAsync(MaxBytes);
            return reader.ReadFile(upload.File.Content);
        }

        return reader.ReadJson(await request.ReadJsonAsync(MaxBytes));
    }

    private List<PartNumber> ReadFile(byte[] content)
    {
        var table = new ImportTable(content, HeadersByField);
        if (table.CountColumns("asWritten") != 1 || table.CountColumns("sku") != 1)
        {
            throw ImportTable.Refusal("The file needs one column headed Customer part number, and one headed SKU.");
        }

        return table.ReadAll(row =>
            Check(row.TextsOf("asWritten").FirstOrDefault(), row.TextsOf("sku").FirstOrDefault())
        );
    }

    private List<PartNumber> ReadJson(Fields fields)
    {
        var items = fields.Only("items").Nested<List<PartNumber?>>("items", ExpectedItems);
        if (items is null)
        {
            throw Problem.Invalid($"items must be {ExpectedItems}.");
        }

        return items.ConvertAll(item => Check(item?.AsWritten, item?.Sku));
    }

    private PartNumber Check(string? asWritten, string? sku)
    {
        var number = new PartNumber(CheckLength(asWritten), CheckLength(sku));
        var textKey = SkuText.Key(number.AsWritten);
        var skuKey = SkuText.Key(number.Sku);
        if (skusByText.TryGetValue(textKey, out var earlier) && earlier != skuKey)
        {
            throw Problem.Invalid($"{Wording.Quoted(number.AsWritten)} is given two SKUs.");
        }

        skusByText[textKey] = skuKey;
        return number;
    }

    private static string CheckLength(string? text)
    {
        var trimmed = text?.Trim() ?? "";
        if (trimmed.Length == 0 || trimmed.Length > SkuText.MaxLength)
        {
            throw Problem.Invalid(
                $"A part number needs the customer's text and a SKU, each of at most {SkuText.MaxLength} characters."
            );
        }

        return trimmed;
    }
}
