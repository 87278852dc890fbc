using System.Text;

namespace Exports.Quoting.Pricing;

/// <summary>
/// Binary search over a stored price list's keys. A slip spoils either the start of a SKU or its end, so its likely
/// meanings are its neighbours in forward or in backward order: suggesting costs the same for any size of list.
/// </summary>
internal sealed class SkuIndex
{
    private const int Neighbours = 10;
    private const int MaxSpellings = 200;

    private readonly byte[] bytes;
    private readonly int keyCount;
    private readonly int forwardTable;
    private readonly int backwardTable;

    /// <param name="bytes">A whole list, which ends with the two sorted tables of offsets and the number of keys.</param>
    public SkuIndex(byte[] bytes)
    {
        this.bytes = bytes;
        var countOffset = bytes.Length - sizeof(int);
        keyCount = new StoredReader(bytes, countOffset).ReadInt32();
        backwardTable = countOffset - (keyCount * sizeof(int));
        forwardTable = backwardTable - (keyCount * sizeof(int));
    }

    /// <summary>The product's offset.</summary>
    public int? Find(string sku)
    {
        if (sku.Length is 0 or > SkuText.MaxLength)
        {
            return null;
        }

        var wanted = SkuKey.Of(sku, stackalloc byte[SkuText.MaxSpelling]);
        var position = FirstAtOrAfter(wanted, KeyOrder.Forwards);
        if (position == keyCount)
        {
            return null;
        }

        var found = KeyAt(position, KeyOrder.Forwards);
        return found.Text.SequenceEqual(wanted.Text) ? found.ProductOffset : null;
    }

    /// <summary>The products whose key is <paramref name="folded"/> once it is folded too. They share its skeleton, so they stand together.</summary>
    public List<int> FindFolded(string folded, bool ignoringSpaces)
    {
        var wanted = SkeletonOnly(folded);
        var first = FirstAtOrAfter(wanted, KeyOrder.Forwards);
        var end = Math.Min(keyCount, first + MaxSpellings);
        var offsets = new List<int>();
        for (var position = first; position < end; position++)
        {
            var candidate = KeyAt(position, KeyOrder.Forwards);
            if (!candidate.Skeleton.SequenceEqual(wanted.Skeleton))
            {
                break;
            }

            if (SkuText.Folded(Encoding.UTF8.GetString(candidate.Text), ignoringSpaces) == folded)
            {
                offsets.Add(candidate.ProductOffset);
            }
        }

        return offsets;
    }

    /// <summary>False when no key starts like this, however it is spelt.</summary>
    public bool MayStartWith(string text)
    {
        var wanted = SkeletonOnly(SkuText.Key(text));
        var position = FirstAtOrAfter(wanted, KeyOrder.Forwards);
        return position < keyCount && KeyAt(position, KeyOrder.Forwards).Skeleton.StartsWith(wanted.Skeleton);
    }

    public List<(int ProductOffset, int Distance)> FindSimilar(string sku)
    {
        var wanted = SkuKey.Of(sku, stackalloc byte[SkuText.MaxSpelling]);
        var similar = new List<(int, int)>();
        foreach (var order in Enum.GetValues<KeyOrder>())
        {
            var middle = FirstAtOrAfter(wanted, order);
            var end = Math.Min(keyCount, middle + Neighbours);
            for (var position = Math.Max(0, middle - Neighbours); position < end; position++)
            {
                var candidate = KeyAt(position, order);
                if (SkuDistance.Between(wanted.Skeleton, candidate.Skeleton) is { } distance)
                {
                    similar.Add((candidate.ProductOffset, distance));
                }
            }
        }

        return similar;
    }

    // It sorts before every key that has this skeleton.
    private static SkuKey SkeletonOnly(string key) => new(Encoding.UTF8.GetBytes(SkuText.Skeleton(key)), []);

    private int FirstAtOrAfter(SkuKey wanted, KeyOrder order)
    {
        var low = 0;
        var high = keyCount;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (IsBefore(middle, wanted, order))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    // Reads no more of the stored key than it must, since every lookup comes here some twenty times.
    private bool IsBefore(int position, SkuKey wanted, KeyOrder order)
    {
        var reader = new StoredReader(bytes, OffsetAt(position, order));
        var bySkeleton = SkuKey.CompareSkeletons(reader.ReadUtf8(), wanted.Skeleton, order);
        if (bySkeleton != 0)
        {
            return bySkeleton < 0;
        }

        return reader.ReadUtf8().SequenceCompareTo(wanted.Text) < 0;
    }

    private SkuKey KeyAt(int position, KeyOrder order) => SkuKey.Read(bytes, OffsetAt(position, order));

    private int OffsetAt(int position, KeyOrder order)
    {
        var table = order == KeyOrder.Forwards ? forwardTable : backwardTable;
        return new StoredReader(bytes, table + (position * sizeof(int))).ReadInt32();
    }
}
