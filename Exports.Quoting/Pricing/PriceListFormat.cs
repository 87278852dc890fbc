namespace Exports.Quoting.Pricing;

/// <summary>
/// The stored form of a price list, little-endian, with text as length-prefixed UTF-8:
/// version, currency, product count; the products; a key (skeleton, key, product offset) for each SKU and alias;
/// the keys' offsets sorted by skeleton, and again sorted by skeleton read backwards; the key count.
/// Versions differ only within a product, which <see cref="ProductFormat"/> lays out.
/// </summary>
internal static class PriceListFormat
{
    public const int Version = 2;

    public static byte[] Write(string currency, IEnumerable<(Product Product, IEnumerable<string> Aliases)> listings)
    {
        using MemoryStream products = new(), keys = new();
        using BinaryWriter productWriter = new(products), keyWriter = new(keys);
        productWriter.Write(Version);
        productWriter.Write(currency);
        var (countOffset, count) = (products.Position, 0);
        productWriter.Write(count);

        var keyOffsets = new List<int>();
        foreach (var (product, aliases) in listings)
        {
            foreach (var key in aliases.Any() ? aliases.Prepend(product.Sku).Select(SkuText.Key).Distinct() : [SkuText.Key(product.Sku)])
            {
                keyOffsets.Add((int)keys.Position);
                keyWriter.Write(SkuText.Skeleton(key));
                keyWriter.Write(key);
                keyWriter.Write((int)products.Position);
            }

            ProductFormat.Write(productWriter, product);
            count++;
        }

        products.Position = countOffset;
        productWriter.Write(count);
        return Join(products, keys, [.. keyOffsets.Select(offset => offset + (int)products.Length)]);
    }

    private static byte[] Join(MemoryStream products, MemoryStream keys, int[] keyOffsets)
    {
        var stored = new byte[products.Length + keys.Length + (sizeof(int) * ((2 * keyOffsets.Length) + 1))];
        using var writer = new BinaryWriter(new MemoryStream(stored));
        products.WriteTo(writer.BaseStream);
        keys.WriteTo(writer.BaseStream);
        foreach (var backwards in new[] { false, true })
        {
            SkuIndex.Sort(stored, keyOffsets, backwards);
            Array.ForEach(keyOffsets, writer.Write);
        }

        writer.Write(keyOffsets.Length);
        return stored;
    }
}
