using System.Buffers.Binary;
using System.Text;

namespace Exports.Quoting.Pricing;

/// <summary>
/// An immutable price list that is searched in the very bytes in which it is stored, so that loading a million SKUs
/// is one download and no parsing. <see cref="PriceListFormat"/> has the layout.
/// </summary>
public sealed class PriceList
{
    private readonly byte[] bytes;
    private readonly SkuIndex index;

    public PriceList(byte[] stored)
    {
        bytes = stored;
        using var reader = ReaderAt(0);
        var version = reader.ReadInt32();
        if (version != PriceListFormat.Version)
        {
            throw new InvalidDataException($"Price list format {version} is not one that this release reads.");
        }

        Currency = reader.ReadString();
        Count = reader.ReadInt32();
        index = new SkuIndex(stored, keyCount: BinaryPrimitives.ReadInt32LittleEndian(stored.AsSpan(^sizeof(int))));
    }

    public string Currency { get; }

    /// <summary>The number of SKUs.</summary>
    public int Count { get; }

    public ReadOnlyMemory<byte> Stored => bytes;

    public static PriceList Create(string currency, IReadOnlyCollection<Product> products, IReadOnlyDictionary<string, string>? skusByAlias = null) =>
        new(PriceListFormat.Write(currency, products, skusByAlias ?? new Dictionary<string, string>()));

    /// <summary>By SKU or alias, without regard to case or surrounding space.</summary>
    public Product? Find(string sku)
    {
        if (index.Find(sku) is not { } offset)
        {
            return null;
        }

        using var reader = ReaderAt(offset);
        return PriceListFormat.ReadProduct(reader);
    }

    internal string? FindSku(string sku) => index.Find(sku) is { } offset ? SkuAt(offset) : null;

    internal IEnumerable<(string Sku, int Distance)> Near(string sku) => index.Near(sku).Select(near => (SkuAt(near.Product), near.Distance));

    private string SkuAt(int offset) => Encoding.UTF8.GetString(PriceListFormat.TextAt(bytes, ref offset));

    private BinaryReader ReaderAt(int offset) => new(new MemoryStream(bytes) { Position = offset });
}
