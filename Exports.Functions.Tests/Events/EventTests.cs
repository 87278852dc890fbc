using Azure.Core;
using Azure.Messaging;
using Exports.Functions.Jobs;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StandardWebhooks;

namespace Exports.Functions.Tests.Events;

public sealed class EventTests
{
    private static readonly string Secret = $"whsec_{Convert.ToBase64String("0123456789abcdef0123456789abcdef"u8)}";

    [Fact]
    public async Task Each_way_of_ending_sends_a_CloudEvent_that_the_Standard_Webhooks_library_accepts()
    {
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        await using var bench = await Workbench.StartAsync(Webhook(hook));

        // The library checks the timestamp against the real clock.
        bench.Clock.AdjustTime(DateTimeOffset.UtcNow);
        var succeeded = await bench.RunAsync();
        await bench.RunAsync(Workbench.Quote("%PDF-"));
        await bench.Get<JobLifecycle>().CancelAsync(await bench.SubmitAsync());
        await bench.SettleAsync();

        var events = hook.Calls.Select(call => CloudEvent.Parse(new BinaryData(call.Body))!).ToList();
        Assert.Equal(
            ["exports.job.succeeded", "exports.job.failed", "exports.job.cancelled"],
            events.Select(cloudEvent => cloudEvent.Type)
        );
        Assert.Equal(succeeded.Id, hook.Calls.First().Json.Text("data.id"));
        Assert.Equal("order.pdf", hook.Calls.First().Json.Text("data.files.0.name"));
        Assert.All(hook.Calls, call =>
        {
            var headers = new HeaderDictionary(
                call.Headers.ToDictionary(
                    header => header.Key,
                    header => new Microsoft.Extensions.Primitives.StringValues(header.Value),
                    StringComparer.OrdinalIgnoreCase
                )
            );
            new StandardWebhook(Secret).Verify(call.Body, headers);
            Assert.Throws<StandardWebhooks.Diagnostics.WebhookVerificationException>(() =>
                new StandardWebhook(Secret).Verify(call.Body + " ", headers)
            );
        });
    }

    [Fact]
    public async Task A_failing_receiver_is_retried_on_its_own_with_a_stable_id_and_ends_in_the_dead_letters()
    {
        await using var hook = await Peer.StartAsync(_ => Results.Redirect("/elsewhere"));
        await using var healthy = await Peer.StartAsync(_ => Results.Ok());
        await using var bench = await Workbench.StartAsync(
            new(Webhook(hook)) { ["Webhooks:other:Url"] = healthy.Url, ["Webhooks:other:Secret"] = Secret }
        );

        var job = await bench.RunAsync();

        var letter = Assert.Single(await bench.DeadLettersAsync());
        Assert.Equal(JobStatus.Succeeded, job.Status);
        Assert.Equal(job.CreatedAt, job.EndedAt);
        Assert.Equal(job.Id, letter.ParentId);
        Assert.Equal(5, hook.Calls.Count);
        Assert.Single(healthy.Calls);

        hook.AnswerWith(_ => Results.Ok());
        await bench.Get<JobLifecycle>().ReplayAsync(letter);
        await bench.SettleAsync();
        Assert.Equal(6, Assert.Single(hook.Calls.CountBy(call => (call.Headers["webhook-id"], call.Body))).Value);
    }

    [Theory]
    [InlineData("exports.job.*", 1)]
    [InlineData("exports.*", 2)]
    public async Task The_events_of_as_many_receivers_as_are_allowed_fit_in_the_jobs_transactions(
        string types,
        int each
    )
    {
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        await using var bench = await Workbench.StartAsync(
            Enumerable
                .Range(0, 20)
                .SelectMany(receiver => new Dictionary<string, string?>
                {
                    [$"Webhooks:erp{receiver}:Url"] = hook.Url,
                    [$"Webhooks:erp{receiver}:Secret"] = Secret,
                    [$"Webhooks:erp{receiver}:Types"] = types,
                })
                .ToDictionary()
        );

        var job = await bench.RunAsync(
            Workbench.Quote(email: null) with
            {
                Customer = "acme",
                Reference = "PO-1",
                IdempotencyKey = "1",
            }
        );

        Assert.Equal(JobStatus.Succeeded, job.Status);
        Assert.Equal(0, job.Failures);
        Assert.Equal(20 * each, hook.Calls.Count);
    }

    [Fact]
    public async Task Event_Grid_gets_the_event_through_its_real_client()
    {
        await using var topic = await Peer.StartAsync(_ => Results.StatusCode(503));
        await using var bench = await Workbench.StartAsync(
            new() { ["EventGrid:Endpoint"] = $"{topic.Url}/api/events", ["EventGrid:Key"] = "topic-key" }
        );
        topic.AnswerWith(_ => Results.StatusCode(topic.Calls.Count == 1 ? 503 : 200));

        var job = await bench.RunAsync();

        var call = topic.Calls.Last();
        Assert.Equal(2, topic.Calls.Count);
        Assert.Equal("topic-key", call.Headers["aeg-sas-key"]);
        Assert.Equal(job.Id, call.Json.Text("0.data.id"));
        Assert.Equal("exports.job.succeeded", call.Json.Text("0.type"));
        Assert.StartsWith("application/cloudevents-batch+json", call.Headers["Content-Type"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_webhook_can_carry_a_token_for_its_audience_instead()
    {
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        var identity = DelegatedTokenCredential.Create(
            (request, _) => new AccessToken($"for-{request.Scopes.Single()}", DateTimeOffset.MaxValue)
        );
        await using var bench = await Workbench.StartAsync(
            new() { ["Webhooks:erp:Url"] = hook.Url, ["Webhooks:erp:Audience"] = "api://erp" },
            services => services.AddSingleton(identity)
        );

        await bench.RunAsync();

        Assert.Equal("Bearer for-api://erp/.default", Assert.Single(hook.Calls).Headers["Authorization"]);
    }

    private static Dictionary<string, string?> Webhook(Peer hook) =>
        new() { ["Webhooks:erp:Url"] = hook.Url, ["Webhooks:erp:Secret"] = Secret };
}
