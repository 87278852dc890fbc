namespace Exports.Functions.Http;

/// <summary>
/// The name of the customer or price list that a route is about. A path cannot hold every name: hosts refuse an encoded
/// slash, and clients drop "..". So <c>?name=</c> can take the place of the path's segment.
/// </summary>
internal static class RouteName
{
    private const string Parameter = "name";

    public static bool IsInQuery(HttpRequest request) => request.Query.ContainsKey(Parameter);

    public static string Read(HttpRequest request, string segment)
    {
        if (IsInQuery(request))
        {
            return ReadFromQuery(request);
        }

        // Routing decodes everything but a slash.
        return segment.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
    }

    public static string ReadFromQuery(HttpRequest request)
    {
        var values = request.Query[Parameter];
        if (values.Count != 1 || string.IsNullOrWhiteSpace(values[0]))
        {
            throw Problem.Invalid("Give one name in the query, as ?name=, and do not leave it empty.");
        }

        return values.ToString().Trim();
    }
}
