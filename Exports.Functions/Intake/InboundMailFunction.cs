using System.Buffers.Text;
using System.Text;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Storage;

namespace Exports.Functions.Intake;

/// <summary>Takes Inbound Parse. SendGrid drops a mail for good on any 4xx, so nothing in a mail is a reason for one.</summary>
internal sealed class InboundMailFunction(SendGridSettings settings, JobSubmitter submitter, TimeProvider clock)
{
    // SendGrid's own limit is 30 MB.
    private const int MaxBytes = 64 * 1024 * 1024;

    private static readonly TimeSpan RetriedFor = TimeSpan.FromHours(73);

    [Function(nameof(ReceiveMail)), AllowAnyone]
    public async Task<IResult> ReceiveMail(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/mail/inbound")] HttpRequest request
    )
    {
        var hasPassword = HasPassword(request);
        var body = hasPassword || settings.InboundPublicKey is not null ? await request.ReadBytesAsync(MaxBytes) : [];
        if (
            !hasPassword
            && (
                settings.InboundPublicKey is not { } key
                || !EventSignature.IsValid(key, request, body, RetriedFor, clock.GetUtcNow())
            )
        )
        {
            throw new ProblemException(
                403,
                "invalidSignature",
                "The request has neither the signature of SendGrid__InboundPublicKey nor SendGrid__InboundPassword."
            );
        }

        var job = await submitter.SubmitOnceAsync(await InboundMailJob.ForAsync(body, request.ContentType));
        return Reply.Ok(new { job.Id });
    }

    // Compared by hash, so that the time taken says nothing about it.
    private bool HasPassword(HttpRequest request) =>
        settings.InboundPassword is { } password
        && request.Headers.Authorization.ToString().Split(' ') is [var scheme, var encoded]
        && scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
        && Base64.IsValid(encoded)
        && Encoding.UTF8.GetString(Convert.FromBase64String(encoded)).Split(':', 2) is [_, var given]
        && Rows.Hash(given) == Rows.Hash(password);
}
