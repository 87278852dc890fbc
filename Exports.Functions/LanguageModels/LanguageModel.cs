using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Azure.Core;
using Exports.Functions.Jobs;
using Exports.Functions.LanguageModels;
using Exports.Quoting;
using Microsoft.Extensions.AI;

namespace Exports.Functions.Models;

/// <summary>The seller's language model, for a job's step. It gives a whole answer of the type asked for, or throws.</summary>
public sealed class LanguageModel
{
    private const string AzureScope = "https://cognitiveservices.azure.com/.default";

    private static readonly JsonSerializerOptions Strict = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    private readonly ModelSettings settings;
    private readonly IHttpClientFactory clients;
    private readonly TokenCredential identity;

    internal LanguageModel(ModelSettings settings, IHttpClientFactory clients, TokenCredential identity)
    {
        this.settings = settings;
        this.clients = clients;
        this.identity = identity;
    }

    /// <param name="material">Users' text and pictures. They are kept apart from the instructions.</param>
    /// <exception cref="InputException">The material was filtered, or its answer is too long.</exception>
    /// <exception cref="JobFaultException">The model is down, or wrongly set up.</exception>
    public async Task<T> AskAsync<T>(
        string instructions,
        IEnumerable<AIContent> material,
        CancellationToken cancellation
    )
    {
        var options = new ChatOptions
        {
            MaxOutputTokens = settings.MaxOutputTokens,
            ResponseFormat = ChatResponseFormat.ForJsonSchema<T>(Strict),
            AdditionalProperties = new() { ["strict"] = true },
        };
        var answer = await SendAsync(
            [new(ChatRole.System, instructions), new(ChatRole.User, [.. material])],
            options,
            cancellation
        );
        if (answer.FinishReason == ChatFinishReason.Length)
        {
            throw new InputException(
                "tooComplex",
                "A page holds more than can be read from it at once. Send it as a spreadsheet, or in smaller parts."
            );
        }

        // A model's own refusal comes as an error among the contents.
        if (
            answer.FinishReason == ChatFinishReason.ContentFilter
            || answer.Messages.Any(message => message.Contents.OfType<ErrorContent>().Any())
        )
        {
            throw Filtered();
        }

        try
        {
            return JsonSerializer.Deserialize<T>(answer.Text, Strict) ?? throw Malformed();
        }
        catch (JsonException)
        {
            throw Malformed();
        }
    }

    // Asking again would be paid for, and a server that ignores the schema goes on ignoring it.
    internal static JobFaultException Malformed() =>
        Fault("Its answer does not follow the schema. Check that the model has structured outputs.", needsRepair: true);

    private static InputException Filtered() =>
        new("contentFiltered", "The language model declined to read the file. Send it as a spreadsheet, or as text.");

    private static JobFaultException Fault(string detail, bool needsRepair = false, TimeSpan? retryAfter = null) =>
        new("modelUnavailable", "The file could not be read just now.", $"The language model: {detail}")
        {
            NeedsRepair = needsRepair,
            RetryAfter = retryAfter,
        };

    private static Exception Explain(ClientResultException refusal)
    {
        var response = refusal.GetRawResponse();
        if (
            refusal.Status == 400
            && $"{response?.Content}" is var body
            && (
                body.Contains("content_filter", StringComparison.Ordinal)
                || body.Contains("content_policy", StringComparison.Ordinal)
            )
        )
        {
            return Filtered();
        }

        var wait =
            response?.Headers.TryGetValue("Retry-After", out var given) == true && int.TryParse(given, out var seconds)
                ? TimeSpan.FromSeconds(seconds)
                : (TimeSpan?)null;
        return Fault(
            refusal.Status == 0 ? "It could not be reached." : $"It answered {refusal.Status}.",
            refusal.Status is >= 300 and < 500 and not (408 or 429),
            wait
        );
    }

    private async Task<ChatResponse> SendAsync(
        ChatMessage[] messages,
        ChatOptions options,
        CancellationToken cancellation
    )
    {
        var key = settings.Key
            ?? (await identity.GetTokenAsync(new TokenRequestContext([AzureScope]), cancellation)).Token;
        using var http = clients.CreateClient(nameof(LanguageModel));

        // The client's own retries sleep through Retry-After, which can be a day. The job's back-off holds no worker.
        var connection = new OpenAI.OpenAIClientOptions
        {
            Endpoint = settings.Endpoint,
            Transport = new HttpClientPipelineTransport(http),
            RetryPolicy = new ClientRetryPolicy(maxRetries: 0),
            NetworkTimeout = settings.Timeout,
        };
        using var client = new OpenAI.Chat.ChatClient(
            settings.Name,
            new ApiKeyCredential(key),
            connection
        ).AsIChatClient();
        try
        {
            return await client.GetResponseAsync(messages, options, cancellation);
        }
        catch (ClientResultException refusal)
        {
            throw Explain(refusal);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Fault("It did not answer in time.");
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            throw Malformed();
        }
    }
}
