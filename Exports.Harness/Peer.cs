using System.Collections.Concurrent;
using Exports.Local;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Exports.Harness;

public sealed record Call(string Path, Dictionary<string, string> Headers, string Body, HttpContext Context)
{
    public JsonElement Json => JsonElement.Parse(Body);
}

/// <summary>A loopback server that plays another service, and remembers what it was sent.</summary>
public sealed class Peer : IAsyncDisposable
{
    private WebApplication? server;

    public ConcurrentQueue<Call> Calls { get; } = [];

    /// <summary>Can be swapped while it runs.</summary>
    public required Func<Call, Task<IResult>> Answer { get; set; }

    public string Url => server!.Urls.Single();

    public static Task<Peer> StartAsync(Func<Call, IResult> answer) =>
        StartAsync(call => Task.FromResult(answer(call)));

    public static async Task<Peer> StartAsync(Func<Call, Task<IResult>> answer)
    {
        var peer = new Peer { Answer = answer };
        peer.server = await Loopback.StartAsync(0, app => app.Run(peer.HandleAsync));
        return peer;
    }

    /// <summary>The contract's JSON pricing: 2.00 USD for every SKU but those that begin with X.</summary>
    public static IResult Prices(Call call) =>
        Results.Json(
            new
            {
                prices = call
                    .Json.Each("lines", "sku")
                    .Where(sku => !sku.StartsWith('X'))
                    .Select(sku => new
                    {
                        sku,
                        unitPrice = "2.00",
                        currency = "USD",
                        description = $"Part {sku}",
                    }),
            }
        );

    public void AnswerWith(Func<Call, IResult> answer) => Answer = call => Task.FromResult(answer(call));

    public ValueTask DisposeAsync() => server!.DisposeAsync();

    private async Task HandleAsync(HttpContext context)
    {
        var body =
            context.Request.Headers.ContentEncoding == "gzip"
                ? new System.IO.Compression.GZipStream(
                    context.Request.Body,
                    System.IO.Compression.CompressionMode.Decompress
                )
                : context.Request.Body;
        using var reader = new StreamReader(body);
        var headers = context.Request.Headers.ToDictionary(
            header => header.Key,
            header => header.Value.ToString(),
            StringComparer.OrdinalIgnoreCase
        );
        var call = new Call(context.Request.Path, headers, await reader.ReadToEndAsync(), context);
        Calls.Enqueue(call);
        await (await Answer(call)).ExecuteAsync(context);
    }
}
