using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Reports;

/// <summary>A quote that an export will hold.</summary>
public sealed record ChosenQuote(string Id, string? Customer, string? Reference, QuoteSummary Summary, StoredFile File);

public sealed record ExportSummary(ExportFormat Format, int Quotes, long Lines);

/// <summary>Many quotes in one file. One quote is in memory at a time, and the file streams to storage as it is written.</summary>
public sealed class ExportJob(JobFinder finder, JobStore store, JobBlobs blobs, MailSender mail) : IJobKind
{
    public const string Kind = "export";

    private const int MaxQuotes = 200_000;
    private const string SelectionFile = "selection.json";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps =>
        [
            new("select", SelectAsync),
            new("write", WriteAsync),
            mail.StepFor(run => Task.FromResult(LetterFor(run)), attach: job => job.Input.As<ExportRequest>().File),
        ];

    private async Task SelectAsync(JobRun run)
    {
        var request = run.Input<ExportRequest>();
        var quotes = new List<ChosenQuote>();
        await foreach (
            var job in request.Filter is { } filter ? MatchingAsync(filter) : NamedAsync(await run.ReadJsonAsync<List<string>>(Job.Upload))
        )
        {
            if (quotes.Count == MaxQuotes)
            {
                throw new InputException("tooManyQuotes", $"More than {Wording.Count(MaxQuotes, "quote")} match. Export a shorter period.");
            }

            quotes.Add(new ChosenQuote(job.Id, job.Customer, job.Reference, job.Result!.Value.As<QuoteSummary>(), job.Files[QuoteJob.QuoteFile]));
            run.Report(quotes.Count, 0);
        }

        await run.SaveJsonAsync(SelectionFile, new Selection(quotes));
        run.SetResult(new ExportSummary(request.Format, quotes.Count, quotes.Sum(quote => (long)quote.Summary.Lines)));
    }

    private async Task WriteAsync(JobRun run)
    {
        var request = run.Input<ExportRequest>();
        var quotes = (await run.ReadJsonAsync<Selection>(SelectionFile)).Quotes;
        run.Report(0, run.Job.Result!.Value.As<ExportSummary>().Lines);
        await run.StreamAsync(
            request.File,
            output =>
                request.Format == ExportFormat.Csv
                    ? ExportWriter.WriteCsvAsync(LinesAsync(run, quotes), output)
                    : ExportWriter.WriteWorkbookAsync(quotes, LinesAsync(run, quotes), output),
            FormattableString.Invariant($"quotes-{run.Job.NotBefore:yyyy-MM-dd}.{request.Format.Name()}")
        );
    }

    private async IAsyncEnumerable<(ChosenQuote, QuoteLine)> LinesAsync(JobRun run, List<ChosenQuote> quotes)
    {
        var (done, total) = (0L, quotes.Sum(quote => (long)quote.Summary.Lines));
        foreach (var chosen in quotes)
        {
            foreach (var line in await ReadLinesAsync(chosen, run.Cancellation))
            {
                yield return (chosen, line);
                run.Report(++done, total);
            }
        }
    }

    private async Task<List<QuoteLine>> ReadLinesAsync(ChosenQuote quote, CancellationToken cancellation)
    {
        try
        {
            return (await blobs.ReadJsonAsync<LinesOnly>(quote.File, cancellation)).Lines;
        }
        catch (Azure.RequestFailedException missing) when (missing.Status == 404)
        {
            throw Gone(quote.Id);
        }
    }

    private static InputException Gone(string id) => new("quoteGone", $"Quote {id} is no longer kept. Ask for the export again, without it.");

    private async IAsyncEnumerable<Job> MatchingAsync(JobFilter filter)
    {
        string? cursor = null;
        do
        {
            (var jobs, cursor) = await finder.ListAsync(filter with { Kind = QuoteJob.Kind }, 200, cursor);
            foreach (
                var job in jobs.Where(job =>
                    job.Files.ContainsKey(QuoteJob.QuoteFile) && (job.Status != JobStatus.Cancelled || filter.Status == job.Status)
                )
            )
            {
                yield return job;
            }
        } while (cursor is not null);
    }

    private async IAsyncEnumerable<Job> NamedAsync(List<string> ids)
    {
        foreach (var id in ids)
        {
            yield return await store.FindAsync(id) is { IsExpired: false } job ? job : throw Gone(id);
        }
    }

    private static Letter LetterFor(JobRun run)
    {
        var summary = run.Job.Result!.Value.As<ExportSummary>();
        var title = run.Input<ExportRequest>().Title ?? "Your export of quotes";
        return new Letter(
            title,
            title,
            [$"It holds {Wording.Count(summary.Quotes, "quote")} with {Wording.Count(summary.Lines, "line")}."],
            [new("Job", run.Job.Id)]
        );
    }

    private sealed record Selection(List<ChosenQuote> Quotes, int FormatVersion = 1);

    private sealed record LinesOnly(List<QuoteLine> Lines);
}
