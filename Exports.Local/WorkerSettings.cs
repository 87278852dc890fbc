using System.Collections;
using System.Text.Json;

namespace Exports.Local;

/// <summary>The worker's environment: this process's variables over local.settings.json over local defaults.</summary>
internal sealed class WorkerSettings
{
    public const string InboundPassword = "SendGrid__InboundPassword";

    private const string SettingsFile = "local.settings.json";
    private const string KeyPrefix = "Auth__ApiKeys__";
    private const string InboxKey = "SG.local";

    public WorkerSettings(string storage, string inboxUrl, string appUrl)
    {
        var environment = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .Select(entry => ((string)entry.Key, (string?)entry.Value ?? ""));
        foreach (var (name, value) in ReadFile().Concat(environment))
        {
            Values[name.Replace(":", "__", StringComparison.Ordinal)] = value;
        }

        // A copied sample file points at --services-only, but this host runs services of its own.
        Values["AzureWebJobsStorage"] = storage;
        Values["WEBSITE_HOSTNAME"] = new Uri(appUrl).Authority;
        UsesInbox = Values.GetValueOrDefault("SendGrid__ApiKey") is null or "" or InboxKey;
        if (UsesInbox)
        {
            Values["SendGrid__ApiKey"] = InboxKey;
            Values["SendGrid__BaseUrl"] = Environment.GetEnvironmentVariable("SendGrid__BaseUrl") ?? inboxUrl;
            UsesInbox = Values["SendGrid__BaseUrl"] == inboxUrl;
        }

        if (!Values.Keys.Any(name => name.StartsWith(KeyPrefix, StringComparison.OrdinalIgnoreCase)))
        {
            (Values[$"{KeyPrefix}local__Key"], Values[$"{KeyPrefix}local__Role"]) = ("local", "operator");
        }

        if (SuppliesKey)
        {
            Values.TryAdd("Web__LocalKey", "local");
        }

        Values.TryAdd("SendGrid__From", "quotes@example.com");
        Values.TryAdd(InboundPassword, UsesInbox ? $"{Guid.NewGuid():N}" : "");
        Values.TryAdd("Review__Email", UsesInbox ? "sales@example.com" : "");
        Values.TryAdd("Quote__SellerName", "Example Components");
    }

    public Dictionary<string, string> Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool UsesInbox { get; }

    /// <summary>The well-known key is in force, so it can be printed.</summary>
    public bool SuppliesKey => Values.GetValueOrDefault($"{KeyPrefix}local__Key") == "local";

    public string? OperatorKey =>
        SuppliesKey
            ? "local"
            : Values
                .Where(setting =>
                    setting.Key.StartsWith(KeyPrefix, StringComparison.OrdinalIgnoreCase)
                    && setting.Key.EndsWith("__Role", StringComparison.OrdinalIgnoreCase)
                )
                .Where(setting => setting.Value.Equals("operator", StringComparison.OrdinalIgnoreCase))
                .Select(setting => Values.GetValueOrDefault(setting.Key[..^"Role".Length] + "Key"))
                .FirstOrDefault();

    private static List<(string, string)> ReadFile()
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
            };
            return
                File.Exists(SettingsFile)
                && JsonElement
                    .Parse(File.ReadAllText(SettingsFile), options)
                    .TryGetProperty(nameof(Values), out var values)
                ? [.. values.EnumerateObject().Select(setting => (setting.Name, setting.Value.ToString()))]
                : [];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new StartException($"{SettingsFile} cannot be read: {error.Message}", error);
        }
    }
}
