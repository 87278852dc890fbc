using Exports.Functions.Jobs;

namespace Exports.Functions.PriceLists;

public sealed class PriceListJob(PriceListStore store, PriceListImporter importer) : IJobKind
{
    public const string Kind = "price-list";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("read", ReadAsync), new("publish", PublishAsync)];

    private async Task ReadAsync(JobRun run)
    {
        var request = run.Input<PriceListRequest>();
        var content = await run.ReadAsync(Job.Upload);
        var read = await importer.ReadAsync(request, content, run.Cancellation);
        var (list, rows, warnings) = read;
        run.Report(rows, rows);
        run.Hold(new Loaded(list.Stored, content));
        if (read.FaultCount > 0)
        {
            var faults = await PriceListImporter.FaultyRowsAsync(content, read, run.Cancellation);
            await run.SaveAsync(PriceListImporter.FaultsFile, faults, PriceListImporter.FaultsFile);
        }

        // A list that was uploaded for later takes its place in line at that time.
        var uploadedAt = request.RunAt > run.Job.CreatedAt ? request.RunAt.Value : run.Job.CreatedAt;
        run.SetResult(
            new PriceListInfo(
                request.Name,
                run.Job.Id,
                list.Currency,
                list.Count,
                rows,
                request.FileName ?? "price-list",
                uploadedAt,
                warnings
            )
            {
                Mapping = read.Mapping,
                Priced = read.Priced,
                Faults = read.FaultCount,
            }
        );
    }

    private async Task PublishAsync(JobRun run)
    {
        var info = run.Job.Result!.Value.As<PriceListInfo>();
        var (stored, source) = run.Held<Loaded>() ?? await LoadAgainAsync(run, info);
        await run.CommitAsync();
        if (!await store.PublishAsync(info, stored, source, run.Cancellation))
        {
            run.SetResult(
                info with
                {
                    Warnings =
                    [
                        .. info.Warnings,
                        "A later upload or roll-back is in force, so this version was only added to the history.",
                    ],
                }
            );
        }
    }

    // A large list is quicker to read again than to store twice. The first release did store it with the job.
    private async Task<Loaded> LoadAgainAsync(JobRun run, PriceListInfo info)
    {
        var source = await run.ReadAsync(Job.Upload);
        var list = run.Job.Files.ContainsKey("list")
            ? await run.ReadAsync("list")
            : importer.ReadAgain(run.Input<PriceListRequest>(), source, info);
        return new(list, source);
    }

    private sealed record Loaded(byte[] List, byte[] Source);
}
