using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Quoting;

namespace Exports.Functions.Mail;

/// <summary>Checks the addresses in a request, so that a mail that can never be sent is refused at once.</summary>
public sealed class Recipients(SendGridSettings settings)
{
    private const int MaxRecipients = 20;

    public IReadOnlyList<string> Check(Caller caller, params IEnumerable<string?> addresses)
    {
        List<string> wanted = [.. addresses.OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
        if (wanted.Find(address => !EmailAddress.IsValid(address)) is { } invalid)
        {
            throw Problem.Invalid(
                $"{Wording.Quoted(invalid)} is not an email address. Give one address, without a name."
            );
        }

        var areAllTheirOwn = wanted.All(address => address.Equals(caller.Email, StringComparison.OrdinalIgnoreCase));
        if (caller.Role == Role.Customer && !areAllTheirOwn)
        {
            throw Problem.Forbidden(
                "A customer can have mail sent only to the address that the seller has on file for them."
            );
        }

        if (wanted.Count > MaxRecipients)
        {
            throw Problem.Invalid($"There may be at most {MaxRecipients} recipients.");
        }

        if (wanted.Count > 0 && settings.ApiKey is null)
        {
            throw Problem.Conflict(
                "mailNotConfigured",
                "This service has not been set up to send mail. Leave the address out, and download the result."
            );
        }

        return wanted;
    }
}
