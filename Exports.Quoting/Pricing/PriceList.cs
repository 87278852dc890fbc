namespace Exports.Quoting.Pricing;

/// <summary>
/// An immutable price list that is searched in the very bytes in which it is stored, so that loading a million SKUs
/// is one download and no parsing. <see cref="PriceListWriter"/> has the layout.
/// </summary>
public sealed class PriceList
{
    private readonly byte[] bytes;
    private readonly SkuIndex index;
    private readonly int version;
    private readonly int firstProduct;
    private readonly Lazy<DescriptionIndex> descriptions;

    public PriceList(byte[] stored)
    {
        bytes = stored;
        var reader = new StoredReader(stored, 0);
        version = reader.ReadInt32();
        if (version is < 1 or > PriceListWriter.Version)
        {
            throw new InvalidDataException($"Price list format {version} is not one that this release reads.");
        }

        Currency = reader.ReadString();
        Count = reader.ReadInt32();
        firstProduct = reader.Offset;
        index = new SkuIndex(stored, keyCount: new StoredReader(stored, stored.Length - sizeof(int)).ReadInt32());
        descriptions = new(() => new DescriptionIndex(stored, Offsets()));
    }

    public string Currency { get; }

    /// <summary>The number of SKUs.</summary>
    public int Count { get; }

    /// <summary>The list itself, not a copy: store it, and do not change it.</summary>
    public byte[] Stored => bytes;

    /// <summary>Built on first use, since most quotes never need it.</summary>
    internal DescriptionIndex Descriptions => descriptions.Value;

    public static PriceList Create(string currency, IEnumerable<Product> products)
    {
        var writer = new PriceListWriter(currency);
        foreach (var product in products)
        {
            writer.Add(product, []);
        }

        return writer.Finish();
    }

    /// <summary>By SKU or alias, without regard to case or surrounding space.</summary>
    public Product? Find(string sku)
    {
        if (index.Find(sku) is not { } offset)
        {
            return null;
        }

        var reader = new StoredReader(bytes, offset);
        return ProductFormat.Read(ref reader, version);
    }

    /// <summary>In the order of the file.</summary>
    public IEnumerable<Product> Products()
    {
        var reader = new StoredReader(bytes, firstProduct);
        for (var place = 0; place < Count; place++)
        {
            yield return ProductFormat.Read(ref reader, version);
        }
    }

    internal string? FindSku(string sku) => index.Find(sku) is { } offset ? SkuAt(offset) : null;

    internal IEnumerable<string> FindFolded(string folded, bool ignoringSpaces) =>
        index.FindFolded(folded, ignoringSpaces).Select(SkuAt);

    internal bool MayStartWith(string text) => index.MayStartWith(text);

    internal IEnumerable<(string Sku, int Distance)> Near(string sku) =>
        index.Near(sku).Select(near => (SkuAt(near.Product), near.Distance));

    private int[] Offsets()
    {
        var (reader, offsets) = (new StoredReader(bytes, firstProduct), new int[Count]);
        for (var place = 0; place < Count; place++)
        {
            offsets[place] = reader.Offset;
            ProductFormat.Read(ref reader, version);
        }

        return offsets;
    }

    private string SkuAt(int offset) => new StoredReader(bytes, offset).ReadString();
}
