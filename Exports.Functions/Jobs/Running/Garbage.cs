namespace Exports.Functions.Jobs;

/// <summary>What heavy work leaves behind. Left to itself, the collector would grow the heap for the next piece of work first.</summary>
internal sealed class Garbage
{
    private const long WorthCollecting = 60_000_000;

    private long allocatedBefore = GC.GetTotalAllocatedBytes();

    /// <summary>Call it between pieces of work, when little is in use.</summary>
    public void CollectIfMuch()
    {
        if (GC.GetTotalAllocatedBytes() - allocatedBefore > WorthCollecting)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            allocatedBefore = GC.GetTotalAllocatedBytes();
        }
    }
}
