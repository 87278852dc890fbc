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
            Assert.True(
                mails.Count == 1
                    || (
                        mails.Count == 2
                        && broken.MailWasOut
                        && (
                            fault >= Fault.CrashBeforeTheCall
                            || broken.Call.Contains("/mail/send", StringComparison.Ordinal)
                        )
                    ),
                $"{broken}: {mails.Count} mails"
            );
            var pdf = await bench.Get<JobBlobs>().ReadAsync(job.Files[QuoteJob.PdfFile]);
            Assert.All(mails, mail => Assert.Equal(pdf, Convert.FromBase64String(mail.Attachments![0].Content!)));
        });

        Assert.Equal(14, calls);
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
        bench.Tap.Around = (call, proceed) =>
            call.Contains("/order.json", StringComparison.Ordinal)
                ? throw new RequestFailedException(503, "Injected.")
                : proceed();

        await bench.DeliverAsync(job);

        job = await bench.ReloadAsync(job);
        Assert.Equal(
            (JobStatus.Queued, Job.Upload, 0, 0),
            (job.Status, job.Files.Keys.Single(), job.DoneSteps.Count, bench.Mails.Count)
        );
        bench.Tap.Reset();
        await bench.SettleAsync();
        Assert.Equal((13m, 1), ((await bench.QuoteOfAsync(await bench.ReloadAsync(job))).Total, bench.Mails.Count));
    }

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
            var (seen, mailsBefore, crashes) = (0, bench.SendGrid.Calls.Count, fault >= Fault.CrashBeforeTheCall);
            BrokenCall? broken = null;
            bench.Tap.Around = async (call, proceed) =>
            {
                var number = Interlocked.Increment(ref seen);
                if (
                    number < target
                    || (number > target && !crashes)
                    || (number == target && fault is Fault.AfterTheCall or Fault.CrashAfterTheCall)
                )
                {
                    await proceed();
                }

                broken ??=
                    number == target ? new BrokenCall(number, call, bench.SendGrid.Calls.Count > mailsBefore) : null;
                if (number == target || (number > target && crashes))
                {
                    throw new RequestFailedException(503, "Injected.");
                }
            };
            var request = quote with { IdempotencyKey = $"call-{target}" };
            Job? accepted = null;
            var refusal = await Record.ExceptionAsync(async () => accepted = await bench.SubmitAsync(request));
            await bench.DrainAsync();
            bench.Tap.Reset();

            // A caller who got a 503 sends the request again.
            Assert.True(refusal is null || StorageAccount.IsOutage(refusal), $"{refusal}");
            accepted ??= await bench.SubmitAsync(request);
            await bench.SettleAsync();
            if (broken is null)
            {
                Assert.Equal(
                    target,
                    (await bench.Get<JobFinder>().ListAsync(new JobFilter(), 200)).Items.Count(job =>
                        job.UniqueKey is not null
                    )
                );
                return seen;
            }

            await check(await bench.ReloadAsync(accepted), broken);
        }
    }

    private sealed record BrokenCall(int Number, string Call, bool MailWasOut);
}
