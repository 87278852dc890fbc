using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Telemetry;

public sealed class TelemetryTests
{
    private const string TraceId = "4bf92f3577b34da6a3ce929d0e0e4736";

    [Fact]
    public async Task One_trace_covers_a_job_through_retries_poison_and_replay_and_nothing_private_is_sent()
    {
        await using var insights = await Peer.StartAsync(_ =>
            Results.Json(new { itemsReceived = 1, itemsAccepted = 1 })
        );
        await using var collector = await Peer.StartAsync(_ => Results.Ok());
        await using var pricing = await Peer.StartAsync(call => Results.BadRequest(call.Body));
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        await using var app = await RunningApp.StartAsync(
            new()
            {
                ["APPLICATIONINSIGHTS_CONNECTION_STRING"] =
                    $"InstrumentationKey={Guid.NewGuid()};IngestionEndpoint={insights.Url};LiveEndpoint={insights.Url}",
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url,
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
                ["Pricing__Source"] = "http",
                ["Pricing__Url"] = $"{pricing.Url}/prices?key=PRIVATE",
                ["Pricing__AuthHeader"] = "X-Key: PRIVATE",
                ["Retry__MaxAttempts"] = "2",
                ["SendGrid__InboundPassword"] = ParsedMail.Password,
                ["Webhooks__erp__Url"] = $"{hook.Url}/PRIVATE",
                ["Webhooks__erp__Secret"] = $"whsec_{new string('A', 32)}",
            }
        );
        List<JsonElement> Items() =>
            [
                .. insights
                    .Calls.Where(call => call.Path == "/v2/track")
                    .SelectMany(call => call.Body.Split('\n'))
                    .Select(line => JsonElement.Parse(line)),
            ];
        static string Describe(JsonElement item) =>
            item.Text("data.baseType") switch
            {
                "MetricData" => item.Text("data.baseData.metrics.0.name"),
                "MessageData" => item.Text("data.baseData.message"),
                "ExceptionData" => "exception",
                _ => item.Text("data.baseData.name"),
            };

        var id = await app
            .Shop.With("traceparent", $"00-{TraceId}-00f067aa0ba902b7-00")
            .SubmitAsync(
                "sku,qty\nPRIVATE-1,1",
                new { email = "PRIVATE@example.com", reference = "PRIVATE" },
                "PRIVATE.csv"
            );
        await app.Shop.FinishAsync(id, "failed");
        await app.MailToAsync("PRIVATE@example.com");
        pricing.AnswerWith(Peer.Prices);
        await app.Shop.PostAsync($"/api/jobs/{id}/retry");
        var job = await app.Shop.FinishAsync(id);
        await app.As(null).GetAsync(job.Text("files.0.url"));
        await app.Shop.FinishAsync(await app.Shop.SubmitAsync("sku,qty\n\"PRIVATE,1\n,PRIVATE"), "failed");
        Assert.Equal(403, (await new ParsedMail("PRIVATE@buyer.example").PostAsync(app, "PRIVATE")).Status);
        await Wait.UntilAsync(() =>
            Items().Select(Describe).ToList() is var names
            && names.Contains("exports.mail.refused")
            && names.Contains("exports.backlog.age_seconds")
            && names.Any(name => name.EndsWith("unclosedQuote", StringComparison.Ordinal))
        );

        var traced = Items()
            .Where(item =>
                item.At("tags").TryGetProperty("ai.operation.id", out var trace) && trace.ToString() == TraceId
            )
            .Select(Describe)
            .ToList();
        Assert.Equal(TraceId, job.Text("traceId"));
        Assert.Equal(
            "SubmitQuote 1, read 1, price 3, render 1, email 2, poison 1, deliver 2",
            string.Join(
                ", ",
                "SubmitQuote read price render email poison deliver"
                    .Split(' ')
                    .Select(name => $"{name} {traced.Count(span => span == name)}")
            )
        );
        Assert.Equal(3, traced.Count(name => name == $"POST {new Uri(pricing.Url).Authority}"));
        Assert.Equal(2, traced.Count(name => name == $"POST {new Uri(app.Host.Printed("Inbox")).Authority}"));
        Assert.All(pricing.Calls, call =>
            Assert.Contains(TraceId, call.Headers["traceparent"], StringComparison.Ordinal)
        );
        Assert.Contains($"Job {id} (quote) was accepted", traced);
        Assert.All(MetricNames(), name => Assert.Contains(name, Items().Select(Describe)));
        Assert.DoesNotMatch(
            $"PRIVATE|signature=|AccountKey|SG\\.local|{RunningApp.KeyOf("shop")}",
            string.Concat(insights.Calls.Concat(collector.Calls).Select(call => call.Body)) + app.Host.Output
        );
        Assert.All(insights.Calls, call => Assert.DoesNotContain("QuickPulse", call.Path, StringComparison.Ordinal));
        await Wait.UntilAsync(() =>
            collector.Calls.Any(call =>
                call.Path == "/v1/traces"
                && call.Body.Contains("render", StringComparison.Ordinal)
                && call.Body.Contains(id, StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public void The_SDK_is_the_major_version_that_the_worker_can_load() =>
        Assert.Equal(2, typeof(Microsoft.ApplicationInsights.TelemetryClient).Assembly.GetName().Version!.Major);

    /// <summary>The names that alerts and the workbook ask for.</summary>
    private static List<string> MetricNames()
    {
        var queries = string.Concat(Directory.GetFiles(Repository.PathOf("infra")).Select(File.ReadAllText));
        List<string> names =
        [
            .. System
                .Text.RegularExpressions.Regex.Matches(queries, "\"(exports\\.[a-z_.]+)\"")
                .Select(match => match.Groups[1].Value)
                .Distinct(),
        ];
        Assert.Equal(7, names.Count);
        return names;
    }
}
