using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A row as bytes, chained to its SKU's row before. As objects, a million rows would fill a 2 GB instance.</summary>
internal sealed class PackedRow
{
    private readonly byte[] bytes;
    private readonly PackedRow? previous;

    /// <param name="scratch">Reused from row to row.</param>
    public PackedRow(PriceRow row, PackedRow? previous, MemoryStream scratch)
    {
        scratch.SetLength(0);
        using var writer = new BinaryWriter(scratch, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(row.Number);
        writer.Write(string.Join('|', row.Aliases));
        PriceListFormat.WriteProduct(writer, new Product(row.Sku, row.Description, row.Unit, [row.Break]));
        (bytes, this.previous) = (scratch.ToArray(), previous);
    }

    public PriceRow Unpack()
    {
        var reader = new StoredReader(bytes, 0);
        var (number, aliases) = (reader.ReadInt32(), reader.ReadString().Split('|', StringSplitOptions.RemoveEmptyEntries));
        var product = PriceListFormat.ReadProduct(reader);
        return new PriceRow(number, product.Sku, product.Description, product.Unit ?? "", product.Breaks[0], aliases);
    }

    /// <summary>The SKU's rows up to this one, in the file's order.</summary>
    public IEnumerable<PriceRow> UnpackChain()
    {
        var chain = new Stack<PackedRow>(1);
        for (var row = this; row is not null; row = row.previous)
        {
            chain.Push(row);
        }

        return chain.Select(row => row.Unpack());
    }
}
