using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Settings;
using Exports.Quoting.Documents;

namespace Exports.Functions.Web;

public sealed class WebSettings : ISettings
{
    /// <summary>A key that the page signs in with unasked. Exports.Local sets it.</summary>
    public string? LocalKey { get; init; }

    public IEnumerable<Rule> Rules() => [];
}

public sealed class WebFunctions(
    WebFiles files,
    WebSettings web,
    EntraSettings entra,
    Branding branding,
    IConfiguration configuration
)
{
    // The key is for anyone who asks, so it is given only by an app whose own address is on loopback.
    [Function(nameof(GetWebConfig)), AllowAnyone]
    public IResult GetWebConfig(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/config")] HttpRequest request
    ) =>
        Reply.Ok(
            new
            {
                branding.SellerName,
                LocalKey = configuration["WEBSITE_HOSTNAME"] is { } host && new Uri($"http://{host}").IsLoopback
                    ? web.LocalKey
                    : null,
                Entra = entra.ClientId is null
                    ? null
                    : new
                    {
                        entra.ClientId,
                        Authority = entra.AllAuthorities()[0],
                        entra.Scope,
                    },
            }
        );

    [Function(nameof(GetMe)), Allow(Role.Customer)]
    public static IResult GetMe(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/me")] HttpRequest request
    ) => Reply.Ok(request.Caller());

    [Function(nameof(GetOpenApi)), AllowAnyone]
    public IResult GetOpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/openapi.json")] HttpRequest request
    ) => files.Serve(request, "api/openapi.json");

    /// <summary>Takes whatever no other route does. The host tries functions in order of name, so this one's must sort last.</summary>
    [Function(nameof(ZFallback)), AllowAnyone]
    public IResult ZFallback(
        [HttpTrigger(
            AuthorizationLevel.Anonymous,
            "get",
            "head",
            "post",
            "put",
            "patch",
            "delete",
            "options",
            Route = "{*path}"
        )]
            HttpRequest request
    ) =>
        (request.Method, request.Path.Value?.Trim('/')) switch
        {
            ("OPTIONS", _) => Results.NoContent(),
            ("GET" or "HEAD", "" or null) => files.Serve(request, "index.html"),
            ("GET" or "HEAD", "accept") => files.Serve(request, "accept.html"),
            ("GET" or "HEAD", "api/docs") => files.Serve(request, "docs.html"),
            ("GET" or "HEAD", var path) when path.StartsWith("assets/", StringComparison.Ordinal) => files.Serve(
                request,
                path
            ),
            _ => throw Problem.NotFound("route"),
        };
}
