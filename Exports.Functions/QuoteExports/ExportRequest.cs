using System.Text.Json.Serialization;
using Exports.Functions.Jobs;

namespace Exports.Functions.Reports;

public enum ExportFormat
{
    Xlsx,
    Csv,
}

/// <summary>An export job's input. The filter is already narrowed to what its owner may see.</summary>
/// <param name="Filter">Null when the upload holds the chosen ids instead.</param>
/// <param name="Title">A schedule's name.</param>
public sealed record ExportRequest(ExportFormat Format, JobFilter? Filter, string? Title = null)
{
    /// <summary>The schedule's export before this one. What was not yet priced then is in this one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? PreviousJobId { get; init; }

    public string File => $"quotes.{Format.Name()}";
}
