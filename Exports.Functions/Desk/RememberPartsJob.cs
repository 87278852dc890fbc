using Exports.Functions.Jobs;
using Exports.Quoting;

namespace Exports.Functions.Desk;

/// <param name="EarlierQuoteId">The one that was released before, if any.</param>
internal sealed record RememberPartsRequest(string Customer, string QuoteId, string? EarlierQuoteId);

/// <summary>Stores a released quote's part numbers and habits. As a rule the release has done so, and cancels this.</summary>
internal sealed class RememberPartsJob(Lessons lessons) : IJobKind
{
    public const string Kind = "remember-parts";

    private static readonly TimeSpan TimeForTheRelease = TimeSpan.FromSeconds(30);

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("remember", RememberAsync)];

    public static Job For(RememberPartsRequest request, Job quoteJob, DateTimeOffset now) =>
        new NewJob(Kind, request) { RunAt = now + TimeForTheRelease }.ToFollowUpOf(quoteJob, now);

    private async Task RememberAsync(JobRun run)
    {
        var request = run.Input<RememberPartsRequest>();
        var lesson = await lessons.OfAsync(request);
        try
        {
            await lessons.StoreAsync(request.Customer, lesson);
        }
        catch (InputException full)
        {
            // Others took the last room just after the release. As a dead letter it can be replayed once there is some.
            throw new JobFaultException(full.Code, full.Message, $"Customer {request.Customer}") { NeedsRepair = true };
        }
    }
}
