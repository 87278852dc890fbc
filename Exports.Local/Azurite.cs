using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Exports.Local;

/// <summary>The storage emulator, as a child process on loopback.</summary>
public sealed partial class Azurite : IAsyncDisposable
{
    private const string DefaultAccount = "devstoreaccount1";

    // Azurite's published development key: no secret.
    private const string Key =
        "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";
    private static readonly string[] Services = ["Blob", "Queue", "Table"];

    private readonly ConcurrentDictionary<string, string> endpoints = [];
    private readonly ConcurrentQueue<string> output = [];
    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly FileStream? folderLock;
    private readonly ProcessStartInfo start;
    private readonly Process process;

    private Azurite(ProcessStartInfo start, FileStream? folderLock)
    {
        this.start = start;
        this.folderLock = folderLock;
        process = Children.Start(start, Note, AzuriteInstaller.NodeMissing);
    }

    /// <param name="folder">Null keeps everything in memory.</param>
    /// <param name="accounts">More storage accounts, each empty and apart from the others.</param>
    public static async Task<Azurite> StartAsync(
        string? folder,
        bool standardPorts = false,
        IEnumerable<string>? accounts = null,
        CancellationToken cancellation = default
    )
    {
        var script = await AzuriteInstaller.EnsureInstalledAsync(cancellation);
        string[] storage = folder is null ? ["--inMemoryPersistence"] : ["--location", folder];
        var ports = Services.SelectMany(
            IEnumerable<string> (service, place) =>
                [
                    $"--{service.ToLowerInvariant()}Host",
                    "127.0.0.1",
                    $"--{service.ToLowerInvariant()}Port",
                    standardPorts ? $"{10000 + place}" : "0",
                ]
        );
        var start = new ProcessStartInfo(
            "node",
            [script, "--silent", "--skipApiVersionCheck", "--disableTelemetry", .. storage, .. ports]
        );
        start.Environment["AZURITE_ACCOUNTS"] = string.Join(
            ';',
            (accounts ?? []).Prepend(DefaultAccount).Select(account => $"{account}:{Key}")
        );

        return await new Azurite(start, folder is null ? null : Lock(folder)).ListenAsync(cancellation);
    }

    /// <summary>Starts another on the same ports and folder, once this one has been disposed of.</summary>
    public async Task<Azurite> StartAgainAsync()
    {
        foreach (var service in Services)
        {
            start.ArgumentList[start.ArgumentList.IndexOf($"--{service.ToLowerInvariant()}Port") + 1] =
                $"{new Uri(endpoints[service]).Port}";
        }

        return await new Azurite(
            start,
            folderLock is null ? null : Lock(Path.GetDirectoryName(folderLock.Name)!)
        ).ListenAsync(default);
    }

    public string ConnectionString(string account = DefaultAccount) =>
        $"DefaultEndpointsProtocol=http;AccountName={account};AccountKey={Key};"
        + string.Join(';', Services.Select(service => $"{service}Endpoint={endpoints[service]}/{account}"));

    public async Task FailWhenItExitsAsync()
    {
        await process.WaitForExitAsync();
        var lines = string.Join('\n', output.TakeLast(10));
        throw new StartException(
            lines.Contains("EADDRINUSE", StringComparison.Ordinal)
                ? "One of Azurite's ports, 10000 to 10002, is in use. Is another Azurite running?"
                : $"Azurite has stopped.\n{lines}"
        );
    }

    // Azurite saves only now and then, so it is asked to stop and given time to.
    public async ValueTask DisposeAsync()
    {
        process.StandardInput.Close();
        await process.WaitOrKillAsync(TimeSpan.FromSeconds(20));
        process.Dispose();
        folderLock?.Dispose();
    }

    private static FileStream Lock(string folder)
    {
        try
        {
            return new FileStream(
                Path.Combine(Directory.CreateDirectory(folder).FullName, ".lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StartException(
                $"{folder} is in use by another instance, or cannot be written. Choose another folder with --data.",
                error
            );
        }
    }

    private async Task<Azurite> ListenAsync(CancellationToken cancellation)
    {
        try
        {
            await await Task.WhenAny(listening.Task, FailWhenItExitsAsync()).WaitAsync(cancellation);
            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    private void Note(string line)
    {
        output.Enqueue(line);
        if (
            Listening().Match(line) is { Success: true } match
            && endpoints.TryAdd(match.Groups[1].Value, match.Groups[2].Value)
            && endpoints.Count == Services.Length
        )
        {
            listening.SetResult();
        }
    }

    [GeneratedRegex(@"Azurite (\w+) service is successfully listening at (\S+)")]
    private static partial Regex Listening();
}
