namespace Exports.Functions.Jobs;

/// <summary>The jobs that hold a queue listener's slot in this worker, running or waiting to.</summary>
internal sealed class ListenerSlots
{
    // Fewer than host.json's newBatchThreshold, so that the listener goes on fetching for customers who have nothing here yet.
    private const int SlotsOpenToAll = 4;

    private readonly List<Slot> taken = [];

    public bool IsWaitingToStart(string jobId)
    {
        lock (taken)
        {
            return taken.Exists(slot => slot.Job.Id == jobId && !slot.HasStarted);
        }
    }

    /// <param name="queue">The one whose listener brought the job.</param>
    /// <returns>Null if the job is already waiting here, on another message.</returns>
    public Slot? TryTake(Job job, string queue)
    {
        lock (taken)
        {
            if (IsWaitingToStart(job.Id))
            {
                return null;
            }

            var slot = new Slot(this, job, queue) { CrowdsOutOthers = WouldCrowdOutOthers(job, queue) };
            taken.Add(slot);
            return slot;
        }
    }

    private bool WouldCrowdOutOthers(Job job, string queue)
    {
        var ofSameCustomer = taken.FindAll(slot => slot.Job.FairnessKey == job.FairnessKey && !slot.Job.IsFollowUp);
        if (job.IsHeavy && ofSameCustomer.Exists(slot => slot.Job.IsHeavy))
        {
            return true;
        }

        var isListenerBusy = taken.Count(slot => slot.Queue == queue) >= SlotsOpenToAll;
        return isListenerBusy && ofSameCustomer.Count > 0;
    }

    private void Free(Slot slot)
    {
        lock (taken)
        {
            taken.Remove(slot);
        }
    }

    internal sealed class Slot(ListenerSlots slots, Job job, string queue) : IDisposable
    {
        public Job Job => job;

        public string Queue => queue;

        /// <summary>Its customer has work here already, and another customer may need the slot.</summary>
        public bool CrowdsOutOthers { get; init; }

        /// <summary>From here on a second message for the job may be for its next attempt.</summary>
        public bool HasStarted { get; set; }

        public void Dispose() => slots.Free(this);
    }
}
