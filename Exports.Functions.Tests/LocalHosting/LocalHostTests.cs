using System.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.LocalHosting;

public sealed class LocalHostTests : IDisposable
{
    private const string NeedsSignals = "Windows has no SIGTERM to send.";

    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("exports-");

    public void Dispose() => data.Delete(recursive: true);

    [Fact]
    public async Task Data_survives_a_stop_and_a_killed_host_leaves_nothing_behind()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), NeedsSignals);
        string id;
        await using (var first = Start())
        {
            var api = new ApiClient(await first.ReadyAsync(), "local");
            id = (await api.QuoteAsync("sku,qty\nXTAL-16M,2")).Text("id");
            Assert.Contains(
                $"curl -H \"Authorization: Bearer local\" -F \"file=@",
                first.Output,
                StringComparison.Ordinal
            );
            await using var rival = Start();
            Assert.Equal(1, await rival.ExitCodeAsync());
            Assert.Contains("in use by another instance", rival.Output, StringComparison.Ordinal);

            await first.StopAsync();
            Assert.False(LocalProcess.IsRunning(first.Workers.Single()));
        }

        await using var second = Start();
        var again = new ApiClient(await second.ReadyAsync(), "local");
        Assert.Equal("0.94", (await again.ReadAsync($"/api/quotes/{id}")).Text("subtotal"));
        Assert.Single((await again.ReadAsync("/api/price-lists/default")).Each("versions", "version"));

        second.Kill();
        await Wait.UntilAsync(() => !LocalProcess.IsRunning(second.Workers.Single()));
        await Wait.ForAsync(
            () => Repository.RunAsync("ps", "-Awwo", "args"),
            processes => !processes.Output.Contains(data.FullName, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_killed_worker_is_restarted_and_its_job_finished_and_a_stop_costs_no_attempt()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), NeedsSignals);
        var hang = true;
        await using var pricing = await Peer.StartAsync(async call =>
        {
            await Task.Delay(hang ? Timeout.Infinite : 0, call.Context.RequestAborted);
            return Peer.Prices(call);
        });
        var settings = new Dictionary<string, string>
        {
            ["Pricing__Source"] = "http",
            ["Pricing__Url"] = pricing.Url,
            ["Jobs__Lease"] = "00:00:03",
        };
        await using var app = await RunningApp.StartAsync(settings);
        var id = await app.Shop.SubmitAsync("sku,qty\nA,1");
        await Wait.UntilAsync(() => pricing.Calls.Count == 1);

        Process.GetProcessById(app.Host.Workers.Single()).Kill();
        await Wait.UntilAsync(() => pricing.Calls.Count == 2);
        await app.Host.StopAsync();
        hang = false;
        await using var next = await RunningApp.StartAsync(settings, app.Storage);

        var job = await next.Shop.FinishAsync(id);
        Assert.Equal(2, app.Host.Workers.Count);
        Assert.Equal("2", job.Text("attempts"));
        Assert.Contains("interruptedByShutdown", job.Each("history", "what"));
    }

    [Fact]
    public async Task A_busy_port_gets_a_plain_message()
    {
        await using var squatter = await Peer.StartAsync(_ => Results.Ok());
        var port = new Uri(squatter.Url).Port;

        Assert.Equal(
            $"Port {port} is in use, or not allowed. Stop what is using it, or choose another with --port.",
            await FailureAsync(Start("--port", $"{port}"))
        );
    }

    [Fact]
    public async Task Missing_Node_gets_a_plain_message() =>
        Assert.Contains(
            "Node.js was not found.",
            await FailureAsync(
                new LocalProcess(
                    ["--port", "0"],
                    new Dictionary<string, string> { ["PATH"] = data.FullName },
                    data.FullName
                )
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_wrong_setting_in_the_settings_file_stops_the_start_by_name()
    {
        await File.WriteAllTextAsync(
            Path.Combine(data.FullName, "local.settings.json"),
            """{"Values":{"Retry__MaxAttempts":"many"}}"""
        );

        Assert.StartsWith(
            "Error: The setting Retry__MaxAttempts must be a whole number.",
            await FailureAsync(Start("--storage", await ScratchStorage.NewAccountAsync())),
            StringComparison.Ordinal
        );
    }

    private LocalProcess Start(params string[] flags) =>
        new(["--port", "0", "--data", data.FullName, .. flags], new Dictionary<string, string>(), data.FullName);

    private static async Task<string> FailureAsync(LocalProcess host)
    {
        await using (host)
        {
            Assert.Equal(1, await host.ExitCodeAsync());
            Assert.DoesNotContain("   at ", host.Output, StringComparison.Ordinal);
            return host.Output.Trim();
        }
    }
}
