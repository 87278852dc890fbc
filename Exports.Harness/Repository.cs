using System.Diagnostics;

namespace Exports.Harness;

public static class Repository
{
    private static readonly DirectoryInfo Output = new(AppContext.BaseDirectory);

    public static string Root { get; } = Output.Parent!.Parent!.Parent!.Parent!.FullName;

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A file in another project's output, of the configuration that this program was built in.</summary>
    public static string Built(string project, string file = "") =>
        Path.Combine(Root, project, "bin", Output.Parent!.Name, Output.Name, file);

    public static Task<(int ExitCode, string Output)> RunAsync(string program, params string[] arguments) =>
        RunAsync(new ProcessStartInfo(program, arguments));

    public static async Task<(int ExitCode, string Output)> RunAsync(ProcessStartInfo start)
    {
        start.WorkingDirectory = Root;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return (process.ExitCode, await output + await errors);
    }

    public static string? FindOnPath(params string[] programs) =>
        programs
            .SelectMany(program =>
                (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, program))
            )
            .FirstOrDefault(File.Exists);
}
