using System.Text.Json.Nodes;
using Exports.Local.Mail;

namespace Exports.Functions.Tests.LocalHosting;

public sealed class InboxTests : IAsyncLifetime
{
    private const string Mail = """
        {"personalizations":[{"to":[{"email":"a@example.com"}]}],"from":{"email":"b@example.com"},"subject":"<i>Hi</i>",
         "content":[{"type":"text/plain","value":"Hello"}],"attachments":[{"content":"JVBERg==","filename":"q.pdf","type":"application/pdf"}]}
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("exports-");
    private Inbox inbox = null!;

    private ApiClient Client => new(inbox.Url, "SG.any");

    public async ValueTask InitializeAsync() => inbox = await Inbox.StartAsync(folder.FullName);

    public async ValueTask DisposeAsync()
    {
        await inbox.DisposeAsync();
        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task Shows_a_mail_as_text_and_serves_its_attachment()
    {
        var id = (await Client.PostAsync("/v3/mail/send", JsonNode.Parse(Mail))).Header("X-Message-Id");

        Assert.Contains("&lt;i&gt;Hi&lt;/i&gt;", (await Client.GetAsync("/")).Text, StringComparison.Ordinal);
        Assert.Contains("Hello", (await Client.GetAsync($"/mails/{id}")).Text, StringComparison.Ordinal);
        Assert.Equal("%PDF", (await Client.GetAsync($"/mails/{id}/attachments/0")).Text);
        Assert.Equal(401, (await (Client with { Key = null }).PostAsync("/v3/mail/send", JsonNode.Parse(Mail))).Status);
    }

    [Theory]
    [InlineData("personalizations", "[]")]
    [InlineData("personalizations", """[{"to":[{"email":"nobody"}]}]""")]
    [InlineData("personalizations", """[{"to":[{"email":"a@example.com"}],"cc":[{"email":"A@example.com"}]}]""")]
    [InlineData("from", "null")]
    [InlineData("subject", "\"\"")]
    [InlineData("content", """[{"type":"text/html","value":"x"},{"type":"text/plain","value":"x"}]""")]
    [InlineData("attachments", """[{"content":"not base64!","filename":"q.pdf"}]""")]
    [InlineData("attachments", """[{"content":"AAAA","filename":"a;b.pdf"}]""")]
    [InlineData("template_id", "\"mine\"")]
    [InlineData("custom_args", """{"n":1}""")]
    public async Task Refuses_what_SendGrid_would_refuse(string field, string value)
    {
        var mail = JsonNode.Parse(Mail)!;
        mail[field] = JsonNode.Parse(value);

        var answer = await Client.PostAsync("/v3/mail/send", mail);

        Assert.Contains(field, answer.Json(400).Text("errors.0.field"), StringComparison.Ordinal);
        Assert.Empty(folder.GetFiles());
    }
}
