using Exports.Functions.Http;

namespace Exports.Functions.Customers;

internal static class CustomerRoute
{
    /// <summary>The name of the customer whom a request is about.</summary>
    public static async Task<string> ReadNameAsync(HttpRequest request, string segment, CustomerStore store)
    {
        if (RouteName.IsInQuery(request))
        {
            RefuseRouteAsPlaceholder(segment);
            return RouteName.ReadFromQuery(request);
        }

        var name = RouteName.Read(request, segment);
        if (name == segment || await store.FindAsync(name) is not null)
        {
            return name;
        }

        // Earlier releases stored A%2FS as it stood in the path. That customer still answers on it.
        if (await store.FindAsync(segment) is not null)
        {
            return segment;
        }

        return name;
    }

    // DELETE /api/customers/part-numbers?name=acme is meant for the numbers, and would delete the whole customer.
    private static void RefuseRouteAsPlaceholder(string segment)
    {
        if (segment.Equals("part-numbers", StringComparison.OrdinalIgnoreCase))
        {
            throw Problem.Invalid("A customer's part numbers are at /api/customers/-/part-numbers?name=.");
        }

        if (segment.Equals("habits", StringComparison.OrdinalIgnoreCase))
        {
            throw Problem.Invalid("A customer's habits are at /api/customers/-/habits?name=.");
        }
    }
}
