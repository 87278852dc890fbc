namespace Exports.Quoting.Values;

internal enum Dimension
{
    Count,
    Length,
    Mass,
    Volume,
    Area,

    /// <summary>A box, a roll, a set: it holds an amount that its name does not tell.</summary>
    Container,
}

/// <summary>Units of quantity, and exact conversion between them. Their spellings are in the vocabulary.</summary>
internal static class Units
{
    public const string Piece = "pcs";
    public const string Pack = "pack";

    private static readonly Dictionary<string, (Dimension Measures, decimal Size)> Sizes = new()
    {
        [Piece] = (Dimension.Count, 1),
        ["dozen"] = (Dimension.Count, 12),
        ["hundred"] = (Dimension.Count, 100),
        ["gross"] = (Dimension.Count, 144),
        ["thousand"] = (Dimension.Count, 1000),
        ["m"] = (Dimension.Length, 1),
        ["cm"] = (Dimension.Length, 0.01m),
        ["mm"] = (Dimension.Length, 0.001m),
        ["km"] = (Dimension.Length, 1000),
        ["ft"] = (Dimension.Length, 0.3048m),
        ["in"] = (Dimension.Length, 0.0254m),
        ["yd"] = (Dimension.Length, 0.9144m),
        ["kg"] = (Dimension.Mass, 1),
        ["g"] = (Dimension.Mass, 0.001m),
        ["t"] = (Dimension.Mass, 1000),
        ["lb"] = (Dimension.Mass, 0.45359237m),
        ["oz"] = (Dimension.Mass, 0.028349523125m),
        ["l"] = (Dimension.Volume, 1),
        ["ml"] = (Dimension.Volume, 0.001m),
        ["m3"] = (Dimension.Volume, 1000),

        // A gallon is one size in Britain and another in America, so it converts to nothing.
        ["gal"] = (Dimension.Volume, 0),
        ["m2"] = (Dimension.Area, 1),
        ["ft2"] = (Dimension.Area, 0.09290304m),
    };

    private static readonly Dictionary<string, string> NameBySpelling = Vocabulary
        .Of("unit")
        .SelectMany(entry => new[] { (Spelling(entry.Phrase), entry.Meaning), (entry.Meaning, entry.Meaning) })
        .Concat(Sizes.Keys.Select(name => (name, name)))
        .Distinct()
        .ToDictionary();

    public static bool IsKnown(string unit) => NameBySpelling.ContainsKey(Spelling(unit));

    /// <summary>The one name of a known unit; any other, folded.</summary>
    public static string NameOf(string unit) => NameBySpelling.GetValueOrDefault(Spelling(unit)) ?? Spelling(unit);

    /// <summary>A unit that is not known is taken for a container.</summary>
    public static Dimension DimensionOf(string unit) =>
        Sizes.TryGetValue(NameOf(unit), out var known) ? known.Measures : Dimension.Container;

    /// <summary>Null when the units measure different things, or the result would need rounding.</summary>
    public static decimal? Convert(decimal quantity, string from, string to)
    {
        if (NameOf(from) == NameOf(to))
        {
            return quantity;
        }

        var source = Sizes.GetValueOrDefault(NameOf(from));
        var target = Sizes.GetValueOrDefault(NameOf(to));
        if (source.Size == 0 || target.Size == 0 || source.Measures != target.Measures)
        {
            return null;
        }

        var converted = quantity * source.Size / target.Size;
        return decimal.Round(converted, 10) == converted ? converted : null;
    }

    private static string Spelling(string unit) =>
        CellText.Fold(unit).Replace("(s)", "", StringComparison.Ordinal).Trim('.', ' ', '(', ')');
}
