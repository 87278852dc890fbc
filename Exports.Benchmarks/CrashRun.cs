using System.Collections.Concurrent;
using System.Security.Cryptography;
using Exports.Local;
using Microsoft.AspNetCore.Http;

namespace Exports.Benchmarks;

/// <param name="Recoveries">Seconds until each job that lost its worker ran again.</param>
internal sealed record CrashTally(
    int Jobs,
    int Kills,
    int Lost,
    int Wrong,
    int Unmailed,
    int MailedTwice,
    int MadeTwice,
    int Replayed,
    double[] Recoveries
)
{
    public bool Holds => Lost + Wrong + Unmailed + MadeTwice == 0;

    public static string Describe(List<CrashTally> rounds)
    {
        double[] recoveries = [.. rounds.SelectMany(round => round.Recoveries).DefaultIfEmpty()];
        return $"{rounds.Sum(round => round.Jobs)} jobs, {rounds.Sum(round => round.Kills)} kills\n"
            + $"lost {rounds.Sum(round => round.Lost)}, wrong {rounds.Sum(round => round.Wrong)}, unmailed {rounds.Sum(round => round.Unmailed)}, "
            + $"mailed twice {rounds.Sum(round => round.MailedTwice)}, made twice {rounds.Sum(round => round.MadeTwice)}\n"
            + $"{recoveries.Length} were running when their worker died; they ran again after {Percentile(recoveries, 50):N0} s (median), "
            + $"{recoveries.Max():N0} s at most; {rounds.Sum(round => round.Replayed)} dead letters replayed";
    }
}

/// <summary>Two hosts on one Azurite are killed again and again while pricing and mail fail, and every job is then accounted for.</summary>
internal sealed class CrashRun(bool withWebhook, bool withOutage) : IAsyncDisposable
{
    private const int Jobs = 1000;
    private const int Kills = 15;
    private const double FailureRate = 0.2;

    private readonly RunningApp?[] hosts = new RunningApp?[2];
    private readonly ConcurrentDictionary<string, ConcurrentQueue<byte[]>> mailed = [];
    private readonly ECDsa webhookKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("exports-");
    private int kills;
    private Azurite? azurite;

    /// <summary>Each round has its own storage, since Azurite slows with every row that it holds. The first has the outage.</summary>
    /// <returns>Whether no job was lost, wrong or unmailed.</returns>
    public static async Task<bool> RunAsync(int rounds, bool withWebhook)
    {
        var tallies = new List<CrashTally>();
        var clock = Stopwatch.StartNew();
        while (tallies.Count < rounds)
        {
            await using var round = new CrashRun(withWebhook, withOutage: tallies.Count == 0);
            tallies.Add(await round.RunAsync());
            Console.WriteLine(
                $"After {clock.Elapsed.TotalSeconds:N0} s, Event Webhook {(withWebhook ? "on" : "off")}: {CrashTally.Describe(tallies)}"
            );
        }

        return tallies.TrueForAll(tally => tally.Holds);
    }

    private async Task<CrashTally> RunAsync()
    {
        azurite = await Azurite.StartAsync(withOutage ? data.FullName : null);
        await using var pricing = await Peer.StartAsync(call => Flaky(() => Peer.Prices(call)));
        await using var sendGrid = await Peer.StartAsync(call => Flaky(() => Receive(call)));
        Dictionary<string, string> settings = new()
        {
            ["Pricing__Source"] = "http",
            ["Pricing__Url"] = pricing.Url,
            ["SendGrid__ApiKey"] = "SG.any",
            ["SendGrid__BaseUrl"] = sendGrid.Url,
            ["SendGrid__WebhookPublicKey"] = withWebhook
                ? Convert.ToBase64String(webhookKey.ExportSubjectPublicKeyInfo())
                : "",
            ["SendGrid__SettleWindow"] = "00:01:00",
            ["SendGrid__InboundPassword"] = ParsedMail.Password,
            ["Retry__BaseDelay"] = "00:00:01",
        };
        async Task Start(int host) => hosts[host] = await RunningApp.StartAsync(settings, azurite.ConnectionString());
        await Start(0);
        await Start(1);

        await InsistAsync(200, host =>
            host.Sales.SendAsync("PUT", "/api/customers/buyers", new { contacts = (string[])["@buyers.example"] })
        );
        var ids = new string[Jobs];
        await Task.WhenAll(
            KillAsync(Start),
            Parallel.ForAsync(0, Jobs, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (number, _) =>
                ids[number] = await SubmitAsync(number)
            )
        );
        var replayed = await SettleAsync();

        var ops = hosts[0]!.Operator;
        foreach (var number in Enumerable.Range(0, Jobs).Where(IsByMail))
        {
            ids[number] = (await ops.ReadAsync($"/api/jobs/{ids[number]}")).At("result")
                is { ValueKind: JsonValueKind.Object } sorted
                ? sorted.Text("quoteId")
                : "lost";
        }

        var outcomes = new (bool Lost, bool Wrong, int Mails, double? Recovery)[Jobs];
        await Parallel.ForAsync(0, Jobs, async (number, _) =>
            outcomes[number] = await InspectAsync(ops, ids[number], number)
        );
        await StopHostsAsync();
        return new(
            Jobs,
            kills,
            outcomes.Count(job => job.Lost),
            outcomes.Count(job => job.Wrong),
            outcomes.Count(job => job.Mails == 0),
            outcomes.Count(job => job.Mails > 1),
            mailed.Keys.Except(ids).Count(),
            replayed,
            [.. outcomes.Select(job => job.Recovery).OfType<double>()]
        );
    }

    public async ValueTask DisposeAsync()
    {
        await StopHostsAsync();
        await (azurite?.DisposeAsync() ?? default);
        data.Delete(recursive: true);
        webhookKey.Dispose();
    }

    private async Task StopHostsAsync()
    {
        foreach (var (place, host) in hosts.Index().Where(entry => entry.Item is not null))
        {
            hosts[place] = null;
            await host!.DisposeAsync();
        }
    }

    private static bool IsByMail(int number) => number % 5 == 0;

    // Late as well as unreliable, so that kills land in the middle of calls.
    private static async Task<IResult> Flaky(Func<IResult> answer)
    {
        var result =
            Random.Shared.NextDouble() < FailureRate
                ? Results.StatusCode(Random.Shared.GetItems([429, 500, 503], 1)[0])
                : answer();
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
        var body = JsonSerializer.Serialize(new[] { new { @event = "delivered", jobId = id } });
        var timestamp = $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}";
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
            if (withOutage && kills == Kills / 3)
            {
                await azurite!.DisposeAsync();
                await Task.Delay(TimeSpan.FromMinutes(1));
                azurite = await azurite.StartAgainAsync();
            }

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
        if (IsByMail(number))
        {
            var mail = new ParsedMail($"buyer{number}@buyers.example")
            {
                Files = { ["order.csv"] = Encoding.UTF8.GetBytes($"sku,qty\nA,{number + 1}\nB,1") },
            };
            return (await InsistAsync(200, host => mail.PostAsync(host))).Json().Text("id");
        }

        var answer = await InsistAsync(202, host =>
            host.Shop.With("Idempotency-Key", $"job-{number}")
                .PostAsync(
                    "/api/quotes",
                    ApiClient.Form($"sku,qty\nA,{number + 1}\nB,1\nX-1,1", new { email = "buyer@example.com" })
                )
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
                answer => answer?.Status == status,
                seconds: 300
            )
        )!;

    /// <returns>How many dead letters had to be replayed.</returns>
    private async Task<int> SettleAsync()
    {
        var ops = hosts[0]!.Operator;
        var replayed = 0;
        var waited = Stopwatch.StartNew();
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

    private async Task<(bool Lost, bool Wrong, int Mails, double? Recovery)> InspectAsync(
        ApiClient ops,
        string id,
        int number
    )
    {
        var mails = mailed.GetValueOrDefault(id) ?? [];
        if (
            await ops.GetAsync($"/api/jobs/{id}") is not { Status: 200 } found
            || found.Json().Text("status") != "succeeded"
        )
        {
            return (true, false, mails.Count, null);
        }

        var quote = await ops.ReadAsync($"/api/quotes/{id}");
        var pdf = SHA256.HashData((await ops.GetAsync($"/api/quotes/{id}/pdf")).Body);
        var right =
            quote.Text("total") == $"{2 * (number + 2)}.00"
            && string.Concat(quote.Each("unpriced", "sku")) == (IsByMail(number) ? "" : "X-1")
            && mails.All(mail => mail.SequenceEqual(pdf));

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
                entry.Item.ToString().Contains("workerLost", StringComparison.Ordinal)
                && history[entry.Index + 1].Text("what") == "started"
            )
            .Select(
                double? (entry) =>
                    (
                        history[entry.Index + 1].At("at").GetDateTime()
                        - history[entry.Index - 1].At("at").GetDateTime()
                    ).TotalSeconds
            );
        return (false, !right, mails.Count, recoveries.Max());
    }
}
