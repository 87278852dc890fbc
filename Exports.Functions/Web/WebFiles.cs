using System.Collections.Concurrent;
using System.IO.Compression;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.Web;

/// <summary>Serves the built web app from inside this assembly, so no path ever reaches the file system.</summary>
public sealed class WebFiles(EntraSettings entra)
{
    private static readonly ConcurrentDictionary<string, byte[]> Compressed = [];

    public IResult Serve(HttpRequest request, string path)
    {
        var file = typeof(WebFiles).Assembly.GetManifestResourceStream($"web/{path}") ?? throw Problem.NotFound("page");
        var headers = request.HttpContext.Response.Headers;

        // Assets have their content's hash in their name.
        headers.CacheControl = path.StartsWith("assets/", StringComparison.Ordinal)
            ? "public, max-age=31536000, immutable"
            : "no-cache";
        headers.Vary = "Origin, Accept-Encoding";
        var signIn = entra.ClientId is null
            ? ""
            : $" {new Uri(entra.AllAuthorities()[0]).GetLeftPart(UriPartial.Authority)}";
        headers.ContentSecurityPolicy =
            $"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'{signIn}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        if (!request.Headers.AcceptEncoding.ToString().Contains("gzip", StringComparison.Ordinal))
        {
            return Results.Stream(file, JobApi.ContentTypeOf(path));
        }

        headers.ContentEncoding = "gzip";
        return Results.Bytes(Compressed.GetOrAdd(path, _ => Compress(file)), JobApi.ContentTypeOf(path));
    }

    private static byte[] Compress(Stream file)
    {
        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Optimal))
        {
            file.CopyTo(gzip);
        }

        return compressed.ToArray();
    }
}
