namespace Exports.Functions.Jobs;

/// <summary>
/// Collects what heavy work leaves behind. Left to itself, the collector would first grow the heap for the next piece of
/// work, and a large job's peak memory would be half as high again.
/// </summary>
internal sealed class Garbage
{
    private const long BytesWorthCollecting = 60_000_000;

    private long allocatedBefore = GC.GetTotalAllocatedBytes();

    /// <summary>Call it between pieces of work, when little is in use.</summary>
    public void CollectIfMuch()
    {
        if (GC.GetTotalAllocatedBytes() - allocatedBefore > BytesWorthCollecting)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            allocatedBefore = GC.GetTotalAllocatedBytes();
        }
    }
}
