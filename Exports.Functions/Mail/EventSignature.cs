using System.Security.Cryptography;
using System.Text;

namespace Exports.Functions.Mail;

/// <summary>The signature of SendGrid's Event Webhook: ECDSA over the timestamp and the body's exact bytes.</summary>
internal static class EventSignature
{
    // SendGrid retries for 24 hours. A replayed event changes nothing, so the bound can be this wide.
    private static readonly TimeSpan MaxAge = TimeSpan.FromHours(25);

    public static bool IsKey(string publicKey)
    {
        try
        {
            Import(publicKey).Dispose();
            return true;
        }
        catch (Exception error) when (error is FormatException or CryptographicException)
        {
            return false;
        }
    }

    public static bool IsValid(string publicKey, string timestamp, byte[] body, string signature, DateTimeOffset now)
    {
        var decoded = new byte[128];
        using var key = Import(publicKey);
        return long.TryParse(timestamp, out var seconds)
            && Math.Abs((double)now.ToUnixTimeSeconds() - seconds) <= MaxAge.TotalSeconds
            && Convert.TryFromBase64String(signature, decoded, out var length)
            && key.VerifyData(
                [.. Encoding.UTF8.GetBytes(timestamp), .. body],
                decoded.AsSpan(0, length),
                HashAlgorithmName.SHA256,
                DSASignatureFormat.Rfc3279DerSequence
            );
    }

    private static ECDsa Import(string publicKey)
    {
        var key = ECDsa.Create();
        key.ImportSubjectPublicKeyInfo(Convert.FromBase64String(publicKey), out _);
        return key;
    }
}
