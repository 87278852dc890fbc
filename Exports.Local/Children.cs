using System.ComponentModel;
using System.Diagnostics;

namespace Exports.Local;

internal static class Children
{
    /// <summary>Starts a process whose standard input closes when this one ends, however it ends.</summary>
    public static Process Start(ProcessStartInfo start, Action<string> onLine, string ifMissing)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        var process = new Process { StartInfo = start };
        process.OutputDataReceived += Report;
        process.ErrorDataReceived += Report;
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new StartException(ifMissing, error);
        }

        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;

        void Report(object sender, DataReceivedEventArgs line)
        {
            if (line.Data is not null)
            {
                onLine(line.Data);
            }
        }
    }

    public static async Task WaitOrKillAsync(this Process process, TimeSpan patience)
    {
        try
        {
            await process.WaitForExitAsync().WaitAsync(patience);
        }
        catch (TimeoutException)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
        }
    }
}
