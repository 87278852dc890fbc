namespace Exports.Functions.Jobs;

/// <summary>In rising order of what is known. SendGrid's events come in any order, and only ever raise the status.</summary>
public enum EmailStatus
{
    Pending,
    Refused,

    /// <summary>Handed to SendGrid, or about to be, with no answer recorded.</summary>
    Sending,
    Accepted,
    Delivered,
    Bounced,
}

public sealed record EmailState(IReadOnlyList<string> To, EmailStatus Status = EmailStatus.Pending, DateTimeOffset? SendingSince = null);
