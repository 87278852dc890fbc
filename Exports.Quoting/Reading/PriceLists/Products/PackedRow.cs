using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A row as bytes, chained to its SKU's row before. As objects, a million rows would fill a 2 GB instance.</summary>
internal sealed class PackedRow
{
    private readonly byte[] bytes;
    private readonly PackedRow? previous;

    /// <param name="scratch">Over a MemoryStream, reused from row to row.</param>
    public PackedRow(PriceRow row, PackedRow? previous, BinaryWriter scratch)
    {
        scratch.BaseStream.SetLength(0);
        scratch.Write(row.Number);
        scratch.Write(row.IsFaulty);
        scratch.Write(string.Join('|', row.Aliases));
        ProductFormat.Write(scratch, row.Product);
        (bytes, this.previous) = (((MemoryStream)scratch.BaseStream).ToArray(), previous);
    }

    public PriceRow Unpack()
    {
        var reader = new StoredReader(bytes, 0);
        var (number, isFaulty, aliases) = (reader.ReadInt32(), reader.ReadBoolean(), reader.ReadString().Split('|', StringSplitOptions.RemoveEmptyEntries));
        return new PriceRow(number, ProductFormat.Read(ref reader), aliases, isFaulty);
    }

    /// <summary>The SKU's rows up to this one, in the file's order.</summary>
    public List<PriceRow> UnpackChain()
    {
        var chain = new List<PriceRow>(1);
        for (var row = this; row is not null; row = row.previous)
        {
            chain.Add(row.Unpack());
        }

        chain.Reverse();
        return chain;
    }
}
