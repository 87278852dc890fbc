using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Exports.Functions.Storage;
using Exports.Quoting.Reading.Mails;
using MimeKit;

namespace Exports.Functions.Intake;

/// <summary>
/// The form that SendGrid's Inbound Parse posts. In raw mode the field "email" holds the whole mail; in the default mode
/// its headers, text and files are fields of their own.
/// </summary>
internal sealed class ParseForm
{
    private static readonly string[] FieldsWrittenBySender = ["email", "headers", "subject", "text", "html"];

    private readonly List<FormPart> parts;

    static ParseForm() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private ParseForm(List<FormPart> parts) => this.parts = parts;

    /// <summary>A field's text. Null if the field is missing, or is there twice.</summary>
    public string? this[string name]
    {
        get
        {
            var bytes = BytesOf(name);
            if (bytes is null)
            {
                return null;
            }

            return EncodingOf(name).GetString(bytes);
        }
    }

    /// <summary>Never throws: of a damaged form it keeps what can be read.</summary>
    public static async Task<ParseForm> ReadAsync(byte[] body, string? contentType) =>
        new(await FormPart.ReadAllAsync(body, contentType));

    public HeaderList ReadHeaders()
    {
        var mail = BytesOf("email");
        if (mail is null)
        {
            var headers = BytesOf("headers") ?? [];
            mail = [.. headers, .. "\r\n\r\n"u8];
        }

        try
        {
            return HeaderList.Load(new MemoryStream(mail));
        }
        catch (FormatException)
        {
            return [];
        }
    }

    /// <summary>The address that bounces go to. Empty in a bounce, and null if the form does not say.</summary>
    public string? ReadEnvelopeSender()
    {
        try
        {
            var envelope = JsonElement.Parse(this["envelope"] ?? "{}");
            return envelope.TryGetProperty("from", out var from) ? from.ToString() : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A hash of what the sender wrote, which stands in for a missing Message-ID.</summary>
    public string ContentHash()
    {
        var written = parts.Where(part => FieldsWrittenBySender.Contains(part.Name) || part.IsAttachment);
        var hashes = written.Select(part => Convert.ToHexString(SHA256.HashData(part.Content)));
        return Rows.Hash(hashes.ToArray());
    }

    /// <summary>A hash of the subject, text and files. It leaves out the headers, which differ from route to route.</summary>
    public string BodyHash(string subject)
    {
        var bodies = parts.Where(part => part.Name is "email" or "text" or "html" || part.IsAttachment);
        var hashes = bodies.Select(part => Convert.ToHexString(SHA256.HashData(BodyOf(part))));
        return Rows.Hash(hashes.Prepend(subject).ToArray());
    }

    /// <summary>The mail as an .eml file: as it came, or put together again.</summary>
    public byte[] ToMime()
    {
        var raw = BytesOf("email");
        if (raw is null)
        {
            var attachments = parts.Where(part => part.IsAttachment).Select(ToAttachment);
            var fields = new MailFields(this["from"], this["subject"], this["text"], this["html"]);
            return MimeAssembler.Assemble(ReadHeaders(), fields, attachments);
        }

        if (MailFile.Is(raw))
        {
            return raw;
        }

        return MimeAssembler.MarkAsMail(raw);
    }

    private static ReadOnlySpan<byte> BodyOf(FormPart part)
    {
        var content = part.Content.AsSpan();
        if (part.Name != "email")
        {
            return content;
        }

        // The headers end at the first empty line.
        foreach (var line in content.Split((byte)'\n'))
        {
            if (content[line].TrimEnd((byte)'\r').IsEmpty)
            {
                return content[line.End..];
            }
        }

        return content;
    }

    private PostedFile ToAttachment(FormPart part)
    {
        var fileName = ReadJsonText("attachment-info", part.Name, "filename") ?? part.FileName;
        if (string.IsNullOrWhiteSpace(fileName))
        {
            fileName = part.Name;
        }

        return new PostedFile(fileName, part.Content, ReadJsonText("attachment-info", part.Name, "content-id"));
    }

    private byte[]? BytesOf(string name)
    {
        var found = parts.FindAll(part => part.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found.Count == 1 ? found[0].Content : null;
    }

    private Encoding EncodingOf(string name)
    {
        var charset = ReadJsonText("charsets", name);
        if (charset is null)
        {
            return Encoding.UTF8;
        }

        try
        {
            return Encoding.GetEncoding(charset);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return Encoding.UTF8;
        }
    }

    /// <summary>The text at a path within a field that holds JSON. Null if there is none.</summary>
    private string? ReadJsonText(string field, params string[] path)
    {
        var bytes = BytesOf(field);
        if (bytes is null)
        {
            return null;
        }

        try
        {
            var json = JsonElement.Parse(bytes);
            foreach (var property in path)
            {
                json = json.GetProperty(property);
            }

            var text = json.GetString();
            return string.IsNullOrWhiteSpace(text) ? null : text;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }
}
