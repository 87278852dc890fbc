using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using MimeKit;

namespace Exports.Functions.Intake;

/// <summary>A field or a file in the form that Inbound Parse posts.</summary>
internal sealed record FormPart(string Name, string? FileName, byte[] Content)
{
    private const int MaxParts = 1000;
    private const int BufferBytes = 64 * 1024;

    // Binary bytes at its start keep any reader from taking a damaged form for a parts list.
    private static readonly byte[] BinaryPrefix = [0, 1, 2, 3, 4];

    /// <summary>Files are named attachment1, attachment2 and so on. Two fields about them begin in the same way.</summary>
    public bool IsAttachment =>
        Name.StartsWith("attachment", StringComparison.Ordinal) && Name is not ("attachments" or "attachment-info");

    /// <summary>Of a damaged form, the parts before the damage, and then the whole body as an attachment.</summary>
    public static async Task<List<FormPart>> ReadAllAsync(byte[] body, string? contentType)
    {
        var parts = new List<FormPart>();
        try
        {
            var reader = new MultipartReader(BoundaryOf(contentType), new MemoryStream(body), BufferBytes);
            while (parts.Count < MaxParts && await reader.ReadNextSectionAsync() is { } section)
            {
                parts.Add(await ReadAsync(section));
            }
        }
        catch (Exception error) when (IsDamage(error))
        {
            parts.Add(new FormPart("attachment-damaged", "damaged-delivery.bin", [.. BinaryPrefix, .. body]));
        }

        return parts;
    }

    private static string BoundaryOf(string? contentType)
    {
        var mediaType = MediaTypeHeaderValue.Parse(contentType ?? "");
        var boundary = HeaderUtilities.RemoveQuotes(mediaType.Boundary).Value;
        if (boundary is null)
        {
            throw new FormatException("The content type names no boundary.");
        }

        return boundary;
    }

    private static async Task<FormPart> ReadAsync(MultipartSection section)
    {
        using var content = new MemoryStream();
        await section.Body.CopyToAsync(content);

        // MimeKit's parser takes the file names that mails really have, where ASP.NET's is strict.
        var header = Encoding.UTF8.GetBytes(section.ContentDisposition ?? "");
        if (!ContentDisposition.TryParse(header, out var disposition))
        {
            return new FormPart("", FileName: null, content.ToArray());
        }

        return new FormPart(disposition.Parameters["name"] ?? "", disposition.FileName, content.ToArray());
    }

    private static bool IsDamage(Exception error) =>
        error is FormatException or IOException or InvalidDataException or ArgumentException;
}
