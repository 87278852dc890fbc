using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A list's rows as bytes, each chained to its SKU's row before. As objects, a million rows would fill a 2 GB instance.</summary>
internal sealed class PackedRows
{
    private const int PageSize = 4096;
    private const int NoRow = -1;

    private readonly StoredWriter record = new();
    private readonly ByteArena arena = new();
    private readonly List<Packed[]> pages = [];
    private int count;

    private ref Packed this[int index] => ref pages[index / PageSize][index % PageSize];

    /// <returns>The row's index among those added.</returns>
    public int Add(PriceRow row, int? previous)
    {
        if (count % PageSize == 0)
        {
            pages.Add(new Packed[PageSize]);
        }

        ProductFormat.Write(record, row.Product);
        if (row.Aliases.Length > 0)
        {
            record.Write(string.Join('|', row.Aliases));
        }

        var isAlone = previous is null && !row.IsFaulty && row.Aliases.Length == 0;
        var isWhole = isAlone && ProductMerger.IsComplete(row.Product);
        this[count] = new Packed(arena.Keep(record.Take()), row.Number, previous ?? NoRow, row.IsFaulty, isWhole);
        return count++;
    }

    /// <summary>The row's product as a list stores it, where the row is all there is to say of its SKU.</summary>
    public ArraySegment<byte>? WholeProduct(int index) =>
        this[index] is { IsWhole: true } row ? row.Bytes : default(ArraySegment<byte>?);

    public PriceRow Unpack(int index)
    {
        var row = this[index];
        var reader = new StoredReader(row.Bytes.Array!, row.Bytes.Offset);
        var product = ProductFormat.Read(ref reader);
        var hasAliases = reader.Offset < row.Bytes.Offset + row.Bytes.Count;
        var aliases = hasAliases ? reader.ReadString().Split('|') : [];
        return new PriceRow(row.Number, product, aliases, row.IsFaulty);
    }

    /// <summary>The SKU's rows up to this one, in the file's order.</summary>
    public List<PriceRow> UnpackChain(int last)
    {
        var chain = new List<PriceRow>(1);
        for (var index = last; index != NoRow; index = this[index].Previous)
        {
            chain.Add(Unpack(index));
        }

        chain.Reverse();
        return chain;
    }

    /// <param name="Bytes">The product, and then any aliases.</param>
    private readonly record struct Packed(
        ArraySegment<byte> Bytes,
        int Number,
        int Previous,
        bool IsFaulty,
        bool IsWhole
    );
}
