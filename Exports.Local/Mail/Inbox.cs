using System.Text.Json;
using Microsoft.AspNetCore.Routing;

namespace Exports.Local.Mail;

public sealed record ReceivedMail(string Id, DateTime ReceivedAt, SendRequest Mail);

/// <summary>Stands in for SendGrid: takes v3 mail/send, keeps each mail as a file, and shows them on a page.</summary>
public sealed class Inbox : IAsyncDisposable
{
    private readonly DirectoryInfo folder;
    private WebApplication? server;

    private Inbox(string folder) => this.folder = Directory.CreateDirectory(folder);

    public string Url => server!.Urls.Single();

    /// <summary>Null while there is no app to write to.</summary>
    internal MailWriter? Writer { get; set; }

    public static async Task<Inbox> StartAsync(string folder, int port = 0)
    {
        var inbox = new Inbox(folder);
        inbox.server = await Loopback.StartAsync(port, inbox.Map);
        return inbox;
    }

    /// <summary>The mails kept in a folder, newest first.</summary>
    public static IEnumerable<ReceivedMail> Read(string folder) =>
        Directory.GetFiles(folder, "*.json").OrderDescending().Select(Load);

    public ValueTask DisposeAsync() => server!.DisposeAsync();

    private void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/v3/mail/send", ReceiveAsync);
        routes.MapGet("/", () => InboxPage.List(Read(folder.FullName).Take(50), canWrite: Writer is not null));
        routes.MapGet("/write", InboxPage.Write);
        routes.MapPost("/write", async (HttpRequest request) =>
            Writer is null ? Results.NotFound() : await Writer.SendAsync(request)
        );
        routes.MapGet("/mails/{id}", (Guid id) => Find(id) is { } mail ? InboxPage.Show(mail) : Results.NotFound());
        routes.MapGet("/mails/{id}/attachments/{place}", (Guid id, int place) =>
            Find(id)?.Mail.Attachments?.ElementAtOrDefault(place) is { } file
                ? Results.File(Convert.FromBase64String(file.Content!), file.Type, file.Filename)
                : Results.NotFound()
        );
    }

    private async Task<IResult> ReceiveAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        if (request.Headers.Authorization.ToString().Split(' ') is not ["Bearer", { Length: > 0 }])
        {
            return Refuse(401, [("authorization", "An API key is required.")]);
        }

        if (!request.HasJsonContentType() || body.Length > SendGridRules.MaxBytes)
        {
            return Refuse(request.HasJsonContentType() ? 413 : 415, [("body", "Must be JSON of at most 30 MB.")]);
        }

        SendRequest mail;
        try
        {
            mail = JsonSerializer.Deserialize<SendRequest>(body.ToArray(), SendRequest.Json)
                ?? throw new JsonException("The body is null.");
        }
        catch (JsonException error)
        {
            return Refuse(400, [(error.Path ?? "body", error.Message)]);
        }

        if (SendGridRules.Violations(mail).ToList() is [_, ..] violations)
        {
            return Refuse(400, violations);
        }

        if (mail.MailSettings?.SandboxMode?.Enable == true)
        {
            return Results.Ok();
        }

        // Renamed into place, so that a reader never sees half a mail.
        var id = Guid.CreateVersion7();
        await File.WriteAllBytesAsync(PathOf(id) + ".part", body.ToArray());
        File.Move(PathOf(id) + ".part", PathOf(id));
        request.HttpContext.Response.Headers["X-Message-Id"] = $"{id:N}";
        return Results.Accepted();
    }

    private static IResult Refuse(int status, List<(string Field, string Message)> errors) =>
        Results.Json(
            new { errors = errors.Select(error => new { field = error.Field, message = error.Message }) },
            statusCode: status
        );

    private ReceivedMail? Find(Guid id) => File.Exists(PathOf(id)) ? Load(PathOf(id)) : null;

    private string PathOf(Guid id) => Path.Combine(folder.FullName, $"{id:N}.json");

    private static ReceivedMail Load(string path) =>
        new(
            Path.GetFileNameWithoutExtension(path),
            File.GetLastWriteTime(path),
            JsonSerializer.Deserialize<SendRequest>(File.ReadAllBytes(path), SendRequest.Json)!
        );
}
