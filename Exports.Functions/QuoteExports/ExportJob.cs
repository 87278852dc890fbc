using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteExports;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Reports;

/// <summary>A quote that an export will hold.</summary>
public sealed record ChosenQuote(string Id, string? Customer, string? Reference, QuoteSummary Summary, StoredFile File)
{
    public string? State { get; init; }
}

public sealed record ExportSummary(ExportFormat Format, int Quotes, long Lines)
{
    /// <summary>Quotes that match and were left out, since they had no price yet.</summary>
    public int NotYetPriced { get; init; }

    /// <summary>Quotes that retention removed while the export was made.</summary>
    public int Gone { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Many quotes in one file, which streams to storage as it is written.</summary>
public sealed class ExportJob(
    JobFinder finder,
    JobStore store,
    JobBlobs blobs,
    QuoteLedger ledger,
    MailSender mail,
    TimeProvider clock
) : IJobKind
{
    public const string Kind = "export";

    // A schedule's period may end just as a quote comes in.
    private static readonly TimeSpan LongestWaitForQuotes = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(30);

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps =>
        [
            new("select", SelectAsync),
            new("write", WriteAsync),
            mail.StepFor(run => Task.FromResult(LetterFor(run)), attach: job => job.Input.As<ExportRequest>().File),
        ];

    private async Task SelectAsync(JobRun run)
    {
        var now = clock.GetUtcNow();
        if (
            run.Input<ExportRequest>() is { Title: not null, Filter: { } period }
            && now < run.Job.CreatedAt + LongestWaitForQuotes
            && await HasOpenQuotesAsync(period)
        )
        {
            throw new JobWaitException(now + BetweenLooks);
        }

        await GatherAsync(run);
    }

    private async Task<bool> HasOpenQuotesAsync(JobFilter period)
    {
        var pages = await Task.WhenAll(
            new[] { JobStatus.Queued, JobStatus.Running }.Select(status =>
                finder.ListAsync(period with { Kind = QuoteJob.Kind, Status = status }, 20)
            )
        );
        return pages.Any(page => page.Items.Any(job => !job.Files.ContainsKey(QuoteJob.QuoteFile)));
    }

    private async Task<Gathering> GatherAsync(JobRun run)
    {
        var request = run.Input<ExportRequest>();
        var gathering = await new QuoteGatherer(run, finder, store, blobs, ledger).GatherAsync();
        run.RecordWithStep(job => job with { IsWithheld = gathering.HasWithheld });
        run.SetResult(
            new ExportSummary(request.Format, gathering.Quotes, gathering.Lines)
            {
                NotYetPriced = gathering.NotYetPriced.Count,
                Gone = gathering.Gone,
                Warnings = [.. Omissions(gathering, isScheduled: request.Title is not null)],
            }
        );
        return gathering;
    }

    private static IEnumerable<string> Omissions(Gathering gathering, bool isScheduled)
    {
        if (gathering.NotYetPriced is [_, ..] ids)
        {
            var later = isScheduled ? " Each will be in this schedule's first export after it has been priced." : "";
            var numbers = Wording.QuotedList(ids.Select(quoteId => QuoteNumbers.Of(quoteId)));
            yield return $"Left out, as not yet priced or released: {Wording.Count(ids.Count, "quote")} ({numbers}).{later}";
        }

        if (gathering.Gone > 0)
        {
            yield return $"Left out, as no longer kept: {Wording.Count(gathering.Gone, "quote")}.";
        }
    }

    // It gathers too, which finds that done unless the first release began the export.
    private async Task WriteAsync(JobRun run)
    {
        var request = run.Input<ExportRequest>();
        var gathering = await GatherAsync(run);
        run.Report(0, gathering.Lines);
        await run.StreamAsync(
            request.File,
            output =>
                request.Format == ExportFormat.Csv
                    ? ExportWriter.WriteCsvAsync(LinesAsync(run, gathering), output)
                    : ExportWriter.WriteWorkbookAsync(QuotesAsync(run, gathering), LinesAsync(run, gathering), output),
            FormattableString.Invariant($"quotes-{run.Job.NotBefore:yyyy-MM-dd}.{request.Format.Name()}")
        );
    }

    private async IAsyncEnumerable<ChosenQuote> QuotesAsync(JobRun run, Gathering gathering)
    {
        foreach (var part in gathering.Parts)
        {
            foreach (var quote in await blobs.ReadJsonAsync<List<ChosenQuote>>(part.Quotes, run.Cancellation))
            {
                yield return quote;
            }
        }
    }

    private async IAsyncEnumerable<(ChosenQuote, QuoteLine)> LinesAsync(JobRun run, Gathering gathering)
    {
        var done = 0L;
        var garbage = new Garbage();
        foreach (var part in gathering.Parts)
        {
            garbage.CollectIfMuch();
            var quotes = await blobs.ReadJsonAsync<List<ChosenQuote>>(part.Quotes, run.Cancellation);
            foreach (
                var (chosen, body) in quotes.Zip(
                    await blobs.ReadJsonAsync<List<LinesOnly>>(part.Bodies, run.Cancellation)
                )
            )
            {
                foreach (var line in body.Lines)
                {
                    yield return (chosen, line);
                    run.Report(++done, gathering.Lines);
                }

                foreach (var line in (body.Charges ?? []).SelectMany(charge => charge.AsLines()))
                {
                    yield return (chosen, line);
                }
            }
        }
    }

    private static Letter LetterFor(JobRun run)
    {
        var summary = run.Job.Result!.Value.As<ExportSummary>();
        var title = run.Input<ExportRequest>().Title ?? "Your export of quotes";
        return new Letter(
            title,
            title,
            [
                $"It holds {Wording.Count(summary.Quotes, "quote")} with {Wording.Count(summary.Lines, "line")}.",
                .. summary.Warnings,
            ],
            [new("Job", run.Job.Id)]
        );
    }

    private sealed record LinesOnly(List<QuoteLine> Lines, List<Charge>? Charges);
}
