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
    private readonly Lazy<decimal?> usualTaxRate;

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
        index = new SkuIndex(stored);
        descriptions = new Lazy<DescriptionIndex>(() => new DescriptionIndex(stored, ProductOffsets()));
        usualTaxRate = new Lazy<decimal?>(FindUsualTaxRate);
    }

    public string Currency { get; }

    /// <summary>The number of SKUs.</summary>
    public int Count { get; }

    /// <summary>The list itself, not a copy: store it, and do not change it.</summary>
    public byte[] Stored => bytes;

    /// <summary>Built on first use, since most quotes never need it.</summary>
    internal DescriptionIndex Descriptions => descriptions.Value;

    /// <summary>The rate that most priced products have; null where most name none. The first use reads them all.</summary>
    internal decimal? UsualTaxRate => usualTaxRate.Value;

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
        for (var read = 0; read < Count; read++)
        {
            yield return ProductFormat.Read(ref reader, version);
        }
    }

    internal string? FindSku(string sku)
    {
        var offset = index.Find(sku);
        return offset is null ? null : SkuAt(offset.Value);
    }

    internal IEnumerable<string> FindFolded(string folded, bool ignoringSpaces) =>
        index.FindFolded(folded, ignoringSpaces).Select(SkuAt);

    internal bool MayStartWith(string text) => index.MayStartWith(text);

    internal IEnumerable<(string Sku, int Distance)> FindSimilar(string sku) =>
        index.FindSimilar(sku).Select(similar => (SkuAt(similar.ProductOffset), similar.Distance));

    private int[] ProductOffsets()
    {
        var reader = new StoredReader(bytes, firstProduct);
        var offsets = new int[Count];
        for (var product = 0; product < Count; product++)
        {
            offsets[product] = reader.Offset;
            ProductFormat.Read(ref reader, version);
        }

        return offsets;
    }

    private decimal? FindUsualTaxRate()
    {
        const decimal NoRate = -1;
        var counts = Products()
            .Where(product => product.Breaks.Count > 0)
            .CountBy(product => product.Breaks[0].TaxRate ?? NoRate)
            .ToList();
        if (counts.Count == 0)
        {
            return null;
        }

        // Of two that are as common, the higher.
        var usual = counts.MaxBy(count => (count.Value, count.Key)).Key;
        return usual == NoRate ? null : usual;
    }

    private string SkuAt(int offset) => new StoredReader(bytes, offset).ReadString();
}
