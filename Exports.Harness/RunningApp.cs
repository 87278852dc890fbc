using Exports.Local.Mail;

namespace Exports.Harness;

/// <summary>The built worker under Exports.Local, on real Azurite, with a client for each role.</summary>
public sealed class RunningApp : IAsyncDisposable
{
    private static readonly Dictionary<string, string> Roles = new()
    {
        ["ops"] = "operator",
        ["shop"] = "service",
        ["othershop"] = "service",
        ["acme"] = "customer",
        ["sales"] = "sales",
        ["othersales"] = "sales",
    };

    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("exports-");

    private RunningApp(Dictionary<string, string> settings, string storage, string[] flags)
    {
        Storage = storage;
        Host = new LocalProcess(
            ["--port", "0", "--data", data.FullName, "--storage", storage, .. flags],
            settings,
            data.FullName
        );
    }

    public LocalProcess Host { get; }

    public string Storage { get; }

    public string Url { get; private set; } = "";

    public ApiClient Operator => As("ops");

    public ApiClient Sales => As("sales");

    public ApiClient Shop => As("shop");

    public IEnumerable<SendRequest> Mails =>
        Inbox.Read(Path.Combine(data.FullName, "inbox")).Select(received => received.Mail);

    public static string KeyOf(string caller) => $"{caller}-0123456789abcdef";

    /// <param name="withKeys">False leaves Exports.Local to supply its own key.</param>
    public static async Task<RunningApp> StartAsync(
        Dictionary<string, string>? settings = null,
        string? storage = null,
        string[]? flags = null,
        bool withKeys = true
    )
    {
        settings = new(settings ?? []);
        settings.TryAdd("RateLimit__PerMinute", "10000");
        settings.TryAdd("Retry__BaseDelay", "00:00:00");
        settings.TryAdd("AzureFunctionsJobHost__extensions__queues__visibilityTimeout", "00:00:00");
        foreach (var (name, role) in Roles.Where(_ => withKeys))
        {
            (
                settings[$"Auth__ApiKeys__{name}__Key"],
                settings[$"Auth__ApiKeys__{name}__Role"],
                settings[$"Auth__ApiKeys__{name}__Email"]
            ) = (KeyOf(name), role, $"{name}@example.com");
        }

        var app = new RunningApp(settings, storage ?? await ScratchStorage.NewAccountAsync(), flags ?? []);
        app.Url = await app.Host.ReadyAsync();
        return app;
    }

    public ApiClient As(string? caller) => new(Url, caller is null ? null : KeyOf(caller));

    public async Task<SendRequest> MailToAsync(string address) =>
        (
            await Wait.ForAsync(
                () => Task.FromResult(Mails.Where(mail => mail.Recipients.Contains(address)).ToList()),
                mails => mails.Count > 0
            )
        ).Single();

    public async ValueTask DisposeAsync()
    {
        await Host.DisposeAsync();
        data.Delete(recursive: true);
    }
}
