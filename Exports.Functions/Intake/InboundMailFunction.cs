using System.Buffers.Text;
using System.Text;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Storage;
using Exports.Functions.Telemetry;

namespace Exports.Functions.Intake;

/// <summary>
/// Stores what SendGrid's Inbound Parse posts. SendGrid drops a mail for good on any 4xx, so nothing within a mail is a
/// reason to give one.
/// </summary>
internal sealed class InboundMailFunction(
    SendGridSettings settings,
    JobSubmitter submitter,
    TimeProvider clock,
    ILogger<InboundMailFunction> logger
)
{
    // SendGrid's own limit is 30 MB.
    private const int MaxBytes = 64 * 1024 * 1024;

    // SendGrid retries a delivery for three days.
    private static readonly TimeSpan MaxSignatureAge = TimeSpan.FromHours(73);

    [Function(nameof(ReceiveMail)), AllowAnyone]
    public async Task<IResult> ReceiveMail(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/mail/inbound")] HttpRequest request
    )
    {
        var body = await ReadAuthenticBodyAsync(request);
        var newJob = await InboundMailJob.ForAsync(body, request.ContentType);
        var job = await submitter.SubmitOnceAsync(newJob);
        return Reply.Ok(new { job.Id });
    }

    private async Task<byte[]> ReadAuthenticBodyAsync(HttpRequest request)
    {
        if (HasRightPassword(request))
        {
            return await request.ReadBytesAsync(MaxBytes);
        }

        if (settings.InboundPublicKey is not null)
        {
            var body = await request.ReadBytesAsync(MaxBytes);
            if (EventSignature.IsValid(settings.InboundPublicKey, request, body, MaxSignatureAge, clock.GetUtcNow()))
            {
                return body;
            }
        }

        // A scanner that merely tries the route posts no form, and raises no alert.
        if (request.HasFormContentType)
        {
            Metrics.MailRefused();
            logger.LogWarning("A mail from Inbound Parse was refused for its password or signature, and is lost");
        }

        throw new ProblemException(
            403,
            "invalidSignature",
            "The request has neither the signature of SendGrid__InboundPublicKey nor SendGrid__InboundPassword."
        );
    }

    private bool HasRightPassword(HttpRequest request)
    {
        var given = ReadBasicPassword(request);
        if (given is null || settings.InboundPassword is null)
        {
            return false;
        }

        // The whole setting counts too, since a single password may have a comma in it.
        var passwords = settings
            .InboundPassword.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Append(settings.InboundPassword);

        // Compared by hash, so that the time taken says nothing about the password.
        return passwords.Any(password => Rows.Hash(password) == Rows.Hash(given));
    }

    /// <summary>The header is "Basic " and then user:password in base64. Any user will do.</summary>
    private static string? ReadBasicPassword(HttpRequest request)
    {
        var words = request.Headers.Authorization.ToString().Split(' ');
        var isBasic = words.Length == 2 && words[0].Equals("Basic", StringComparison.OrdinalIgnoreCase);
        if (!isBasic || !Base64.IsValid(words[1]))
        {
            return null;
        }

        var userAndPassword = Encoding.UTF8.GetString(Convert.FromBase64String(words[1]));
        return userAndPassword.Split(':', 2).ElementAtOrDefault(1);
    }
}
