using Exports.Functions.Jobs;

namespace Exports.Functions.Mail;

internal static class JobMail
{
    /// <returns>Null if the job has no mail, or knows as much already.</returns>
    public static Job? WithMailRaisedTo(this Job job, EmailStatus status)
    {
        if (job.Email is null || job.Email.Status >= status)
        {
            return null;
        }

        return job with
        {
            Email = job.Email with { Status = status },
        };
    }

    /// <summary>For what the sender itself knows. An event from SendGrid may have overtaken it, and knows better.</summary>
    public static Job WithMailAt(this Job job, EmailStatus status, DateTimeOffset? sendingSince)
    {
        if (job.Email!.Status >= EmailStatus.Accepted)
        {
            return job;
        }

        return job with
        {
            Email = job.Email with { Status = status, SendingSince = sendingSince },
        };
    }
}
