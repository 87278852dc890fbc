namespace Exports.Quoting.Reading.PriceLists;

internal static class SampleExtensions
{
    /// <summary>True for more than half of the values.</summary>
    public static bool Mostly<T>(this IReadOnlyList<T> values, Func<T, bool> holds) =>
        values.Count(holds) * 2 > values.Count;
}
