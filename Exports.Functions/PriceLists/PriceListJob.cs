using Exports.Functions.Jobs;
using Exports.Functions.Quotes;
using Exports.Quoting.Reading.PriceLists;

namespace Exports.Functions.PriceLists;

public sealed record PriceListRequest(string Name, string? FileName, string? Sheet, DateTimeOffset? RunAt);

public sealed class PriceListJob(PriceListStore store, PricingSettings pricing) : IJobKind
{
    public const string Kind = "price-list";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("read", ReadAsync), new("publish", PublishAsync)];

    private async Task ReadAsync(JobRun run)
    {
        var request = run.Input<PriceListRequest>();
        var (list, rows, warnings) = PriceListReader.Read(await run.ReadAsync(Job.Upload), pricing.Currency, request.Sheet);
        run.Report(rows, rows);
        await run.SaveAsync("list", list.Stored);

        // A list that was uploaded for later takes its place in line at that time.
        var uploadedAt = request.RunAt > run.Job.CreatedAt ? request.RunAt.Value : run.Job.CreatedAt;
        run.SetResult(
            new PriceListInfo(request.Name, run.Job.Id, list.Currency, list.Count, rows, request.FileName ?? "price-list", uploadedAt, warnings)
        );
    }

    private async Task PublishAsync(JobRun run)
    {
        var info = run.Job.Result!.Value.As<PriceListInfo>();
        var (stored, source) = (await run.ReadAsync("list"), await run.ReadAsync(Job.Upload));
        await run.CommitAsync();
        if (!await store.PublishAsync(info, stored, source, run.Cancellation))
        {
            run.SetResult(
                info with
                {
                    Warnings = [.. info.Warnings, "A later upload or roll-back is in force, so this version was only added to the history."],
                }
            );
        }
    }
}
