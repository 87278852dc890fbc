namespace Exports.Quoting.Pricing;

/// <summary>
/// Sorts a stored price list's keys for <see cref="SkuIndex"/>. It sorts by eight bytes at a time, held beside the
/// offsets, because looking each key up for each comparison misses the processor's cache.
/// </summary>
internal static class SkuSorter
{
    // With fewer keys, or keys that are still alike this far in, a plain comparison is as quick.
    private const int FewKeys = 8;
    private const int MaxDepth = 64;

    public static int[] Sort(byte[] bytes, ReadOnlySpan<int> keyOffsets, KeyOrder order)
    {
        var sorted = keyOffsets.ToArray();
        Sort(bytes, sorted, new ulong[sorted.Length], depth: 0, order);
        return sorted;
    }

    /// <param name="depth">How many bytes of their skeletons all of these keys share.</param>
    private static void Sort(byte[] bytes, Span<int> offsets, Span<ulong> prefixes, int depth, KeyOrder order)
    {
        if (offsets.Length < FewKeys || depth >= MaxDepth)
        {
            SortByWholeKeys(bytes, offsets, order);
            return;
        }

        for (var index = 0; index < offsets.Length; index++)
        {
            var skeleton = new StoredReader(bytes, offsets[index]).ReadUtf8();
            prefixes[index] = EightBytesAt(skeleton, depth, order);
        }

        prefixes.Sort(offsets);

        // Keys with the same prefix are sorted by their next eight bytes.
        var start = 0;
        while (start < offsets.Length)
        {
            var length = LengthOfRun(prefixes[start..]);
            if (length > 1)
            {
                Sort(bytes, offsets.Slice(start, length), prefixes.Slice(start, length), depth + sizeof(ulong), order);
            }

            start += length;
        }
    }

    private static void SortByWholeKeys(byte[] bytes, Span<int> offsets, KeyOrder order) =>
        offsets.Sort((left, right) => SkuKey.Read(bytes, left).CompareTo(SkuKey.Read(bytes, right), order));

    private static int LengthOfRun(ReadOnlySpan<ulong> prefixes)
    {
        var firstOther = prefixes.IndexOfAnyExcept(prefixes[0]);
        return firstOther < 0 ? prefixes.Length : firstOther;
    }

    private static ulong EightBytesAt(ReadOnlySpan<byte> skeleton, int depth, KeyOrder order)
    {
        var prefix = 0UL;
        for (var position = depth; position < depth + sizeof(ulong); position++)
        {
            prefix <<= 8;
            if (position < skeleton.Length)
            {
                prefix |= order == KeyOrder.Forwards ? skeleton[position] : skeleton[^(position + 1)];
            }
        }

        return prefix;
    }
}
