using System.Diagnostics;
using System.Text.Json;
using Azure.Messaging.ServiceBus;
using Exports.Functions.Access;
using Exports.Functions.Bus;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Quotes;
using Exports.Functions.Telemetry;

namespace Exports.Functions.Intake;

/// <summary>Takes quote requests from a Service Bus queue, once a minute.</summary>
public sealed class BusRequests(
    ServiceBus bus,
    JobSubmitter submitter,
    Recipients recipients,
    TimeProvider clock,
    ILogger<BusRequests> logger
)
{
    private const int MessagesAtOnce = 16;
    private const char ByteOrderMark = '\uFEFF';

    private static readonly Caller BusCaller = new("bus", "Service Bus", Role.Service);
    private static readonly TimeSpan WaitForMore = TimeSpan.FromMilliseconds(700);

    // It must end within the minute, since the timer skips a run while one is under way.
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(40);

    internal async Task DrainAsync(CancellationToken stopping)
    {
        var deadline = clock.GetUtcNow() + LongestDrain;
        await using var receiver = bus.OpenRequests();
        while (clock.GetUtcNow() < deadline && !stopping.IsCancellationRequested)
        {
            var messages = await receiver.ReceiveMessagesAsync(MessagesAtOnce, WaitForMore, CancellationToken.None);
            if (messages.Count == 0)
            {
                return;
            }

            // In an outage, each further try would only use up one of a message's deliveries.
            var settled = await Task.WhenAll(messages.Select(message => TryTakeAsync(receiver, message)));
            if (settled.Contains(false))
            {
                return;
            }
        }
    }

    /// <returns>False if the message was left on the queue for a later try.</returns>
    private async Task<bool> TryTakeAsync(ServiceBusReceiver receiver, ServiceBusReceivedMessage message)
    {
        try
        {
            return await TrySettleAsync(receiver, message);
        }
        catch (ServiceBusException error)
        {
            // As when its lock has run out. The message comes again, and the others need not wait for it.
            logger.LogWarning(error, "A request from Service Bus could not be settled");
            return error.Reason == ServiceBusFailureReason.MessageLockLost;
        }
    }

    /// <summary>
    /// A message is completed only when its job is stored. After a crash in between it is delivered again, and its id
    /// then finds the same job.
    /// </summary>
    /// <returns>False if the message was left on the queue for a later try.</returns>
    private async Task<bool> TrySettleAsync(ServiceBusReceiver receiver, ServiceBusReceivedMessage message)
    {
        var traceParent = PropertyOf(message, "traceparent") ?? PropertyOf(message, "Diagnostic-Id");
        using var span = Tracing.Continue("bus", ActivityKind.Consumer, traceParent, PropertyOf(message, "tracestate"));
        try
        {
            await submitter.SubmitAsync(ReadRequest(message));
        }
        catch (ProblemException refusal)
        {
            await receiver.DeadLetterMessageAsync(message, refusal.Code, refusal.Message);
            return true;
        }
        catch (Exception error)
        {
            logger.LogWarning(error, "A request from Service Bus could not be stored, and was abandoned");
            await receiver.AbandonMessageAsync(message);
            return false;
        }

        await receiver.CompleteMessageAsync(message);
        return true;
    }

    private NewJob ReadRequest(ServiceBusReceivedMessage message)
    {
        if (string.IsNullOrEmpty(message.MessageId))
        {
            throw Problem.Invalid("The message needs an id, which is its idempotency key.");
        }

        var request = QuoteRequest.Read(ReadFields(message), BusCaller, recipients);
        return request with { Owner = BusCaller.Id, IdempotencyKey = message.MessageId };
    }

    private static Fields ReadFields(ServiceBusReceivedMessage message)
    {
        try
        {
            var json = message.Body.ToString().TrimStart(ByteOrderMark);
            return Fields.Of(JsonElement.Parse(json));
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            throw Problem.Invalid("The body is not JSON.");
        }
    }

    private static string? PropertyOf(ServiceBusReceivedMessage message, string name) =>
        message.ApplicationProperties.GetValueOrDefault(name) as string;
}
