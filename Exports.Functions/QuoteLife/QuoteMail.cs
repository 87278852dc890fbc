using System.Text.Json.Serialization;
using Exports.Functions.Jobs;
using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

internal enum QuoteMailStatus
{
    /// <summary>It goes when the quote is released.</summary>
    Held,
    Pending,

    /// <summary>SendGrid has taken it.</summary>
    Accepted,
    Delivered,
    Refused,
    Bounced,

    /// <summary>It could not be handed over, and no more attempts are made.</summary>
    Failed,

    /// <summary>The quote was no longer valid when it was to go.</summary>
    Cancelled,
}

/// <summary>What became of the latest mail that carried a quote.</summary>
/// <param name="JobId">The job that sends it. No other job may mail the quote.</param>
/// <param name="Detail">Why it did not arrive, for staff.</param>
internal sealed record QuoteMail(string JobId, QuoteMailStatus Status, string? Detail = null)
{
    private const int MaxDetailLength = 200;

    [JsonIgnore]
    public bool IsUndelivered => Status is QuoteMailStatus.Refused or QuoteMailStatus.Bounced or QuoteMailStatus.Failed;

    [JsonIgnore]
    public bool HasGone => Status is QuoteMailStatus.Accepted or QuoteMailStatus.Delivered;

    /// <summary>As the sending job's row tells it. Null if the job has nobody to mail.</summary>
    public static QuoteMail? Of(Job sender)
    {
        if (sender.Email is not { To.Count: > 0 })
        {
            return null;
        }

        var status = StatusOf(sender);
        var hasError = status is QuoteMailStatus.Refused or QuoteMailStatus.Failed;
        if (hasError && sender.Error is { } error)
        {
            return new QuoteMail(sender.Id, status, Wording.Shorten(error.Detail ?? error.Message, MaxDetailLength));
        }

        return new QuoteMail(sender.Id, status);
    }

    private static QuoteMailStatus StatusOf(Job sender)
    {
        var hasFailed = sender.Status == JobStatus.Failed;
        return sender.Email!.Status switch
        {
            EmailStatus.Held => QuoteMailStatus.Held,
            EmailStatus.Accepted => QuoteMailStatus.Accepted,
            EmailStatus.Delivered => QuoteMailStatus.Delivered,
            EmailStatus.Bounced => QuoteMailStatus.Bounced,
            EmailStatus.Refused when hasFailed => QuoteMailStatus.Refused,
            _ when hasFailed => QuoteMailStatus.Failed,
            _ when sender.EndedAt is not null => QuoteMailStatus.Cancelled,
            _ => QuoteMailStatus.Pending,
        };
    }
}
