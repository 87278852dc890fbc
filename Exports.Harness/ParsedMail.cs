namespace Exports.Harness;

/// <summary>A mail as Inbound Parse posts it in its default mode, proven unless told otherwise.</summary>
public sealed record ParsedMail(string From, string Text = "", string Subject = "RFQ 7")
{
    public const string Password = "inbound-secret";

    public string MessageId { get; init; } = $"{Guid.NewGuid():N}@mail.example";

    public string MoreHeaders { get; init; } = "";

    public Dictionary<string, string> Fields { get; init; } = [];

    public Dictionary<string, byte[]> Files { get; init; } = [];

    public MultipartFormDataContent ToForm()
    {
        Dictionary<string, string> fields = new()
        {
            ["headers"] = $"From: Buyer <{From}>\nSubject: {Subject}\nMessage-ID: <{MessageId}>\n{MoreHeaders}",
            ["from"] = $"Buyer <{From}>",
            ["subject"] = Subject,
            ["text"] = Text,
            ["envelope"] = JsonSerializer.Serialize(new { from = From }),
            ["dkim"] = $"{{@{From.Split('@')[^1]} : pass}}",
            ["SPF"] = "none",
        };
        var form = new MultipartFormDataContent();
        foreach (var (name, value) in Fields.Concat(fields).DistinctBy(field => field.Key))
        {
            form.Add(new StringContent(value), name);
        }

        foreach (var (place, (name, content)) in Files.Index())
        {
            form.Add(new ByteArrayContent(content), $"attachment{place + 1}", name);
        }

        return form;
    }

    public Task<Answer> PostAsync(RunningApp app, string password = Password) =>
        app.As(null)
            .With("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"any:{password}"))}")
            .PostAsync("/api/mail/inbound", ToForm());
}
