using System.Security.Cryptography;
using System.Text;

namespace Exports.Functions.Mail;

/// <summary>The signature of SendGrid's Event Webhook and Inbound Parse: ECDSA over the timestamp and the body's exact bytes.</summary>
internal static class EventSignature
{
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

    /// <param name="maxAge">As long as SendGrid retries. A replay changes nothing, so the bound can be that wide.</param>
    public static bool IsValid(string publicKey, HttpRequest request, byte[] body, TimeSpan maxAge, DateTimeOffset now)
    {
        string Header(string name) => request.Headers[$"X-Twilio-Email-Event-Webhook-{name}"].ToString();
        var timestamp = Header("Timestamp");
        var signature = Header("Signature");
        var decoded = new byte[128];
        using var key = Import(publicKey);
        return long.TryParse(timestamp, out var seconds)
            && Math.Abs((double)now.ToUnixTimeSeconds() - seconds) <= maxAge.TotalSeconds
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
