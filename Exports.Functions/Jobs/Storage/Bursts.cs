namespace Exports.Functions.Jobs;

/// <summary>
/// Notices a customer who submits faster than a person would, so that the rest of their burst never stands in front of anyone else.
/// It sees only this instance's submissions. Workers catch what it misses.
/// </summary>
internal sealed class Bursts
{
    private const int MostRemembered = 10_000;

    // Eight jobs at once and then two a second, or two heavy ones and then one every two seconds.
    private static readonly TimeSpan Allowance = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LightCost = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan HeavyCost = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, DateTimeOffset> paidUntil = [];

    public bool IsPartOfOne(Job job, DateTimeOffset now)
    {
        lock (paidUntil)
        {
            if (paidUntil.Count >= MostRemembered)
            {
                paidUntil.Clear();
            }

            var paid = paidUntil.GetValueOrDefault(job.Share);
            var until = (paid > now ? paid : now) + (job.IsHeavy ? HeavyCost : LightCost);
            var isOver = until - now > Allowance;
            paidUntil[job.Share] = isOver ? now + Allowance : until;
            return isOver;
        }
    }
}
