using System.Buffers.Text;
using System.Text;
using SendGrid.Helpers.Mail;

namespace Exports.Functions.Mail;

/// <summary>A mail as SendGrid's API takes it. The client would copy an attachment as text, at a dozen times its size.</summary>
internal sealed class SendGridRequest(SendGridMessage message)
{
    private readonly string placeholder = $"{Guid.NewGuid():N}";
    private byte[] attachment = [];

    public void Attach(string? name, byte[] content, string type)
    {
        message.AddAttachment(name is null ? null : AsciiFileName.Of(name), placeholder, type);
        attachment = content;
    }

    public HttpRequestMessage ToHttp(SendGridSettings settings) =>
        new(HttpMethod.Post, $"{settings.BaseUrl?.AbsoluteUri.TrimEnd('/') ?? "https://api.sendgrid.com"}/v3/mail/send")
        {
            Headers = { Authorization = new("Bearer", settings.ApiKey) },
            Content = new ByteArrayContent(Body()) { Headers = { ContentType = new("application/json", "utf-8") } },
        };

    private byte[] Body()
    {
        var around = message.Serialize().Split(placeholder, 2).Select(Encoding.UTF8.GetBytes).ToList();
        var before = around[0];
        var after = around.ElementAtOrDefault(1) ?? [];
        var body = new byte[before.Length + Base64.GetMaxEncodedToUtf8Length(attachment.Length) + after.Length];
        before.CopyTo(body, 0);
        Base64.EncodeToUtf8(attachment, body.AsSpan(before.Length), out _, out _);
        after.CopyTo(body, body.Length - after.Length);
        return body;
    }
}
