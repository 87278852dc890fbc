using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;

namespace Exports.Local;

/// <summary>Installs Azurite from its lock file, once for each user and lock file.</summary>
internal static class AzuriteInstaller
{
    public const string NodeMissing =
        "Node.js was not found. Install Node.js 20 or later, with npm: it runs the storage emulator.";

    /// <returns>The script that runs it.</returns>
    public static async Task<string> EnsureInstalledAsync(CancellationToken cancellation)
    {
        var files = "package.json package-lock.json run.cjs".Split(' ').ToDictionary(name => name, Read);
        var fingerprint = Convert.ToHexStringLower(SHA256.HashData([.. files.Values.SelectMany(bytes => bytes)]))[..12];
        var cache = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        var home = Path.Combine(cache.Length > 0 ? cache : Path.GetTempPath(), "exports", $"azurite-{fingerprint}");
        if (Directory.Exists(home))
        {
            return Path.Combine(home, "run.cjs");
        }

        // Installed aside and then renamed, so that an interrupted install is never mistaken for a whole one.
        Console.WriteLine($"Installing Azurite into {home} (first run only)...");
        var staging = Directory.CreateDirectory($"{home}.{Guid.NewGuid():N}").FullName;
        try
        {
            foreach (var (name, bytes) in files)
            {
                await File.WriteAllBytesAsync(Path.Combine(staging, name), bytes, cancellation);
            }

            await NpmInstallAsync(staging, cancellation);
            Directory.Move(staging, home);
        }
        catch (IOException) when (Directory.Exists(home))
        {
            // Another instance finished first.
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }

        return Path.Combine(home, "run.cjs");
    }

    private static async Task NpmInstallAsync(string folder, CancellationToken cancellation)
    {
        const string Arguments = "ci --ignore-scripts --no-audit --no-fund --no-update-notifier";

        // On Windows npm is a batch file.
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/c npm {Arguments}")
            : new ProcessStartInfo("npm", Arguments);
        start.WorkingDirectory = folder;
        var output = new ConcurrentQueue<string>();
        using var npm = Children.Start(start, output.Enqueue, NodeMissing);
        await using var abort = cancellation.Register(() => npm.Kill(entireProcessTree: true));
        await npm.WaitForExitAsync(CancellationToken.None);
        if (npm.ExitCode != 0)
        {
            throw new StartException(
                $"npm could not install Azurite. It needs Node.js 20 or later and a network.\n{string.Join('\n', output.TakeLast(15))}"
            );
        }
    }

    private static byte[] Read(string name)
    {
        using var reader = new BinaryReader(
            typeof(AzuriteInstaller).Assembly.GetManifestResourceStream($"azurite/{name}")!
        );
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }
}
