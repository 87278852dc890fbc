using System.Collections.Concurrent;
using System.Threading.Channels;
using Exports.Local.Worker.Rpc;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace Exports.Local.Worker;

/// <summary>The gRPC stream to one worker process.</summary>
internal sealed class WorkerChannel : FunctionRpc.FunctionRpcBase
{
    private readonly Channel<StreamingMessage> outgoing = Channel.CreateUnbounded<StreamingMessage>();
    private readonly Channel<StreamingMessage> replies = Channel.CreateUnbounded<StreamingMessage>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<Result>> invocations = [];

    public override async Task EventStream(
        IAsyncStreamReader<StreamingMessage> requestStream,
        IServerStreamWriter<StreamingMessage> responseStream,
        ServerCallContext context
    )
    {
        async Task SendAll()
        {
            await foreach (var message in outgoing.Reader.ReadAllAsync(context.CancellationToken))
            {
                await responseStream.WriteAsync(message, context.CancellationToken);
            }
        }

        async Task ReceiveAll()
        {
            await foreach (var message in requestStream.ReadAllAsync(context.CancellationToken))
            {
                Receive(message);
            }
        }

        await Task.WhenAny(SendAll(), ReceiveAll());
    }

    public void Send(StreamingMessage message) => outgoing.Writer.TryWrite(message);

    /// <summary>For the handshake, in which each request has one reply and none overlap.</summary>
    public ValueTask<StreamingMessage> AskAsync(StreamingMessage request)
    {
        Send(request);
        return replies.Reader.ReadAsync();
    }

    /// <summary>Cancelling asks the function to stop, and still waits for it.</summary>
    public async Task<Result> InvokeAsync(InvocationRequest invocation, CancellationToken cancellation)
    {
        var outcome = invocations[invocation.InvocationId] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        if (!outgoing.Writer.TryWrite(new StreamingMessage { InvocationRequest = invocation }))
        {
            Close();
        }

        await using var cancel = cancellation.Register(() =>
            Send(new StreamingMessage { InvocationCancel = new() { InvocationId = invocation.InvocationId } })
        );
        return await outcome.Task;
    }

    /// <summary>Fails every running invocation, as the real host does when its worker dies.</summary>
    public void Close()
    {
        outgoing.Writer.TryComplete();
        replies.Writer.TryComplete(new StartException("The app did not start. Its own message is above."));
        foreach (var id in invocations.Keys)
        {
            Complete(id, new Result { Exception = new Failure { Message = "The worker exited." } });
        }
    }

    private void Receive(StreamingMessage message)
    {
        if (message.InvocationResponse is { } response)
        {
            Complete(response.InvocationId, response.Result);
        }
        else if (message.Log is { } log)
        {
            if (
                (LogLevel)log.Level
                >= (
                    log.Category.StartsWith("Exports", StringComparison.Ordinal)
                        ? LogLevel.Information
                        : LogLevel.Warning
                )
            )
            {
                Console.WriteLine(
                    $"{DateTime.Now:HH:mm:ss} {(LogLevel)log.Level}: {log.Message} {log.Exception?.Message}".TrimEnd()
                );
            }
        }
        else if (message.StartStream is null)
        {
            replies.Writer.TryWrite(message);
        }
    }

    private void Complete(string id, Result result)
    {
        if (invocations.TryRemove(id, out var outcome))
        {
            outcome.SetResult(result);
        }
    }
}
