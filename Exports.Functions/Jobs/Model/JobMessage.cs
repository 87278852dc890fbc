using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Exports.Functions.Jobs;

/// <summary>A hint to look at a job. It may arrive twice, late or never.</summary>
public sealed record JobMessage(int FormatVersion, string JobId, string? TraceParent, string? TraceState)
{
    private const int CurrentVersion = 1;

    /// <summary>When it was to appear. The head of a queue thus shows how far the queue has been worked off.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>
    /// The name of an overflow queue. The message then stands for one turn, which goes to whichever job of this one's
    /// partition is next there.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TurnIn { get; init; }

    /// <summary>Set only in stored messages: one release let a message stand for a turn for each of these jobs too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? MoreTurns { get; init; }

    internal IEnumerable<string> JobIds => (MoreTurns ?? []).Prepend(JobId);

    public static JobMessage For(Job job) => new(CurrentVersion, job.Id, job.TraceParent, job.TraceState);

    /// <summary>Takes base64, and plain JSON as the first release wrote it. Null for anything else.</summary>
    public static JobMessage? Parse(string body)
    {
        var json = body;
        if (Base64.IsValid(body))
        {
            json = Encoding.UTF8.GetString(Convert.FromBase64String(body));
        }

        try
        {
            var message = Json.Read<JobMessage>(json);
            var isReadable = message.FormatVersion == CurrentVersion && message.JobIds.All(IsJobId);
            return isReadable ? message : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Some of Azure's scalers count a queue of anything but base64 as empty.</summary>
    internal string Encode() => Convert.ToBase64String(Encoding.UTF8.GetBytes(Json.Write(this)));

    private static bool IsJobId(string? text) => text is not null && Jobs.JobId.IsValid(text);
}
