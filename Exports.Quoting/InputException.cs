using System.Text.Json.Serialization;

namespace Exports.Quoting;

/// <summary>Input that no retry can mend. The message is for its sender and says what to fix.</summary>
public sealed class InputException(string code, string message, Exception? cause = null) : Exception(message, cause)
{
    public string Code { get; } = code;

    /// <summary>What the sender can choose from, when a column could not be settled.</summary>
    public ReadingChoices? Choices { get; internal set; }

    /// <summary>The request's fields that would settle it.</summary>
    public IReadOnlyList<string>? Needs { get; internal init; }

    /// <summary>The file is a scan or a photo, which can be read once it has been transcribed.</summary>
    public bool IsScan { get; internal init; }

    /// <summary>The same refusal in other words.</summary>
    public InputException Saying(string message) =>
        new(Code, message, this)
        {
            Choices = Choices,
            Needs = Needs,
            IsScan = IsScan,
        };
}

public sealed record ReadingChoices(IReadOnlyList<string> Sheets, IReadOnlyList<string> Columns)
{
    /// <summary>The likely answers for each field that is needed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Candidate>? Candidates { get; init; }
}

/// <param name="Samples">The first values, where the answer is a column.</param>
public sealed record Candidate(string Field, string Value, IReadOnlyList<string> Samples);
