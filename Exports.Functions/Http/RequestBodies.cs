using System.Text;
using System.Text.Json;
using Exports.Quoting;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Exports.Functions.Http;

public sealed record UploadedFile(string? Name, byte[] Content);

/// <summary>Reads bodies up to a limit, whether or not they declare their length. Nothing is stored until one is whole.</summary>
public static class RequestBodies
{
    private const int MaxFieldBytes = 64 * 1024;
    private const int MaxParts = 32;

    public static bool IsMultipart(this HttpRequest request) =>
        request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>A form with one part named "file", and any other fields before or after it.</summary>
    public static async Task<(UploadedFile File, Fields Fields)> ReadUploadAsync(this HttpRequest request, int maxBytes)
    {
        if (
            !request.IsMultipart()
            || !MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            || type.Boundary.Length is 0 or > 200
        )
        {
            throw new ProblemException(
                415,
                "unsupportedMediaType",
                "Send the file as multipart/form-data, in a part named file."
            );
        }

        if (request.ContentLength > maxBytes + (MaxParts * MaxFieldBytes))
        {
            throw Problem.TooLarge(maxBytes);
        }

        var reader = new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).Value!, request.Body, 64 * 1024);
        var fields = new List<(string, string?)>();
        UploadedFile? file = null;
        try
        {
            while (await reader.ReadNextSectionAsync(request.HttpContext.RequestAborted) is { } part)
            {
                var disposition = part.GetContentDispositionHeader() ?? throw new InvalidDataException();
                var name = HeaderUtilities.RemoveQuotes(disposition.Name).ToString();
                if (name == "file" && file is null)
                {
                    file = new UploadedFile(
                        FileName(disposition),
                        await ReadAsync(part.Body, maxBytes, request.ContentLength)
                    );
                }
                else if (name == "file" || disposition.IsFileDisposition() || fields.Count >= MaxParts)
                {
                    throw Problem.Invalid($"Send one file, in a part named file, and at most {MaxParts} fields.");
                }
                else
                {
                    fields.Add((name, Encoding.UTF8.GetString(await ReadAsync(part.Body, MaxFieldBytes, null))));
                }
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw Problem.Invalid("The multipart body is malformed or cut short.");
        }

        return file switch
        {
            null => throw Problem.Invalid("The form has no part named file."),
            { Content: [] } => throw new ProblemException(400, "emptyFile", "The file is empty."),
            _ => (file, new Fields(fields)),
        };
    }

    /// <summary>A JSON object. No body at all counts as an empty one.</summary>
    public static async Task<Fields> ReadJsonAsync(this HttpRequest request, int maxBytes = 1024 * 1024)
    {
        var body = await request.ReadBytesAsync(maxBytes);
        if (body.Length > 0 && !request.HasJsonContentType())
        {
            throw new ProblemException(
                415,
                "unsupportedMediaType",
                "Send JSON as application/json, or a file as multipart/form-data where the route takes one."
            );
        }

        try
        {
            return body.Length == 0
                ? new Fields([])
                : Fields.Of(JsonElement.Parse(body.AsSpan(body.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)));
        }
        catch (JsonException error)
        {
            throw Problem.Invalid($"The body is not valid JSON, at line {error.LineNumber + 1}.");
        }
    }

    public static Task<byte[]> ReadBytesAsync(this HttpRequest request, int maxBytes) =>
        request.ContentLength > maxBytes
            ? throw Problem.TooLarge(maxBytes)
            : ReadAsync(request.Body, maxBytes, request.ContentLength);

    private static async Task<byte[]> ReadAsync(Stream source, int maxBytes, long? expectedLength)
    {
        using var content = new MemoryStream((int)Math.Min(expectedLength ?? 0, maxBytes));
        var buffer = new byte[16 * 1024];
        while (await source.ReadAsync(buffer) is > 0 and var count)
        {
            content.Write(buffer, 0, content.Length + count <= maxBytes ? count : throw Problem.TooLarge(maxBytes));
        }

        return content.ToArray();
    }

    // Some clients send the whole path.
    private static string? FileName(ContentDispositionHeaderValue disposition)
    {
        var given = (disposition.FileNameStar.HasValue ? disposition.FileNameStar : disposition.FileName)
            .ToString()
            .Replace("\\\"", "\"", StringComparison.Ordinal);
        var name = string.Concat(
                given[(given.LastIndexOfAny(['/', '\\']) + 1)..]
                    .Where(character => !char.IsControl(character) && character < '\uFFFE')
            )
            .Trim();
        return name.Length == 0 ? null : Wording.Shorten(name, 120);
    }
}
