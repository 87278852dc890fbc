using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using MimeKit;

namespace Exports.Functions.Intake;

/// <summary>The form that Inbound Parse posts, in its default or raw mode. Of a damaged one it keeps what can be read, and never throws.</summary>
internal sealed class ParseForm
{
    private const int MaxParts = 1000;

    private readonly List<Part> parts = [];

    static ParseForm() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Null for a field that is missing, or is there twice.</summary>
    public string? this[string name] => Bytes(name) is { } bytes ? EncodingOf(name).GetString(bytes) : null;

    public static async Task<ParseForm> ReadAsync(byte[] body, string? contentType)
    {
        var form = new ParseForm();
        try
        {
            var boundary = HeaderUtilities.RemoveQuotes(MediaTypeHeaderValue.Parse(contentType ?? "").Boundary).Value
                ?? throw new FormatException();
            var reader = new MultipartReader(boundary, new MemoryStream(body), 64 * 1024);
            while (form.parts.Count < MaxParts && await reader.ReadNextSectionAsync() is { } section)
            {
                using var content = new MemoryStream();
                await section.Body.CopyToAsync(content);

                // MimeKit takes the file names that mails really have.
                var disposition = ContentDisposition.TryParse(
                    Encoding.UTF8.GetBytes(section.ContentDisposition ?? ""),
                    out var parsed
                )
                    ? parsed
                    : new();
                form.parts.Add(new(disposition.Parameters["name"] ?? "", disposition.FileName, content.ToArray()));
            }
        }
        catch (Exception error)
            when (error is FormatException or IOException or InvalidDataException or ArgumentException)
        {
            form.parts.Add(new("attachment-damaged", "damaged-delivery.bin", [0, 1, 2, 3, 4, .. body]));
        }

        return form;
    }

    public HeaderList Headers()
    {
        try
        {
            return HeaderList.Load(new MemoryStream(Bytes("email") ?? [.. Bytes("headers") ?? [], .. "\r\n\r\n"u8]));
        }
        catch (FormatException)
        {
            return [];
        }
    }

    /// <summary>Of what the sender wrote, for a mail with no id.</summary>
    public string ContentHash() =>
        Storage.Rows.Hash([
            .. parts
                .Where(part => part.Name is "email" or "headers" or "subject" or "text" or "html" || IsFile(part))
                .Select(part => Convert.ToHexString(SHA256.HashData(part.Content))),
        ]);

    /// <summary>The mail as an .eml file: as it came, or put together again.</summary>
    public byte[] ToMime()
    {
        if (Bytes("email") is { } raw)
        {
            return Quoting.Reading.Mails.MailFile.Is(raw) ? raw : [.. "MIME-Version: 1.0\r\n"u8, .. raw];
        }

        var body = new BodyBuilder { TextBody = this["text"], HtmlBody = this["html"] };
        foreach (var file in parts.Where(IsFile))
        {
            var attached = body.Attachments.Add(
                Said("attachment-info", file.Name, "filename") ?? file.FileName ?? file.Name,
                file.Content,
                new ContentType("application", "octet-stream")
            );
            attached.ContentId = Said("attachment-info", file.Name, "content-id") is null
                ? null
                : $"{Guid.NewGuid():N}@inline";
        }

        var own = Headers()
            .Where(header => !header.Field.StartsWith("Content-", StringComparison.OrdinalIgnoreCase))
            .ToList();
        using var message = new MimeMessage(own.Select(header => header.Clone()))
        {
            Body = body.ToMessageBody(),
            MimeVersion = new(1, 0),
        };
        foreach (
            var (id, field) in new[] { (HeaderId.From, "from"), (HeaderId.Subject, "subject") }.Where(header =>
                !message.Headers.Contains(header.Item1)
            )
        )
        {
            message.Headers.Add(id, (this[field] ?? "").ReplaceLineEndings(" "));
        }

        using var output = new MemoryStream();
        output.Write("MIME-Version: 1.0\r\n"u8);
        message.WriteTo(
            new FormatOptions { NewLineFormat = NewLineFormat.Dos, HiddenHeaders = { HeaderId.MimeVersion } },
            output
        );
        return output.ToArray();
    }

    private static bool IsFile(Part part) =>
        part.Name.StartsWith("attachment", StringComparison.Ordinal)
        && part.Name is not ("attachments" or "attachment-info");

    private byte[]? Bytes(string name) =>
        parts.FindAll(part => part.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is [var only]
            ? only.Content
            : null;

    private Encoding EncodingOf(string name)
    {
        try
        {
            return Said("charsets", name) is { } charset ? Encoding.GetEncoding(charset) : Encoding.UTF8;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return Encoding.UTF8;
        }
    }

    /// <summary>A text within one of the fields that are JSON.</summary>
    private string? Said(string field, params string[] path)
    {
        try
        {
            var text = path.Aggregate(JsonElement.Parse(Bytes(field) ?? "{}"u8), (json, step) => json.GetProperty(step))
                .GetString();
            return string.IsNullOrWhiteSpace(text) ? null : text;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    private sealed record Part(string Name, string? FileName, byte[] Content);
}
