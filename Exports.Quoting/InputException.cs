namespace Exports.Quoting;

/// <summary>Input that no retry can mend. The message is for its sender and says what to fix.</summary>
public sealed class InputException(string code, string message, Exception? cause = null) : Exception(message, cause)
{
    public string Code { get; } = code;

    /// <summary>What the sender can choose from, when a column could not be settled.</summary>
    public ReadingChoices? Choices { get; internal set; }
}

public sealed record ReadingChoices(IReadOnlyList<string> Sheets, IReadOnlyList<string> Columns);
