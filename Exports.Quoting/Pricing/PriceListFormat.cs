namespace Exports.Quoting.Pricing;

/// <summary>
/// The stored form of a price list, little-endian, with text as length-prefixed UTF-8:
/// version, currency, product count; the products; a key (skeleton, key, product offset) for each SKU and alias;
/// the keys' offsets sorted by skeleton, and again sorted by skeleton read backwards; the key count.
/// </summary>
internal static class PriceListFormat
{
    public const int Version = 1;

    public static byte[] Write(string currency, IReadOnlyCollection<Product> products, IReadOnlyDictionary<string, string> skusByAlias)
    {
        // Sized up front, since doubling would leave a hundred megabytes of garbage behind a large list.
        using var stream = new MemoryStream(
            products.Sum(product => (3 * product.Sku.Length) + product.Description.Length + 24 + (24 * product.Breaks.Count))
        );
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        writer.Write(currency);
        writer.Write(products.Count);

        var aliases = skusByAlias.ToLookup(alias => SkuText.Key(alias.Value), alias => SkuText.Key(alias.Key));
        var keys = new List<(string Key, int Product)>(products.Count + skusByAlias.Count);
        foreach (var product in products)
        {
            var (key, offset) = (SkuText.Key(product.Sku), (int)stream.Position);
            keys.AddRange(aliases[key].Prepend(key).Select(spelling => (spelling, offset)));
            WriteProduct(writer, product);
        }

        var offsets = new int[keys.Count];
        foreach (var (place, (key, product)) in keys.Index())
        {
            offsets[place] = (int)stream.Position;
            writer.Write(SkuText.Skeleton(key));
            writer.Write(key);
            writer.Write(product);
        }

        foreach (var backwards in new[] { false, true })
        {
            SkuIndex.Sort(stream.GetBuffer(), offsets, backwards);
            Array.ForEach(offsets, writer.Write);
        }

        writer.Write(keys.Count);
        return stream.ToArray();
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

    private static void WriteProduct(BinaryWriter writer, Product product)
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
