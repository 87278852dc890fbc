using System.Collections.Concurrent;
using System.Security.Cryptography;
using Exports.Local;
using Microsoft.AspNetCore.Http;

namespace Exports.Benchmarks;

/// <summary>Two hosts on one Azurite are killed again and again while pricing and mail fail, and every job is then accounted for.</summary>
internal sealed class CrashRun(bool withWebhook) : IAsyncDisposable
{
    private const int Jobs = 1000;
    private const int Kills = 30;
    private const double FailureRate = 0.2;

    private readonly RunningApp?[] hosts = new RunningApp?[2];
    private readonly ConcurrentDictionary<string, ConcurrentQueue<byte[]>> mailed = [];
    private readonly ECDsa webhookKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private int kills;

    /// <returns>Whether no job was lost, wrong or unmailed.</returns>
    public async Task<bool> RunAsync()
    {
        await using var azurite = await Azurite.StartAsync(folder: null);
        await using var pricing = await Peer.StartAsync(call => Flaky(() => Peer.Prices(call)));
        await using var sendGrid = await Peer.StartAsync(call => Flaky(() => Receive(call)));
        Dictionary<string, string> settings = new()
        {
            ["Pricing__Source"] = "http",
            ["Pricing__Url"] = pricing.Url,
            ["SendGrid__ApiKey"] = "SG.any",
            ["SendGrid__BaseUrl"] = sendGrid.Url,
            ["SendGrid__WebhookPublicKey"] = withWebhook ? Convert.ToBase64String(webhookKey.ExportSubjectPublicKeyInfo()) : "",
            ["SendGrid__SettleWindow"] = "00:01:00",
            ["Retry__BaseDelay"] = "00:00:01",
        };
        async Task Start(int host) => hosts[host] = await RunningApp.StartAsync(settings, azurite.ConnectionString());
        await Start(0);
        await Start(1);

        var (clock, ids) = (Stopwatch.StartNew(), new string[Jobs]);
        await Task.WhenAll(
            KillAsync(Start),
            Parallel.ForAsync(0, Jobs, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (number, _) =>
                ids[number] = await SubmitAsync(number)
            )
        );
        var replayed = await SettleAsync();

        var ops = hosts[0]!.Operator;
        var outcomes = new (bool Lost, bool Wrong, int Mails, double? Recovery)[Jobs];
        await Parallel.ForAsync(0, Jobs, async (number, _) => outcomes[number] = await InspectAsync(ops, ids[number], number));
        var (lost, wrong, unmailed) = (outcomes.Count(job => job.Lost), outcomes.Count(job => job.Wrong), outcomes.Count(job => job.Mails == 0));
        Console.WriteLine(
            $"""
            {Jobs} jobs, {kills} kills, {clock.Elapsed.TotalSeconds:N0} s, Event Webhook {(withWebhook ? "on" : "off")}
            lost {lost}, wrong {wrong}, unmailed {unmailed}, mailed twice {outcomes.Count(job => job.Mails > 1)}, made twice {mailed.Keys.Except(
                ids
            ).Count()}
            {outcomes.Count(job => job.Recovery is not null)} were running when their worker died; they ran again after {Percentile(
                [.. outcomes.Select(job => job.Recovery).OfType<double>()],
                50
            ):N0} s (median), {outcomes.Max(job => job.Recovery):N0} s at most; {replayed} dead letters replayed
            """
        );
        await DisposeAsync();
        return lost + wrong + unmailed == 0;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var (place, host) in hosts.Index().Where(entry => entry.Item is not null))
        {
            hosts[place] = null;
            await host!.DisposeAsync();
        }
    }

    // Late as well as unreliable, so that kills land in the middle of calls.
    private static async Task<IResult> Flaky(Func<IResult> answer)
    {
        var result = Random.Shared.NextDouble() < FailureRate ? Results.StatusCode(Random.Shared.GetItems([429, 500, 503], 1)[0]) : answer();
        await Task.Delay(Random.Shared.Next(20, 200));
        return result;
    }

    private IResult Receive(Call call)
    {
        var id = call.Json.Text("custom_args.jobId");
        if (call.Json.TryGetProperty("attachments", out var files))
        {
            mailed.GetOrAdd(id, _ => []).Enqueue(SHA256.HashData(files[0].At("content").GetBytesFromBase64()));
        }

        _ = withWebhook ? ReportDeliveryAsync(id) : null;
        return Results.Accepted();
    }

    private async Task ReportDeliveryAsync(string id)
    {
        await Task.Delay(1000);
        var (body, timestamp) = (
            JsonSerializer.Serialize(new[] { new { @event = "delivered", jobId = id } }),
            $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}"
        );
        byte[] signature;
        lock (webhookKey)
        {
            signature = webhookKey.SignData(
                Encoding.UTF8.GetBytes(timestamp + body),
                HashAlgorithmName.SHA256,
                DSASignatureFormat.Rfc3279DerSequence
            );
        }

        await InsistAsync(204, host =>
            host.As(null)
                .PostAsync(
                    "/api/mail/events",
                    new StringContent(body)
                    {
                        Headers =
                        {
                            { "X-Twilio-Email-Event-Webhook-Timestamp", timestamp },
                            { "X-Twilio-Email-Event-Webhook-Signature", Convert.ToBase64String(signature) },
                        },
                    }
                )
        );
    }

    // Each kill waits for a few seconds' worth of jobs to be let in, so that it finds some running.
    private async Task KillAsync(Func<int, Task> start)
    {
        while (kills < Kills)
        {
            await Task.Delay(Random.Shared.Next(800, 2000));
            var place = Random.Shared.Next(2);
            var victim = hosts[place]!;
            hosts[place] = null;
            victim.Host.Kill();
            await victim.DisposeAsync();
            await start(place);
            Interlocked.Increment(ref kills);
        }
    }

    private async Task<string> SubmitAsync(int number)
    {
        await Wait.UntilAsync(() => number < (kills + 1) * Jobs / Kills, 600);
        var answer = await InsistAsync(202, host =>
            host.Shop.With("Idempotency-Key", $"job-{number}")
                .PostAsync("/api/quotes", ApiClient.Form($"sku,qty\nA,{number + 1}\nB,1\nX-1,1", new { email = "buyer@example.com" }))
        );
        return answer.Json(202).Text("id");
    }

    /// <summary>Tries either host until one gives the answer wanted, as a caller behind a load balancer would.</summary>
    private async Task<Answer> InsistAsync(int status, Func<RunningApp, Task<Answer>> call) =>
        (
            await Wait.ForAsync(
                async () =>
                {
                    try
                    {
                        return hosts[Random.Shared.Next(2)] is { } host ? await call(host) : null;
                    }
                    catch (HttpRequestException)
                    {
                        return null;
                    }
                },
                answer => answer?.Status == status
            )
        )!;

    /// <returns>How many dead letters had to be replayed.</returns>
    private async Task<int> SettleAsync()
    {
        var (ops, replayed, waited) = (hosts[0]!.Operator, 0, Stopwatch.StartNew());
        while (
            await ops.ReadAsync("/api/operations/overview") is var now
            && $"{now.Text("openJobs")}{now.Text("deadLetters")}" != "00"
            && waited.Elapsed.TotalMinutes < 10
        )
        {
            replayed += (await ops.PostAsync("/api/operations/dead-letters/replay")).Json().At("replayed").GetInt32();
            await Task.Delay(3000);
        }

        return replayed;
    }

    private async Task<(bool Lost, bool Wrong, int Mails, double? Recovery)> InspectAsync(ApiClient ops, string id, int number)
    {
        var mails = mailed.GetValueOrDefault(id) ?? [];
        if (await ops.GetAsync($"/api/jobs/{id}") is not { Status: 200 } found || found.Json().Text("status") != "succeeded")
        {
            return (true, false, mails.Count, null);
        }

        var (quote, pdf) = (await ops.ReadAsync($"/api/quotes/{id}"), SHA256.HashData((await ops.GetAsync($"/api/quotes/{id}/pdf")).Body));
        var right =
            quote.Text("total") == $"{2 * (number + 2)}.00" && quote.Each("unpriced", "sku") is ["X-1"] && mails.All(mail => mail.SequenceEqual(pdf));

        // From the last thing that the dead worker wrote to the next start, which is no less than the time since the kill.
        var history = found
            .Json()
            .At("history")
            .EnumerateArray()
            .Where(entry => !entry.Text("what").StartsWith("mail", StringComparison.Ordinal))
            .ToList();
        var recoveries = history
            .Index()
            .Where(entry =>
                entry.Item.ToString().Contains("workerLost", StringComparison.Ordinal) && history[entry.Index + 1].Text("what") == "started"
            )
            .Select(
                double? (entry) => (history[entry.Index + 1].At("at").GetDateTime() - history[entry.Index - 1].At("at").GetDateTime()).TotalSeconds
            );
        return (false, !right, mails.Count, recoveries.Max());
    }
}
