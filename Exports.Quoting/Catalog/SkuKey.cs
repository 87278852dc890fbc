namespace Exports.Quoting.Pricing;

/// <summary>From which end of their skeletons keys are compared.</summary>
internal enum KeyOrder
{
    Forwards,
    Backwards,
}

/// <summary>A SKU or an alias as a stored price list's index has it, in UTF-8.</summary>
internal readonly ref struct SkuKey(ReadOnlySpan<byte> skeleton, ReadOnlySpan<byte> text, int productOffset = 0)
{
    /// <summary>See <see cref="SkuText.Skeleton"/>.</summary>
    public ReadOnlySpan<byte> Skeleton { get; } = skeleton;

    /// <summary>See <see cref="SkuText.Key"/>.</summary>
    public ReadOnlySpan<byte> Text { get; } = text;

    public int ProductOffset { get; } = productOffset;

    public static SkuKey Read(byte[] bytes, int offset)
    {
        var reader = new StoredReader(bytes, offset);
        var skeleton = reader.ReadUtf8();
        var text = reader.ReadUtf8();
        return new SkuKey(skeleton, text, reader.ReadInt32());
    }

    /// <param name="buffer">Holds the key's bytes, if they fit.</param>
    public static SkuKey Of(string sku, Span<byte> buffer)
    {
        SkuText.Spell(SkuText.Key(sku), buffer, out var skeleton, out var text);
        return new SkuKey(skeleton, text);
    }

    public static int CompareSkeletons(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right, KeyOrder order)
    {
        if (order == KeyOrder.Forwards)
        {
            return left.SequenceCompareTo(right);
        }

        for (var fromEnd = 1; fromEnd <= Math.Min(left.Length, right.Length); fromEnd++)
        {
            if (left[^fromEnd] != right[^fromEnd])
            {
                return left[^fromEnd] - right[^fromEnd];
            }
        }

        return left.Length - right.Length;
    }

    /// <summary>By skeleton, and then by text.</summary>
    public int CompareTo(SkuKey other, KeyOrder order)
    {
        var bySkeleton = CompareSkeletons(Skeleton, other.Skeleton, order);
        return bySkeleton != 0 ? bySkeleton : Text.SequenceCompareTo(other.Text);
    }
}
