using System.Security.Cryptography;
using System.Text;
using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>The customer's link. Its token is the same for all of a request's quotes, so that an old link leads to the latest.</summary>
internal static class QuoteLinks
{
    // The token is in the query, which the host leaves out of its telemetry.
    public static string AcceptUrl(this FileLinks links, string id, string firstId) =>
        $"{links.BaseUrl}/accept?id={id}&token={links.Signature("quote", firstId)}";

    public static bool Opens(this FileLinks links, string token, string firstId) =>
        CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(links.Signature("quote", firstId)),
            Encoding.UTF8.GetBytes(token)
        );

    public static string DeskUrl(this FileLinks links, string? id = null) =>
        $"{links.BaseUrl}/#/desk{(id is null ? "" : $"/{id}")}";
}
