using Azure;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Jobs;

/// <summary>The promise, checked with each storage and mail call failing in turn.</summary>
public sealed class FaultAtEveryCallTests
{
    public enum Fault
    {
        BeforeTheCall,
        AfterTheCall,

        /// <summary>No later call of that worker gets through either, so no catch block can tidy up.</summary>
        CrashBeforeTheCall,
        CrashAfterTheCall,
    }

    public static TheoryData<Fault> Faults => [.. Enum.GetValues<Fault>()];

    [Theory, MemberData(nameof(Faults))]
    public async Task An_accepted_quote_ends_in_one_right_result_and_its_mail(Fault fault)
    {
        await using var bench = await Workbench.StartAsync();
        await bench.RunAsync();

        var calls = await WithEachCallFailingAsync(bench, Workbench.Quote(), fault, async (job, broken) =>
        {
            var mails = bench.Mails.Where(mail => mail.CustomArgs!["jobId"] == job.Id).ToList();
            Assert.True(job.Status == JobStatus.Succeeded, $"{broken}: {Json.Write(job.History)}");
            Assert.Equal(13m, (await bench.QuoteOfAsync(job)).Total);
            Assert.Equal(QuoteState.Open, (await bench.Get<QuoteLedger>().StoredAsync(job.Id))?.Latest.State);

            // The stated window: SendGrid took the mail, and the worker died or lost the answer before recording it.
            var mayBeTwice = broken.MailWasOut && (IsCrash(fault) || broken.IsMail);
            Assert.True(mails.Count == 1 || (mails.Count == 2 && mayBeTwice), $"{broken}: {mails.Count} mails");
            var pdf = await bench.Get<JobBlobs>().ReadAsync(job.Files[QuoteJob.PdfFile]);
            Assert.All(mails, mail => Assert.Equal(pdf, Convert.FromBase64String(mail.Attachments![0].Content!)));
        });

        Assert.Equal(15, calls);
    }

    [Theory, MemberData(nameof(Faults))]
    public async Task A_job_that_cannot_succeed_ends_as_a_dead_letter_with_its_customer_told_and_its_event_sent(
        Fault fault
    )
    {
        await using var pricing = await Peer.StartAsync(_ => Results.BadRequest());
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        await using var bench = await Workbench.StartAsync(
            new()
            {
                ["Pricing:Source"] = "http",
                ["Pricing:Url"] = pricing.Url,
                ["Retry:MaxAttempts"] = "3",
                ["Retry:BaseDelay"] = "00:00:00",
                ["Webhooks:erp:Url"] = hook.Url,
                ["Webhooks:erp:Secret"] = $"whsec_{new string('A', 32)}",
            }
        );

        await WithEachCallFailingAsync(bench, Workbench.Quote(), fault, async (job, broken) =>
        {
            Assert.True(
                (await bench.DeadLettersAsync()).Exists(dead => dead.Id == job.Id),
                $"{broken}: {Json.Write(job.History)}"
            );
            Assert.True(
                bench.Mails.Exists(mail => mail.Body("text/plain")!.Contains(job.Id, StringComparison.Ordinal)),
                $"{broken}: no notice"
            );
            Assert.Single(
                hook.Calls.Where(call => call.Json.Text("data.id") == job.Id)
                    .Select(call => call.Json.Text("id"))
                    .Distinct()
            );
        });
    }

    [Fact]
    public async Task While_a_quotes_files_cannot_be_stored_its_attempt_fails_and_its_row_names_none_of_them()
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.SubmitAsync();
        bench.FailCallsContaining("/order.json");

        await bench.DeliverAsync(job);

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Queued, job.Status);
        Assert.Equal(Job.Upload, job.Files.Keys.Single());
        Assert.Empty(job.DoneSteps);
        Assert.Empty(bench.Mails);
        bench.Tap.Reset();
        await bench.SettleAsync();
        Assert.Equal(13m, (await bench.QuoteOfAsync(await bench.ReloadAsync(job))).Total);
        Assert.Single(bench.Mails);
    }

    private static bool IsCrash(Fault fault) => fault is Fault.CrashBeforeTheCall or Fault.CrashAfterTheCall;

    /// <summary>Runs the job once for each call that it makes, with that call broken.</summary>
    /// <returns>How many calls a job makes.</returns>
    private static async Task<int> WithEachCallFailingAsync(
        Workbench bench,
        NewJob quote,
        Fault fault,
        Func<Job, BrokenCall, Task> check
    )
    {
        for (var target = 1; ; target++)
        {
            var breaker = new CallBreaker(bench, fault, target);
            var request = quote with { IdempotencyKey = $"call-{target}" };

            // Each job then reads the pause switch anew, so that each makes the same calls.
            bench.Clock.Advance(TimeSpan.FromSeconds(1));
            bench.Tap.Around = breaker.AroundAsync;
            Job? accepted = null;
            var refusal = await Record.ExceptionAsync(async () => accepted = await bench.SubmitAsync(request));
            await bench.DrainAsync();
            bench.Tap.Reset();

            // A caller who got a 503 sends the request again.
            Assert.True(refusal is null || StorageAccount.IsOutage(refusal), $"{refusal}");
            accepted ??= await bench.SubmitAsync(request);
            await bench.SettleAsync();
            if (breaker.Broken is null)
            {
                var jobs = await bench.Get<JobFinder>().ListAsync(new JobFilter(), 200);
                Assert.Equal(target, jobs.Items.Count(job => job.UniqueKey is not null));
                return breaker.Calls;
            }

            await check(await bench.ReloadAsync(accepted), breaker.Broken);
        }
    }

    private sealed record BrokenCall(int Number, string Call, bool MailWasOut)
    {
        public bool IsMail => Call.Contains("/mail/send", StringComparison.Ordinal);
    }

    private sealed class CallBreaker(Workbench bench, Fault fault, int target)
    {
        private readonly int mailsBefore = bench.SendGrid.Calls.Count;
        private int calls;

        public int Calls => calls;

        /// <summary>Null if the job made fewer calls than the target.</summary>
        public BrokenCall? Broken { get; private set; }

        public async Task AroundAsync(string call, Func<Task> proceed)
        {
            var number = Interlocked.Increment(ref calls);
            var getsThrough = number < target || (number > target && !IsCrash(fault));
            if (getsThrough)
            {
                await proceed();
                return;
            }

            if (number == target)
            {
                if (fault is Fault.AfterTheCall or Fault.CrashAfterTheCall)
                {
                    await proceed();
                }

                Broken = new BrokenCall(number, call, MailWasOut: bench.SendGrid.Calls.Count > mailsBefore);
            }

            throw new RequestFailedException(503, "Injected.");
        }
    }
}
