using Exports.Local.Worker.Rpc;

namespace Exports.Local.Worker;

/// <summary>Keeps one worker alive. While it restarts, callers wait for the next one.</summary>
internal sealed class WorkerSupervisor(string app) : IAsyncDisposable
{
    private TaskCompletionSource<WorkerProcess> current = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource retiring = new();
    private Task supervision = Task.CompletedTask;

    public IReadOnlyList<Function> Functions { get; private set; } = [];

    /// <returns>Stops the worker when disposed.</returns>
    public async Task<IAsyncDisposable> StartAsync(
        IReadOnlyDictionary<string, string> settings,
        CancellationToken stopping
    )
    {
        var first = await WorkerProcess.StartAsync(app, settings, stopping);
        Functions = first.Functions;
        supervision = SuperviseAsync(first, settings, stopping);
        return this;
    }

    public async Task<WorkerProcess> CurrentAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var worker = await current.Task.WaitAsync(cancellation);
            if (!worker.Exited.IsCompleted)
            {
                return worker;
            }

            await Task.Delay(20, cancellation);
        }
    }

    public async Task<Result> InvokeAsync(InvocationRequest invocation, CancellationToken cancellation) =>
        await (await CurrentAsync(cancellation)).Channel.InvokeAsync(invocation, cancellation);

    public async ValueTask DisposeAsync()
    {
        await retiring.CancelAsync();
        await supervision.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task SuperviseAsync(
        WorkerProcess worker,
        IReadOnlyDictionary<string, string> settings,
        CancellationToken stopping
    )
    {
        while (true)
        {
            await using (worker)
            {
                current.SetResult(worker);
                await worker.Exited.WaitAsync(retiring.Token);
                current = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }

            worker = await RestartAsync(settings, stopping);
        }
    }

    private async Task<WorkerProcess> RestartAsync(
        IReadOnlyDictionary<string, string> settings,
        CancellationToken stopping
    )
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, retiring.Token);
        for (var pause = TimeSpan.FromMilliseconds(200); ; pause = TimeSpan.FromSeconds(3))
        {
            await Task.Delay(pause, either.Token);
            Console.WriteLine("The worker exited. Starting it again.");
            try
            {
                return await WorkerProcess.StartAsync(app, settings, either.Token);
            }
            catch (StartException problem)
            {
                Console.WriteLine(problem.Message);
            }
        }
    }
}
