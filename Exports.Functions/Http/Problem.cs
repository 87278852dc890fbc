using Microsoft.AspNetCore.WebUtilities;

namespace Exports.Functions.Http;

/// <summary>Thrown anywhere below a function; answered as RFC 9457 problem details with a stable code.</summary>
public sealed class ProblemException(int status, string code, string message, TimeSpan? retryAfter = null)
    : Exception(message)
{
    public int Status => status;

    public string Code => code;

    public Quoting.ReadingChoices? Choices { get; init; }

    public IReadOnlyList<string>? Needs { get; init; }

    public Task WriteAsync(HttpResponse response)
    {
        response.StatusCode = status;
        if (retryAfter is { } wait)
        {
            response.Headers.RetryAfter = $"{Math.Max(1, (int)Math.Ceiling(wait.TotalSeconds))}";
        }

        if (status == StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        var body = new
        {
            Type = "about:blank",
            Title = ReasonPhrases.GetReasonPhrase(status),
            Status,
            Code,
            Detail = Message,
            Choices,
            Needs = Needs ?? [],
            TraceId = System.Diagnostics.Activity.Current?.TraceId.ToString(),
        };
        return response.WriteAsJsonAsync(body, Json.Options, "application/problem+json");
    }
}

public static class Problem
{
    public static ProblemException Invalid(string message) => new(400, "invalidRequest", message);

    public static ProblemException Forbidden(string message) => new(403, "forbidden", message);

    public static ProblemException NotFound(string what) => new(404, "notFound", $"There is no such {what}.");

    public static ProblemException Conflict(string code, string message) => new(409, code, message);

    public static ProblemException TooLarge(int limit) =>
        new(
            413,
            "fileTooLarge",
            $"The upload is larger than {limit / 1024.0 / 1024:0.##} MB, the most that this route takes."
        );

    public static ProblemException Unavailable(string message) =>
        new(503, "unavailable", message, TimeSpan.FromSeconds(10));
}
