using System.Text;
using System.Text.Json;

namespace Exports.Local.Mail;

/// <summary>Posts what someone writes in the inbox to the app, as Inbound Parse does in its default mode.</summary>
internal sealed class MailWriter(string appUrl, string password)
{
    private const string To = "quotes@example.com";

    public async Task<IResult> SendAsync(HttpRequest request)
    {
        // Any site's page can post a form to a loopback address.
        if (request.Headers["Sec-Fetch-Site"] is ["cross-site"] || !request.HasFormContentType)
        {
            return Results.BadRequest();
        }

        var written = await request.ReadFormAsync();
        string Line(string name) => written[name].ToString().ReplaceLineEndings(" ").Trim();
        var from = Line("from");
        var isProven = written.ContainsKey("proven");
        var files = written.Files.Where(file => file.Length > 0).ToList();
        Dictionary<string, string> fields = new()
        {
            ["headers"] =
                $"From: {from}\nTo: {To}\nSubject: {Line("subject")}\nMessage-ID: <{Guid.NewGuid():N}@inbox.example>\n",
            ["from"] = from,
            ["to"] = To,
            ["subject"] = Line("subject"),
            ["text"] = written["text"].ToString(),
            ["envelope"] = JsonSerializer.Serialize(new { to = new[] { To }, from }),
            ["charsets"] = """{"text":"UTF-8"}""",
            ["dkim"] = isProven ? $"{{@{from.Split('@')[^1]} : pass}}" : "none",
            ["SPF"] = isProven ? "pass" : "softfail",
            ["attachments"] = $"{files.Count}",
        };
        using var form = new MultipartFormDataContent();
        fields.ToList().ForEach(field => form.Add(new StringContent(field.Value), field.Key));
        files
            .Index()
            .ToList()
            .ForEach(file =>
                form.Add(
                    new StreamContent(file.Item.OpenReadStream()),
                    $"attachment{file.Index + 1}",
                    file.Item.FileName
                )
            );

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new(
            "Basic",
            Convert.ToBase64String(Encoding.UTF8.GetBytes($"inbox:{password}"))
        );
        using var answer = await client.PostAsync($"{appUrl}/api/mail/inbound", form);
        return answer.IsSuccessStatusCode
            ? Results.Redirect("/")
            : Results.Text($"The app answered {(int)answer.StatusCode}.", statusCode: 502);
    }
}
