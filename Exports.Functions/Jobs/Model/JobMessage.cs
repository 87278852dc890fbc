using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace Exports.Functions.Jobs;

/// <summary>A hint to look at a job. It may arrive twice, late or never.</summary>
public sealed record JobMessage(int FormatVersion, string JobId, string? TraceParent, string? TraceState)
{
    public static JobMessage For(Job job) => new(1, job.Id, job.TraceParent, job.TraceState);

    /// <summary>Takes plain JSON, and base64 as the portal writes it. Null for anything else.</summary>
    public static JobMessage? Parse(string body)
    {
        try
        {
            var message = Json.Read<JobMessage>(Base64.IsValid(body) ? Encoding.UTF8.GetString(Convert.FromBase64String(body)) : body);
            return message is { FormatVersion: 1, JobId: not null } && Jobs.JobId.IsValid(message.JobId) ? message : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
