using System.Diagnostics;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Exports.Functions.Tests.Deployment;

/// <summary>Builds the two packages in a folder of their own, and runs the main job from each. A build takes every core, so nothing runs beside it.</summary>
[CollectionDefinition(DisableParallelization = true), Collection(typeof(PackageTests))]
public sealed class PackageTests : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("exports-");

    public void Dispose() => scratch.Delete(recursive: true);

    [Fact]
    public async Task The_published_zip_is_small_has_no_foreign_native_files_and_passes_the_smoke_test()
    {
        await DotnetAsync(
            "publish",
            "Exports.Functions",
            "--runtime",
            RuntimeInformation.RuntimeIdentifier,
            "--artifacts-path",
            PathOf("build"),
            $"-p:DeploymentZip={PathOf("exports.zip")}"
        );
        await ZipFile.ExtractToDirectoryAsync(PathOf("exports.zip"), PathOf("app"));
        var files = Directory
            .GetFiles(PathOf("app"), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(PathOf("app"), file).Replace('\\', '/'))
            .ToList();

        Assert.InRange(new FileInfo(PathOf("exports.zip")).Length, 1, 100_000_000);
        Assert.Empty(
            "host.json functions.metadata worker.config.json extensions.json FONT-LICENSE.txt .azurefunctions/function.deps.json"
                .Split(' ')
                .Except(files)
        );
        Assert.DoesNotContain(files, file =>
            file.Contains("/native/", StringComparison.Ordinal) || file == "local.settings.json"
        );

        await using var app = await RunningApp.StartAsync(flags: ["--app", PathOf("app")]);
        await SmokeTestAsync(app.Url, RunningApp.KeyOf("ops"));
        await app.Operator.LoadPricesAsync("acme", "sku,description,unit_price\nA,µ Ω € Ж 螺栓 ボルト 볼트,1");
        var id = (await app.As("acme").QuoteAsync("sku,qty\nA,1")).Text("id");
        Assert.Contains(
            "µ Ω € Ж 螺栓 ボルト 볼트",
            Documents.PdfText((await app.Operator.GetAsync($"/api/quotes/{id}/pdf")).Body),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_packed_tool_runs_the_main_job_outside_the_checkout()
    {
        await DotnetAsync("pack", "Exports.Local", "--artifacts-path", PathOf("build"), "--output", PathOf("feed"));
        await DotnetAsync(
            "tool",
            "install",
            "Exports.Local",
            "--tool-path",
            PathOf("tool"),
            "--source",
            PathOf("feed")
        );

        await using var tool = new LocalProcess(
            ["--port", "0"],
            new Dictionary<string, string>(),
            scratch.FullName,
            PathOf("tool/exports")
        );
        await SmokeTestAsync(await tool.ReadyAsync(), "local");

        Assert.Contains("Sample price list: succeeded", tool.Output, StringComparison.Ordinal);
        Assert.Single(Local.Mail.Inbox.Read(PathOf(".data/inbox")), received =>
            received.Mail.Attachments is [{ Filename: "smoke.pdf" }]
        );
    }

    private string PathOf(string name) => Path.Combine(scratch.FullName, name);

    private static async Task DotnetAsync(params string[] arguments)
    {
        var (exitCode, output) = await Repository.RunAsync(
            "dotnet",
            [.. arguments, .. arguments[0] == "tool" ? [] : new[] { "-nodeReuse:false", "-p:RunAnalyzers=false" }]
        );
        Assert.True(exitCode == 0, output);
    }

    private static async Task SmokeTestAsync(string url, string key)
    {
        var (exitCode, output) = await Repository.RunAsync(
            new ProcessStartInfo("node", ["scripts/smoke.mjs", url, "smoke@example.com"])
            {
                Environment = { ["EXPORTS_KEY"] = key },
            }
        );
        Assert.True(exitCode == 0 && output.Contains("ok      its price is right", StringComparison.Ordinal), output);
    }
}
