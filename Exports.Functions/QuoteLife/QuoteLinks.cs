using System.Security.Cryptography;
using System.Text;
using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>
/// Links to a quote. The token in the buyer's link is the same for all of a request's quotes, so that an old link leads
/// to the latest.
/// </summary>
internal static class QuoteLinks
{
    // The token is in the query, which the host leaves out of its telemetry.
    public static string AcceptUrl(this FileLinks links, string id, string recordId) =>
        $"{links.BaseUrl}/accept?id={id}&token={links.TokenOf(recordId)}";

    public static bool IsTokenOf(this FileLinks links, string token, string recordId)
    {
        var expected = Encoding.UTF8.GetBytes(links.TokenOf(recordId));
        return CryptographicOperations.FixedTimeEquals(expected, Encoding.UTF8.GetBytes(token));
    }

    public static string DeskUrl(this FileLinks links) => $"{links.BaseUrl}/#/desk";

    public static string DeskUrl(this FileLinks links, string id) => $"{links.DeskUrl()}/{id}";

    private static string TokenOf(this FileLinks links, string recordId) => links.Signature("quote", recordId);
}
