using System.Runtime.InteropServices;

namespace Exports.Quoting.Pricing;

/// <summary>
/// Makes the stored form of a price list, little-endian, with text as length-prefixed UTF-8:
/// version, currency, product count; the products; a key (skeleton, key, product offset) for each SKU and alias;
/// the keys' offsets sorted by skeleton, and again sorted by skeleton read backwards; the key count.
/// Versions differ only within a product, which <see cref="ProductFormat"/> lays out.
/// </summary>
internal sealed class PriceListWriter
{
    public const int Version = 2;

    private readonly StoredWriter record = new();
    private readonly ByteArena ownProducts = new();
    private readonly ByteArena keys = new();
    private readonly byte[] head;
    private readonly List<ArraySegment<byte>> products;
    private readonly List<int> keyOffsets;
    private int productsEnd;

    public PriceListWriter(string currency, int expectedProducts = 0)
    {
        record.Write(Version);
        record.Write(currency);
        head = record.Take().ToArray();
        products = new List<ArraySegment<byte>>(expectedProducts);
        keyOffsets = new List<int>(expectedProducts);

        // The product count stands between the head and the products.
        productsEnd = head.Length + sizeof(int);
    }

    public void Add(Product product, IEnumerable<string> aliases)
    {
        var key = SkuText.Key(product.Sku);
        foreach (var alias in aliases.Select(SkuText.Key).Where(alias => alias != key).Distinct())
        {
            AddKey(alias);
        }

        ProductFormat.Write(record, product);
        Add(ownProducts.Keep(record.Take()), key);
    }

    /// <param name="product">As <see cref="ProductFormat"/> wrote it. It is copied only when the list is finished.</param>
    public void Add(ArraySegment<byte> product, ReadOnlySpan<char> key)
    {
        AddKey(key);
        products.Add(product);
        productsEnd = checked(productsEnd + product.Count);
    }

    public PriceList Finish()
    {
        var tablesLength = checked(2 * keyOffsets.Count * sizeof(int));
        var stored = new byte[checked(productsEnd + keys.Length + tablesLength + sizeof(int))];
        using var writer = new BinaryWriter(new MemoryStream(stored));
        writer.Write(head);
        writer.Write(products.Count);
        foreach (var product in products)
        {
            writer.Write(product);
        }

        keys.WriteTo(writer.BaseStream);

        // Until now it was not known where the keys would start.
        for (var index = 0; index < keyOffsets.Count; index++)
        {
            keyOffsets[index] += productsEnd;
        }

        WriteSortedOffsets(writer, stored, KeyOrder.Forwards);
        WriteSortedOffsets(writer, stored, KeyOrder.Backwards);
        writer.Write(keyOffsets.Count);
        return new PriceList(stored);
    }

    // Each order is sorted from the keys as they stand, which the processor reads ahead.
    private void WriteSortedOffsets(BinaryWriter writer, byte[] stored, KeyOrder order)
    {
        foreach (var offset in SkuSorter.Sort(stored, CollectionsMarshal.AsSpan(keyOffsets), order))
        {
            writer.Write(offset);
        }
    }

    // For the product that is added next.
    private void AddKey(ReadOnlySpan<char> key)
    {
        SkuText.Spell(key, stackalloc byte[SkuText.MaxSpelling], out var skeleton, out var whole);
        record.WriteUtf8(skeleton);
        record.WriteUtf8(whole);
        record.Write(productsEnd);
        keyOffsets.Add(keys.Length);
        keys.Keep(record.Take());
    }
}
