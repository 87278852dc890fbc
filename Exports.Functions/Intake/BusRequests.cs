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

/// <summary>Takes requests from a Service Bus queue, once a minute. A message is completed only when its job is stored.</summary>
public sealed class BusRequests(
    ServiceBus bus,
    JobSubmitter submitter,
    Recipients recipients,
    TimeProvider clock,
    ILogger<BusRequests> logger
)
{
    private const int AtOnce = 16;

    private static readonly Caller Sender = new("bus", "Service Bus", Role.Service);
    private static readonly TimeSpan WaitForMore = TimeSpan.FromMilliseconds(700);

    // The timer skips a run while one is under way.
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(40);

    internal async Task DrainAsync(CancellationToken stopping)
    {
        var until = clock.GetUtcNow() + LongestDrain;
        await using var receiver = bus.OpenRequests();
        for (var goesOn = true; goesOn && clock.GetUtcNow() < until && !stopping.IsCancellationRequested; )
        {
            var messages = await receiver.ReceiveMessagesAsync(AtOnce, WaitForMore, CancellationToken.None);

            // In an outage each try would only use up a delivery.
            goesOn =
                messages.Count > 0
                && (await Task.WhenAll(messages.Select(message => TakeAsync(receiver, message)))).All(taken => taken);
        }
    }

    private static Fields Read(ServiceBusReceivedMessage message)
    {
        try
        {
            return Fields.Of(JsonElement.Parse(message.Body.ToString().TrimStart('\uFEFF')));
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            throw Problem.Invalid("The body is not JSON.");
        }
    }

    // A crash before it is completed has it delivered again, and its id then finds the same job.
    private async Task<bool> TakeAsync(ServiceBusReceiver receiver, ServiceBusReceivedMessage message)
    {
        string? Property(string name) => message.ApplicationProperties.GetValueOrDefault(name) as string;
        using var span = Tracing.Continue(
            "bus",
            ActivityKind.Consumer,
            Property("traceparent") ?? Property("Diagnostic-Id"),
            Property("tracestate")
        );
        try
        {
            var key = message.MessageId is [_, ..] id
                ? id
                : throw Problem.Invalid("The message needs an id, which is its idempotency key.");
            await submitter.SubmitAsync(
                QuoteRequest.Read(Read(message), Sender, recipients) with
                {
                    Owner = Sender.Id,
                    IdempotencyKey = key,
                }
            );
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
}
