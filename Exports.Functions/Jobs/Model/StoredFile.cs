using System.Text.Json.Serialization;

namespace Exports.Functions.Jobs;

/// <summary>One of a job's files. Read it through <see cref="JobBlobs"/>, which knows every way in which one was stored.</summary>
/// <param name="DownloadName">Null for a file that only the job's own steps read.</param>
public sealed record StoredFile(string Blob, long Length, string? DownloadName = null)
{
    /// <summary>Set only in stored rows: one release put small files in a shared blob, and this is where it begins.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Offset { get; init; }

    /// <summary>Set only in stored rows: one release kept a small upload here. Its blob then does not exist.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public byte[]? Content { get; init; }
}
