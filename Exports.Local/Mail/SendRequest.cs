using System.Text.Json;

namespace Exports.Local.Mail;

/// <summary>The body of SendGrid's v3 mail/send.</summary>
public sealed record SendRequest(
    IReadOnlyList<Personalization>? Personalizations,
    Address? From,
    Address? ReplyTo,
    string? Subject,
    IReadOnlyList<Content>? Content,
    IReadOnlyList<Attachment>? Attachments,
    string? TemplateId,
    IReadOnlyDictionary<string, string>? CustomArgs,
    MailSettings? MailSettings
)
{
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    public static JsonSerializerOptions Json { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public string SubjectLine => Personalizations?[0].Subject ?? Subject ?? $"(template {TemplateId})";

    public IEnumerable<string> Recipients =>
        (Personalizations ?? []).SelectMany(part => part.Everyone).Select(address => address.Email ?? "");

    public string? Body(string type) => Content?.FirstOrDefault(part => part.Type == type)?.Value;
}

public sealed record Personalization(
    IReadOnlyList<Address>? To,
    IReadOnlyList<Address>? Cc,
    IReadOnlyList<Address>? Bcc,
    string? Subject,
    JsonElement? Substitutions,
    JsonElement? DynamicTemplateData,
    IReadOnlyDictionary<string, string>? CustomArgs
)
{
    public IEnumerable<Address> Everyone => [.. To ?? [], .. Cc ?? [], .. Bcc ?? []];
}

public sealed record Address(string? Email, string? Name);

public sealed record Content(string? Type, string? Value);

public sealed record Attachment(string? Content, string? Filename, string? Type);

public sealed record MailSettings(Switch? SandboxMode);

public sealed record Switch(bool Enable);
