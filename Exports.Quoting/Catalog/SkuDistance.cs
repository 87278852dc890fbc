namespace Exports.Quoting.Pricing;

/// <summary>How likely it is that someone who typed one SKU meant another.</summary>
internal static class SkuDistance
{
    // A packaging suffix or a distributor's prefix, added or left off, ranks after any slip of the fingers.
    private const int ForAnAffix = 3;
    private const int ShortestStem = 4;

    /// <returns>Lower is likelier; null is too far to suggest.</returns>
    public static int? Between(ReadOnlySpan<byte> typed, ReadOnlySpan<byte> listed)
    {
        var shorter = typed.Length <= listed.Length ? typed : listed;
        var longer = typed.Length <= listed.Length ? listed : typed;
        if (shorter.IsEmpty)
        {
            return null;
        }

        for (var edits = 0; edits <= EditsAllowed(shorter.Length); edits++)
        {
            if (IsWithin(typed, listed, edits))
            {
                return edits;
            }
        }

        var isStem = longer.StartsWith(shorter) || longer.EndsWith(shorter);
        var isLongEnough = shorter.Length >= ShortestStem && shorter.Length * 3 >= longer.Length;
        return isStem && isLongEnough ? ForAnAffix : null;
    }

    private static int EditsAllowed(int length) =>
        length switch
        {
            < 3 => 0,
            < 8 => 1,
            _ => 2,
        };

    // An edit changes, drops or adds a character, or swaps two.
    private static bool IsWithin(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right, int edits)
    {
        var common = left.CommonPrefixLength(right);
        left = left[common..];
        right = right[common..];
        if (left.IsEmpty || right.IsEmpty)
        {
            return left.Length + right.Length <= edits;
        }

        if (edits == 0 || Math.Abs(left.Length - right.Length) > edits)
        {
            return false;
        }

        var editsLeft = edits - 1;
        var startsSwapped = left.Length > 1 && right.Length > 1 && left[0] == right[1] && left[1] == right[0];
        return IsWithin(left[1..], right[1..], editsLeft)
            || IsWithin(left[1..], right, editsLeft)
            || IsWithin(left, right[1..], editsLeft)
            || (startsSwapped && IsWithin(left[2..], right[2..], editsLeft));
    }
}
