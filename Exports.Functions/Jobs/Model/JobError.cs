using System.Text.Json.Serialization;
using Exports.Quoting;

namespace Exports.Functions.Jobs;

/// <param name="Message">Safe to show to the caller.</param>
/// <param name="Detail">For operators only.</param>
public sealed record JobError(string Code, string Message, string? Detail = null)
{
    /// <summary>The request's fields that would settle it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Needs { get; init; }

    /// <summary>What those fields could be set to.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ReadingChoices? Choices { get; init; }
}
