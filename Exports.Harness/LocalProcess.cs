using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Exports.Harness;

/// <summary>Exports.Local as a process of its own, with what it has printed.</summary>
public sealed partial class LocalProcess : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> lines = [];
    private readonly Process process;

    public LocalProcess(
        IEnumerable<string> flags,
        IReadOnlyDictionary<string, string> settings,
        string workingDirectory,
        string? installedTool = null
    )
    {
        var start = new ProcessStartInfo(
            installedTool ?? Repository.FindOnPath("dotnet", "dotnet.exe")!,
            installedTool is null ? [Repository.Built("Exports.Local", "Exports.Local.dll"), .. flags] : flags
        )
        {
            WorkingDirectory = workingDirectory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in settings)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', lines);

    /// <summary>The process ids of its workers so far.</summary>
    public List<int> Workers =>
        [
            .. WorkerStarted()
                .Matches(Output)
                .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];

    public string Printed(string label) =>
        lines.First(line => line.StartsWith($"{label}: ", StringComparison.Ordinal))[(label.Length + 2)..];

    public async Task<string> ReadyAsync()
    {
        await Wait.UntilAsync(() => Output.Contains("Ready: ", StringComparison.Ordinal) || process.HasExited, 300);
        return process.HasExited ? throw new InvalidOperationException($"It exited:\n{Output}") : Printed("Ready");
    }

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(120));
        return process.ExitCode;
    }

    /// <summary>Kills the host alone, and leaves its children to notice.</summary>
    public void Kill() => process.Kill();

    /// <summary>SIGTERM, where there is such a thing.</summary>
    public async Task StopAsync()
    {
        if (!process.HasExited && !OperatingSystem.IsWindows())
        {
            await Repository.RunAsync("sh", "-c", $"kill {process.Id}");
        }
        else
        {
            process.Kill();
        }

        await ExitCodeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        process.Dispose();
    }

    public static bool IsRunning(int id)
    {
        try
        {
            // An orphan that nothing reaps stays listed, but has no memory.
            using var other = Process.GetProcessById(id);
            return !other.HasExited && other.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"Worker started \(process (\d+)\)")]
    private static partial Regex WorkerStarted();
}
