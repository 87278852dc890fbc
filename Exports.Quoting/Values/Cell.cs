namespace Exports.Quoting.Values;

/// <summary>What the eye sees of a cell besides its text.</summary>
[Flags]
internal enum Look : byte
{
    Plain = 0,

    /// <summary>Its column is hidden.</summary>
    Hidden = 1,

    /// <summary>All of it is struck through. Where only a part is, that part is left out of the text.</summary>
    Struck = 2,
    Bold = 4,

    /// <summary>It has line breaks, which are spaces in the text.</summary>
    Wrapped = 8,

    /// <summary>It is merged with the cells to its right, which are empty.</summary>
    Wide = 16,

    /// <summary>It is merged with the cell above, whose text it repeats.</summary>
    Continued = 32,
}

/// <param name="Text">What a person sees, cleaned of invisible characters.</param>
/// <param name="ExactNumber">The number in invariant form, where the file stored a number rather than text.</param>
/// <param name="Indent">In spaces.</param>
internal readonly record struct Cell(string Text, string? ExactNumber = null, Look Look = Look.Plain, byte Indent = 0)
{
    public static Cell Empty { get; } = new("");

    public bool IsEmpty => Text.Length == 0;

    public static Cell Of(string written) =>
        new(
            CellText.Clean(written),
            Look: written.AsSpan().Trim().ContainsAny('\r', '\n') ? Look.Wrapped : Look.Plain,
            Indent: (byte)Math.Clamp(written.AsSpan().IndexOfAnyExcept(' ', '\u00A0'), 0, byte.MaxValue)
        );

    public bool Is(Look look) => (Look & look) != 0;

    public Cell With(Look look) => this with { Look = Look | look };
}
