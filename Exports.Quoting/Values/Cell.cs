namespace Exports.Quoting.Values;

/// <param name="Text">What a person sees, cleaned of invisible characters.</param>
/// <param name="ExactNumber">The number in invariant form, where the file stored a number rather than text.</param>
internal readonly record struct Cell(string Text, string? ExactNumber = null)
{
    public static Cell Empty { get; } = new("");

    public bool IsEmpty => Text.Length == 0;
}
