using System.Diagnostics;

/// <summary>
/// Runs inside the worker, not the host: DOTNET_STARTUP_HOOKS loads it by this name, outside any namespace.
/// The worker's standard input closes when the host ends, so a killed host leaves no worker behind.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() =>
        new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            Process.GetCurrentProcess().Kill();
        })
        {
            IsBackground = true,
        }.Start();
}
