using Azure.Core;
using Azure.Core.Pipeline;

namespace Exports.Harness;

/// <summary>Sits around every real storage and outgoing HTTP call, so that a test can count, hold or break them.</summary>
public sealed class CallTap : HttpPipelinePolicy
{
    /// <summary>Given the call's method and address, and the call itself to make or not.</summary>
    public Func<string, Func<Task>, Task> Around { get; set; } = (_, call) => call();

    public void Reset() => Around = (_, call) => call();

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
        await Around($"{message.Request.Method} {message.Request.Uri.ToUri().PathAndQuery}", async () =>
            await ProcessNextAsync(message, pipeline)
        );

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
        ProcessNext(message, pipeline);

    public DelegatingHandler NewHandler() => new Handler(this);

    private sealed class Handler(CallTap tap) : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            HttpResponseMessage? response = null;
            try
            {
                await tap.Around($"{request.Method} {request.RequestUri!.AbsolutePath}", async () =>
                    response = await base.SendAsync(request, cancellationToken)
                );
                return response!;
            }
            catch (Azure.RequestFailedException injected)
            {
                throw new HttpRequestException(injected.Message);
            }
        }
    }
}
