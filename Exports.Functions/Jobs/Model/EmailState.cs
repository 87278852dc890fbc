using System.Text.Json.Serialization;

namespace Exports.Functions.Jobs;

/// <summary>In rising order of what is known. SendGrid's events come in any order, and only ever raise the status.</summary>
public enum EmailStatus
{
    /// <summary>Not to be sent until someone has looked at the result.</summary>
    Held = -1,
    Pending,
    Refused,

    /// <summary>Handed to SendGrid, or about to be, with no answer recorded.</summary>
    Sending,
    Accepted,
    Delivered,
    Bounced,
}

public sealed record EmailState(
    IReadOnlyList<string> To,
    EmailStatus Status = EmailStatus.Pending,
    DateTimeOffset? SendingSince = null
)
{
    /// <summary>The job whose mail this is, sent later by another. It shows the same status.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SentFor { get; init; }
}
