using System.Text;

namespace Exports.Quoting.Pricing;

/// <summary>
/// Binary search over a stored price list's keys. A slip spoils either the start of a SKU or its end, so its likely
/// meanings are its neighbours in forward or in backward order: suggesting costs the same for any size of list.
/// </summary>
internal sealed class SkuIndex(byte[] bytes)
{
    private readonly int keyCount = new StoredReader(bytes, bytes.Length - sizeof(int)).ReadInt32();
    private const int Neighbours = 10;
    private const int MostSpellings = 200;

    /// <summary>The product's offset.</summary>
    public int? Find(string sku)
    {
        if (sku.Length is 0 or > SkuText.MaxLength)
        {
            return null;
        }

        var wanted = Spell(sku, stackalloc byte[SkuText.MaxSpelling]);
        var place = FirstAtOrAfter(wanted, backwards: false);
        return place < keyCount && At(place, backwards: false) is var found && found.Key.SequenceEqual(wanted.Key)
            ? found.Product
            : null;
    }

    /// <summary>The products whose key is <paramref name="folded"/> once it is folded too. They share its skeleton, so they stand together.</summary>
    public IEnumerable<int> FindFolded(string folded, bool ignoringSpaces)
    {
        var wanted = SkeletonOnly(folded);
        var found = new List<int>(0);
        var first = FirstAtOrAfter(wanted, backwards: false);
        for (var place = first; place < Math.Min(keyCount, first + MostSpellings); place++)
        {
            var candidate = At(place, backwards: false);
            if (!candidate.Skeleton.SequenceEqual(wanted.Skeleton))
            {
                break;
            }

            if (SkuText.Folded(Encoding.UTF8.GetString(candidate.Key), ignoringSpaces) == folded)
            {
                found.Add(candidate.Product);
            }
        }

        return found;
    }

    /// <summary>False when no key starts like this, however it is spelt.</summary>
    public bool MayStartWith(string text)
    {
        var wanted = SkeletonOnly(SkuText.Key(text));
        var place = FirstAtOrAfter(wanted, backwards: false);
        return place < keyCount && At(place, backwards: false).Skeleton.StartsWith(wanted.Skeleton);
    }

    public List<(int ProductOffset, int Distance)> FindSimilar(string sku)
    {
        var wanted = Spell(sku, stackalloc byte[SkuText.MaxSpelling]);
        var near = new List<(int, int)>();
        foreach (var backwards in new[] { false, true })
        {
            var middle = FirstAtOrAfter(wanted, backwards);
            for (var place = Math.Max(0, middle - Neighbours); place < Math.Min(keyCount, middle + Neighbours); place++)
            {
                var candidate = At(place, backwards);
                if (Distance(wanted.Skeleton, candidate.Skeleton) is { } distance)
                {
                    near.Add((candidate.Product, distance));
                }
            }
        }

        return near;
    }

    public static int[] Sorted(byte[] bytes, ReadOnlySpan<int> keyOffsets, bool backwards)
    {
        var sorted = keyOffsets.ToArray();
        Sort(bytes, sorted, new ulong[sorted.Length], 0, backwards);
        return sorted;
    }

    // By eight bytes at a time, held beside the offsets: looking each key up for each comparison misses the processor's cache.
    private static void Sort(byte[] bytes, Span<int> offsets, Span<ulong> prefixes, int depth, bool backwards)
    {
        if (offsets.Length < 8 || depth >= 64)
        {
            offsets.Sort((left, right) => Compare(Read(bytes, left), Read(bytes, right), backwards));
            return;
        }

        for (var place = 0; place < offsets.Length; place++)
        {
            prefixes[place] = Prefix(new StoredReader(bytes, offsets[place]).ReadUtf8(), depth, backwards);
        }

        prefixes.Sort(offsets);
        for (int start = 0, length; start < offsets.Length; start += length)
        {
            length = prefixes[start..].IndexOfAnyExcept(prefixes[start]) is > 0 and var run
                ? run
                : offsets.Length - start;
            if (length > 1)
            {
                Sort(
                    bytes,
                    offsets.Slice(start, length),
                    prefixes.Slice(start, length),
                    depth + sizeof(ulong),
                    backwards
                );
            }
        }
    }

    private static ulong Prefix(ReadOnlySpan<byte> skeleton, int depth, bool backwards)
    {
        var prefix = 0UL;
        for (var at = depth; at < depth + sizeof(ulong); at++)
        {
            prefix = (prefix << 8) | (at < skeleton.Length ? skeleton[backwards ? skeleton.Length - 1 - at : at] : 0UL);
        }

        return prefix;
    }

    private int FirstAtOrAfter(Entry wanted, bool backwards)
    {
        var (low, high) = (0, keyCount);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var reader = new StoredReader(bytes, OffsetAt(middle, backwards));
            var order = Compare(reader.ReadUtf8(), wanted.Skeleton, backwards);
            var isBefore = order < 0 || (order == 0 && reader.ReadUtf8().SequenceCompareTo(wanted.Key) < 0);
            (low, high) = isBefore ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private Entry At(int place, bool backwards) => Read(bytes, OffsetAt(place, backwards));

    private int OffsetAt(int place, bool backwards)
    {
        var table = bytes.Length - (sizeof(int) * (1 + (backwards ? keyCount : 2 * keyCount)));
        return new StoredReader(bytes, table + (sizeof(int) * place)).ReadInt32();
    }

    private static Entry Read(byte[] bytes, int offset)
    {
        var reader = new StoredReader(bytes, offset);
        return new Entry(reader.ReadUtf8(), reader.ReadUtf8(), reader.ReadInt32());
    }

    private static Entry Spell(string sku, Span<byte> room)
    {
        SkuText.Spell(SkuText.Key(sku), room, out var skeleton, out var key);
        return new Entry(skeleton, key, 0);
    }

    private static Entry SkeletonOnly(string key) => new(Encoding.UTF8.GetBytes(SkuText.Skeleton(key)), [], 0);

    private static int Compare(Entry left, Entry right, bool backwards)
    {
        var order = Compare(left.Skeleton, right.Skeleton, backwards);
        return order != 0 ? order : left.Key.SequenceCompareTo(right.Key);
    }

    private static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right, bool backwards) =>
        backwards ? CompareBackwards(left, right) : left.SequenceCompareTo(right);

    private static int CompareBackwards(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        for (var fromEnd = 1; fromEnd <= Math.Min(left.Length, right.Length); fromEnd++)
        {
            if (left[^fromEnd] != right[^fromEnd])
            {
                return left[^fromEnd] - right[^fromEnd];
            }
        }

        return left.Length - right.Length;
    }

    /// <summary>Lower is likelier; null is too far to suggest.</summary>
    private static int? Distance(ReadOnlySpan<byte> typed, ReadOnlySpan<byte> listed)
    {
        var shorter = Math.Min(typed.Length, listed.Length);
        if (shorter == 0)
        {
            return null;
        }

        var allowed =
            shorter < 3 ? 0
            : shorter < 8 ? 1
            : 2;
        for (var edits = 0; edits <= allowed; edits++)
        {
            if (Within(typed, listed, edits))
            {
                return edits;
            }
        }

        // A packaging suffix or a distributor's prefix, added or left off.
        var contained =
            typed.StartsWith(listed) || listed.StartsWith(typed) || typed.EndsWith(listed) || listed.EndsWith(typed);
        return contained && shorter >= 4 && shorter * 3 >= Math.Max(typed.Length, listed.Length) ? 3 : null;
    }

    // An edit adds, drops or changes a character, or swaps two.
    private static bool Within(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right, int edits)
    {
        var common = left.CommonPrefixLength(right);
        left = left[common..];
        right = right[common..];
        if (left.IsEmpty || right.IsEmpty || Math.Abs(left.Length - right.Length) > edits)
        {
            return left.Length + right.Length <= edits;
        }

        return edits > 0
            && (
                Within(left[1..], right[1..], edits - 1)
                || Within(left[1..], right, edits - 1)
                || Within(left, right[1..], edits - 1)
                || (
                    left.Length > 1
                    && right.Length > 1
                    && left[0] == right[1]
                    && left[1] == right[0]
                    && Within(left[2..], right[2..], edits - 1)
                )
            );
    }

    private readonly ref struct Entry(ReadOnlySpan<byte> skeleton, ReadOnlySpan<byte> key, int product)
    {
        public ReadOnlySpan<byte> Skeleton { get; } = skeleton;

        public ReadOnlySpan<byte> Key { get; } = key;

        public int Product { get; } = product;
    }
}
