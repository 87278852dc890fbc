using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Exports.Functions.Jobs;

/// <summary>A hint to look at a job. It may arrive twice, late or never.</summary>
public sealed record JobMessage(int FormatVersion, string JobId, string? TraceParent, string? TraceState)
{
    /// <summary>When it was to appear. The head of a queue thus shows how far the queue has been worked off.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>An overflow queue. The message then stands for one turn: for whichever job of this one's partition is next there.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TurnIn { get; init; }

    /// <summary>The ids of other jobs that were queued at the same moment. The message stands for a turn for each of them too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? MoreTurns { get; init; }

    internal IEnumerable<string> JobIds => [JobId, .. MoreTurns ?? []];

    public static JobMessage For(Job job) => new(1, job.Id, job.TraceParent, job.TraceState);

    /// <summary>Takes base64, and plain JSON as the first release wrote it. Null for anything else.</summary>
    public static JobMessage? Parse(string body)
    {
        try
        {
            var message = Json.Read<JobMessage>(
                Base64.IsValid(body) ? Encoding.UTF8.GetString(Convert.FromBase64String(body)) : body
            );
            return message is { FormatVersion: 1 } && message.JobIds.All(id => id is not null && Jobs.JobId.IsValid(id))
                ? message
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Some of Azure's scalers count a queue of anything but base64 as empty.</summary>
    internal string Encode() => Convert.ToBase64String(Encoding.UTF8.GetBytes(Json.Write(this)));
}
