using System.Reflection;
using System.Text.RegularExpressions;
using Exports.Functions.Settings;
using Exports.Functions.Storage;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Deployment;

/// <summary>Holds the template, as the real Bicep compiler builds it, against the app.</summary>
public sealed class TemplateTests
{
    private static readonly Lazy<Task<JsonElement>> Compiled = new(CompileAsync);

    [Fact]
    public async Task It_creates_every_queue_container_and_table_that_the_app_uses()
    {
        var storage = await ModuleAsync("storage");
        var triggers = Regex
            .Matches(
                File.ReadAllText(Repository.Built("Exports.Functions", "functions.metadata")),
                "\"queueName\": \"(.+?)\""
            )
            .Select(match => match.Groups[1].Value);

        Assert.Equal(StorageNames.Queues, storage.At("variables.queues").As<string[]>());
        Assert.Equal(StorageNames.Queues.Order(), triggers.Order());
        Assert.Equal(StorageNames.Tables, storage.At("variables.tables").As<string[]>());
        Assert.Equal(["deployments", .. StorageNames.Containers], storage.At("variables.containers").As<string[]>());
    }

    [Fact]
    public async Task Storage_takes_no_key_and_the_identity_has_just_the_roles_that_it_needs()
    {
        var account = (await ModuleAsync("storage")).At("resources.account.properties");
        var roles = Regex
            .Matches((await Compiled.Value).ToString(), "\"([0-9a-f]{8}-[0-9a-f-]{27})\"")
            .Select(match => match.Groups[1].Value[..8]);

        Assert.Equal("False", account.Text("allowSharedKeyAccess"));
        Assert.Equal("False", account.Text("allowBlobPublicAccess"));

        // Table Data Contributor, Metrics Publisher, Secrets User, Bus Receiver and Sender, Queue Data Contributor, Blob Data Owner, EventGrid Data Sender.
        Assert.Equal(
            ["0a9a7e1f", "3913510d", "4633458b", "4f6d3b9b", "69a216fc", "974c5e8b", "b7e6dc6d", "d5a91429"],
            roles.Order()
        );
    }

    [Fact]
    public async Task The_app_starts_on_the_settings_that_it_gives_and_its_secrets_come_only_through_Key_Vault()
    {
        var plain = (await ModuleAsync("app"))
            .At("variables.settings")
            .EnumerateObject()
            .ToDictionary(setting => setting.Name, setting => setting.Value.ToString());
        var secrets = Regex
            .Matches((await Compiled.Value).Text("resources.vault.properties.parameters.secrets"), @"\w+__\w+")
            .Select(match => match.Value)
            .ToList();
        var settings = plain
            .Concat(secrets.Select(name => KeyValuePair.Create(name, "[secret]")))
            .ToDictionary(
                setting => setting.Key.Replace("__", ":", StringComparison.Ordinal),
                string? (setting) =>
                    !setting.Value.StartsWith('[')
                        ? setting.Value
                        : setting.Key switch
                        {
                            var name when Regex.IsMatch(name, "(Uri|Endpoint|Origins)$") => "https://127.0.0.1",
                            var name when Regex.IsMatch(name, "(Email|From)$") => "a@example.com",
                            _ => $"{Guid.NewGuid()}",
                        }
            );
        void Start() =>
            new ServiceCollection().AddExports(new ConfigurationBuilder().AddInMemoryCollection(settings).Build());

        Start();

        Assert.Equal(
            ["Auth__ApiKeys__operator__Key", "Links__SigningKey", "SendGrid__ApiKey", "SendGrid__InboundPassword"],
            secrets.Order()
        );
        Assert.DoesNotContain(plain.Keys, name => Regex.IsMatch(name, "(Key|Secret)$"));
        settings.Remove("Links:SigningKey");
        Assert.Throws<SettingException>(Start);
    }

    [Fact]
    public async Task Each_alert_has_its_section_in_the_docs()
    {
        var titles = (await ModuleAsync("alerts")).Each("variables.alerts", "title");

        Assert.Equal(5, titles.Count);
        Assert.All(titles, title =>
            Assert.Contains(
                $"### {title}\n",
                File.ReadAllText(Repository.PathOf("docs/operations.md")),
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public async Task Every_query_of_the_alerts_the_workbook_and_the_manual_parses_and_type_checks()
    {
        var manual = Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/operations.md")),
            "```kusto\n(.+?)```",
            RegexOptions.Singleline
        );
        string[] queries =
        [
            .. (await ModuleAsync("alerts")).Each("variables.alerts", "query"),
            .. (await ModuleAsync("monitoring")).Each("variables.panels", "query"),
            .. manual.Select(block => block.Groups[1].Value),
        ];
        string[] wrong =
        [
            "customMetrics | where nmae == 1",
            "traces | where timestamp > message",
            "customMetrics | top by",
        ];

        var (_, faults) = await Repository.RunAsync("node", ["tools/check-kql.mjs", .. queries, .. wrong]);

        Assert.Equal(12, queries.Length);
        Assert.Equal(wrong, faults.TrimEnd().Split('\n').Select(line => line.Split(" In: ")[^1].TrimEnd()).Distinct());
    }

    [Fact]
    public async Task The_app_has_one_timer_a_minute_and_triggers_that_the_scaler_can_see()
    {
        var functions = JsonElement
            .Parse(File.ReadAllText(Repository.Built("Exports.Functions", "functions.metadata")))
            .EnumerateArray()
            .ToList();
        var triggers = functions
            .SelectMany(function => function.At("bindings").EnumerateArray())
            .ToLookup(binding => binding.Text("type"));
        var app = await ModuleAsync("app");

        Assert.Equal("0 * * * * *", Assert.Single(triggers["timerTrigger"]).Text("schedule"));
        Assert.Equal(
            [StorageAccount.Setting],
            triggers["queueTrigger"].Select(trigger => trigger.Text("connection")).Distinct()
        );
        Assert.Contains(
            app.Text("variables.firstToRun.1"),
            functions.Select(function => $"function:{function.Text("name")}")
        );
        Assert.Contains(
            "httpConcurrency",
            app.Text("resources.site.properties.functionAppConfig.scaleAndConcurrency.triggers.http"),
            StringComparison.Ordinal
        );
    }

    private static async Task<JsonElement> ModuleAsync(string name) =>
        (await Compiled.Value).At($"resources.{name}.properties.template");

    private static async Task<JsonElement> CompileAsync()
    {
        var packaged = typeof(TemplateTests)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .SingleOrDefault(entry => entry.Key == "Bicep")
            ?.Value;
        if (packaged is not null && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(packaged, File.GetUnixFileMode(packaged) | UnixFileMode.UserExecute);
        }

        var output = Path.Combine(AppContext.BaseDirectory, "infra.json");
        var (exitCode, diagnostics) = await Repository.RunAsync(
            Shared.Require(packaged ?? Repository.FindOnPath("bicep", "bicep.exe"), "Bicep"),
            "build",
            "--no-restore",
            "infra.bicep",
            "--outfile",
            output
        );

        // Warnings are printed, but leave the exit code alone.
        Assert.True(exitCode == 0 && diagnostics.Length == 0, diagnostics);
        return JsonElement.Parse(await File.ReadAllTextAsync(output));
    }
}
