using Exports.Functions.Http;
using Microsoft.Extensions.Primitives;

namespace Exports.Functions.Customers;

/// <summary>If-Match and If-None-Match, which keep one person's save from erasing another's. Both are optional.</summary>
internal static class SaveConditions
{
    public static string ETagOf(Customer customer) => $"\"{customer.Fingerprint()}\"";

    /// <param name="stored">Null if the customer has no record.</param>
    public static void Check(HttpRequest request, Customer? stored)
    {
        var ifMatch = request.Headers.IfMatch;
        if (!StringValues.IsNullOrEmpty(ifMatch) && !Matches(ifMatch, stored))
        {
            var deed = stored is null ? "deleted" : "changed";
            throw new ProblemException(
                412,
                "customerChanged",
                $"Someone has {deed} this customer since you opened the record, so nothing was saved. "
                    + "Open it again, and repeat your change."
            );
        }

        if (Matches(request.Headers.IfNoneMatch, stored))
        {
            throw new ProblemException(
                412,
                "customerExists",
                "There is a customer of this name already, so nothing was saved. Open their record, or use another name."
            );
        }
    }

    private static bool Matches(StringValues header, Customer? stored)
    {
        if (stored is null)
        {
            return false;
        }

        // A proxy that compresses an answer marks its tag as weak, though the record is the same.
        var tags = header.ToString().Replace("W/", "", StringComparison.Ordinal);
        return tags.Split(',', StringSplitOptions.TrimEntries).Any(tag => tag == "*" || tag == ETagOf(stored));
    }
}
