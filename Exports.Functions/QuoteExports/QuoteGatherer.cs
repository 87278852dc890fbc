using System.Text.Json;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Reports;
using Exports.Quoting;

namespace Exports.Functions.QuoteExports;

/// <summary>Copies an export's quotes into its own parts, a page at a time and many at once.</summary>
internal sealed class QuoteGatherer(JobRun run, JobFinder finder, JobStore store, JobBlobs blobs, QuoteLedger ledger)
{
    private const int MaxQuotes = 200_000;
    private const int Page = 200;
    private const int AtOnce = 32;
    private const long PartBytes = 4 * 1024 * 1024;

    // A schedule's chain of failed exports is followed this far.
    private const int MostEarlierExports = 50;

    // What the first release stored of an export that it had begun.
    private const string SelectionFile = "selection.json";

    private readonly ExportRequest request = run.Input<ExportRequest>();

    public async Task<Gathering> GatherAsync()
    {
        var gathering = run.Job.Files.ContainsKey(Gathering.File)
            ? await run.ReadJsonAsync<Gathering>(Gathering.File)
            : new();
        var (named, filter) = gathering.IsComplete ? ([], null) : await WantedAsync();
        while (!gathering.IsComplete)
        {
            if (gathering.Named < named.Count)
            {
                var ids = named[gathering.Named..Math.Min(gathering.Named + Page, named.Count)];
                await AddAsync(gathering, await FindAsync(gathering, ids, filter));
                gathering.Named += ids.Count;
                gathering.IsComplete = filter is null && gathering.Named == named.Count;
            }
            else
            {
                var page = filter is null
                    ? new Page<Job>([])
                    : await finder.ListAsync(filter with { Kind = QuoteJob.Kind }, Page, gathering.Cursor);
                await AddAsync(gathering, page.Items);
                gathering.Cursor = page.Next;
                gathering.IsComplete = page.Next is null;
            }

            // A crash before this leaves parts that nothing names, and the page is done again.
            await run.CheckpointAsync(Gathering.File, gathering);
            run.Report(gathering.Quotes, 0);
        }

        return gathering;
    }

    private bool HasQuote(Job job) =>
        job.Files.ContainsKey(QuoteJob.QuoteFile) && (!job.IsWithheld || run.Job.IsByStaff);

    private async Task<(List<string> Named, JobFilter? Filter)> WantedAsync()
    {
        if (run.Job.Files.ContainsKey(SelectionFile))
        {
            return ((await run.ReadJsonAsync<Selection>(SelectionFile)).Quotes.ConvertAll(quote => quote.Id), null);
        }

        return request.Filter is { } filter
            ? (await CarriedOverAsync(), filter)
            : (await run.ReadJsonAsync<List<string>>(Job.Upload), null);
    }

    private async Task<List<string>> CarriedOverAsync()
    {
        var id = request.PreviousJobId;
        for (
            var back = 0;
            back < MostEarlierExports && id is not null && await store.FindAsync(id) is { } earlier;
            back++
        )
        {
            if (
                earlier.Files.TryGetValue(Gathering.File, out var file)
                && await blobs.ReadJsonAsync<Gathering>(file) is { IsComplete: true } gathered
            )
            {
                return gathered.NotYetPriced;
            }

            id = earlier.Input.As<ExportRequest>().PreviousJobId;
        }

        return [];
    }

    // One that the filter finds too is left to it.
    private async Task<List<Job>> FindAsync(Gathering gathering, List<string> ids, JobFilter? filter)
    {
        var found = await Task.WhenAll(ids.Select(id => store.FindAsync(id, run.Cancellation)));
        foreach (var (id, _) in ids.Zip(found).Where(pair => pair.Second is null or { IsExpired: true }))
        {
            NoteGone(gathering, id);
        }

        return [.. found.OfType<Job>().Where(job => !job.IsExpired && filter?.Matches(job) != true)];
    }

    private async Task AddAsync(Gathering gathering, IReadOnlyList<Job> jobs)
    {
        var states = (
            await Task.WhenAll(jobs.Select(async job => (job.Id, (await ledger.FindAsync(job))?.Find(job.Id)?.State)))
        ).ToDictionary();
        bool MayStillCome(Job job) => job.EndedAt is null || job.IsDeadLetter || states[job.Id] == QuoteState.Held;
        gathering.NotYetPriced.AddRange(jobs.Where(job => !HasQuote(job) && MayStillCome(job)).Select(job => job.Id));
        var wanted = jobs.Where(job =>
            HasQuote(job)
            && (job.Status != JobStatus.Cancelled || request.Filter is null or { Status: JobStatus.Cancelled })
        );
        var part = new List<ChosenQuote>();
        var bytes = 0L;
        foreach (var job in wanted)
        {
            var quote = new ChosenQuote(
                job.Id,
                job.Customer,
                job.Reference,
                job.Result!.Value.As<QuoteSummary>(),
                job.Files[QuoteJob.QuoteFile]
            )
            {
                State = states[job.Id]?.Name(),
            };
            gathering.HasWithheld |= job.IsWithheld;
            if ((bytes += quote.File.Length) > PartBytes)
            {
                await CopyAsync(gathering, part);
                part = [];
                bytes = quote.File.Length;
            }

            part.Add(quote);
        }

        await CopyAsync(gathering, part);
        if (gathering.Quotes + gathering.NotYetPriced.Count > MaxQuotes)
        {
            throw new InputException(
                "tooManyQuotes",
                $"More than {Wording.Count(MaxQuotes, "quote")} match. Export a shorter period."
            );
        }
    }

    private async Task CopyAsync(Gathering gathering, List<ChosenQuote> quotes)
    {
        var (kept, bodies) = quotes is [{ File.Length: > PartBytes } large]
            ? await StreamAsync(large)
            : await JoinAsync(quotes);
        quotes.Except(kept).ToList().ForEach(quote => NoteGone(gathering, quote.Id));
        if (bodies is not null)
        {
            gathering.Parts.Add(
                new(await run.SavePieceAsync(JsonSerializer.SerializeToUtf8Bytes(kept, Json.Options)), bodies)
            );
            gathering.Quotes = gathering.Quotes + kept.Count;
            gathering.Lines = gathering.Lines + kept.Sum(quote => (long)quote.Summary.Lines);
        }
    }

    private async Task<(List<ChosenQuote> Kept, StoredFile? Bodies)> JoinAsync(List<ChosenQuote> quotes)
    {
        var bodies = new byte[]?[quotes.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = run.Cancellation };
        await Parallel.ForAsync(0, quotes.Count, options, async (place, token) =>
            bodies[place] = await UnlessGone(blobs.ReadAsync(quotes[place].File, token))
        );

        using var array = new MemoryStream((int)quotes.Sum(quote => quote.File.Length + 1) + 1);
        foreach (var body in bodies.OfType<byte[]>())
        {
            array.Write(array.Length == 0 ? "["u8 : ","u8);
            array.Write(body);
        }

        array.Write("]"u8);
        List<ChosenQuote> kept = [.. quotes.Where((_, place) => bodies[place] is not null)];
        return (
            kept,
            kept.Count == 0 ? null : await run.SavePieceAsync(array.GetBuffer().AsMemory(0, (int)array.Length))
        );
    }

    private async Task<(List<ChosenQuote> Kept, StoredFile? Bodies)> StreamAsync(ChosenQuote quote)
    {
        await using var body = await UnlessGone(blobs.OpenAsync(quote.File, run.Cancellation));
        if (body is null)
        {
            return ([], null);
        }

        var copy = await run.StreamPieceAsync(async array =>
        {
            await array.WriteAsync("["u8.ToArray(), run.Cancellation);
            await body.CopyToAsync(array, run.Cancellation);
            await array.WriteAsync("]"u8.ToArray(), run.Cancellation);
        });
        return ([quote], copy);
    }

    private static async Task<T?> UnlessGone<T>(Task<T> reading)
        where T : class
    {
        try
        {
            return await reading;
        }
        catch (Azure.RequestFailedException missing) when (missing.Status == 404)
        {
            return null;
        }
    }

    // A quote that was asked for by id may not be missing from the file.
    private void NoteGone(Gathering gathering, string id) =>
        gathering.Gone += request.Filter is not null
            ? 1
            : throw new InputException(
                "quoteGone",
                $"Quote {id} is no longer kept. Ask for the export again, without it."
            );

    private sealed record Selection(List<ChosenQuote> Quotes);
}
