namespace Exports.Quoting.Pricing;

/// <summary>
/// The stored form of a price list, little-endian, with text as length-prefixed UTF-8:
/// version, currency, product count; the products; a key (skeleton, key, product offset) for each SKU and alias;
/// the keys' offsets sorted by skeleton, and again sorted by skeleton read backwards; the key count.
/// </summary>
internal static class PriceListFormat
{
    public const int Version = 1;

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
            foreach (var key in aliases.Prepend(product.Sku).Select(SkuText.Key).Distinct())
            {
                keyOffsets.Add((int)keys.Position);
                keyWriter.Write(SkuText.Skeleton(key));
                keyWriter.Write(key);
                keyWriter.Write((int)products.Position);
            }

            WriteProduct(productWriter, product);
            count++;
        }

        products.Position = countOffset;
        productWriter.Write(count);
        return Join(products, keys, [.. keyOffsets.Select(offset => offset + (int)products.Length)]);
    }

    public static Product ReadProduct(StoredReader reader)
    {
        var (sku, description, unit) = (reader.ReadString(), reader.ReadString(), reader.ReadString());
        var breaks = new PriceBreak[reader.Read7BitEncodedInt()];
        for (var place = 0; place < breaks.Length; place++)
        {
            breaks[place] = new PriceBreak(
                ReadDecimal(ref reader) ?? 0,
                reader.ReadDecimal(),
                ReadDecimal(ref reader),
                ReadDecimal(ref reader),
                ReadDate(ref reader),
                ReadDate(ref reader)
            );
        }

        return new Product(sku, description, unit.Length > 0 ? unit : null, breaks);
    }

    public static void WriteProduct(BinaryWriter writer, Product product)
    {
        writer.Write(product.Sku);
        writer.Write(product.Description);
        writer.Write(product.Unit ?? "");
        writer.Write7BitEncodedInt(product.Breaks.Count);
        foreach (var price in product.Breaks)
        {
            WriteDecimal(writer, price.MinQuantity == 0 ? null : price.MinQuantity);
            writer.Write(price.UnitPrice);
            WriteDecimal(writer, price.Multiple);
            WriteDecimal(writer, price.TaxRate);
            writer.Write7BitEncodedInt(price.ValidFrom?.DayNumber ?? 0);
            writer.Write7BitEncodedInt(price.ValidTo?.DayNumber ?? 0);
        }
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

    private static void WriteDecimal(BinaryWriter writer, decimal? number)
    {
        writer.Write(number.HasValue);
        if (number is { } value)
        {
            writer.Write(value);
        }
    }

    private static decimal? ReadDecimal(ref StoredReader reader) => reader.ReadBoolean() ? reader.ReadDecimal() : null;

    private static DateOnly? ReadDate(ref StoredReader reader) => reader.Read7BitEncodedInt() is > 0 and var day ? DateOnly.FromDayNumber(day) : null;
}
