using Exports.Local.Mail;
using Exports.Local.Triggers;
using Exports.Local.Worker;

namespace Exports.Local;

/// <summary>Starts the parts in order. They stop in the reverse order, so that running jobs can still reach storage.</summary>
internal static class LocalHost
{
    public static async Task RunAsync(Flags flags, CancellationToken stopping)
    {
        var data = Path.GetFullPath(flags.Data);
        if (flags.ServicesOnly)
        {
            await RunServicesAsync(data, flags.Port ?? 7072, stopping);
            return;
        }

        var app = FindApp(flags.App);
        await using var worker = new WorkerSupervisor(app);
        await using var http = await HttpTriggers.StartAsync(flags.Port ?? 7071, worker);
        await using var azurite = flags.Storage is null
            ? await Azurite.StartAsync(Path.Combine(data, "azurite"), cancellation: stopping)
            : null;
        await using var inbox = await Inbox.StartAsync(Path.Combine(data, "inbox"));
        var settings = new WorkerSettings(flags.Storage ?? azurite!.ConnectionString(), inbox.Url, http.Url);
        inbox.Writer = new(http.Url, settings.Values[WorkerSettings.InboundPassword]);

        await using var running = await worker.StartAsync(settings.Values, stopping);
        await using var queues = await QueueTriggers.StartAsync(worker, app, settings.Values, stopping);
        var timers = TimerTriggers.RunAsync(worker, stopping);
        await Samples.LoadPriceListAsync(http.Url, settings.OperatorKey, stopping);

        Console.WriteLine(
            $"""

            Try it:
              {Samples.CurlLine(http.Url, settings.SuppliesKey ? settings.OperatorKey : null)}

            Inbox: {(settings.UsesInbox ? inbox.Url : "not used; mail goes where the SendGrid settings say")}
            Ready: {http.Url}
            """
        );
        await await Task.WhenAny(timers, azurite?.FailWhenItExitsAsync() ?? timers);
    }

    private static async Task RunServicesAsync(string data, int inboxPort, CancellationToken stopping)
    {
        await using var inbox = await Inbox.StartAsync(Path.Combine(data, "inbox"), inboxPort);
        await using var azurite = await Azurite.StartAsync(
            Path.Combine(data, "azurite"),
            standardPorts: true,
            cancellation: stopping
        );
        Console.WriteLine($"Storage: UseDevelopmentStorage=true\nInbox: {inbox.Url}\nReady: {inbox.Url}");
        await azurite.FailWhenItExitsAsync().WaitAsync(stopping);
    }

    // The packed tool carries the app inside. In a checkout, it is built to the same place under its own project.
    private static string FindApp(string? given)
    {
        var here = new DirectoryInfo(AppContext.BaseDirectory);
        string[] places = given is not null
            ? [given]
            :
            [
                Path.Combine(here.FullName, "app"),
                Path.Combine(here.FullName, "../../../../Exports.Functions/bin", here.Parent!.Name, here.Name),
            ];
        return places
            .Select(Path.GetFullPath)
            .FirstOrDefault(place => File.Exists(Path.Combine(place, WorkerProcess.AppAssembly)))
            ?? throw new StartException($"There is no built app in {Path.GetFullPath(places[^1])}.");
    }
}
