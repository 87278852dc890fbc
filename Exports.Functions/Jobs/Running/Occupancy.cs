namespace Exports.Functions.Jobs;

/// <summary>The jobs that hold a listener's slot in this worker, running or waiting to.</summary>
internal sealed class Occupancy
{
    // Fewer than host.json's newBatchThreshold, so that the listener goes on fetching for customers who have nothing here yet.
    private const int SlotsOpenToAll = 4;

    private readonly List<Visit> visits = [];

    public bool IsWaiting(string id)
    {
        lock (visits)
        {
            return visits.Exists(visit => visit.Job.Id == id && !visit.IsAdmitted);
        }
    }

    /// <param name="queue">The one whose slot it holds.</param>
    /// <returns>Null if the job is already waiting here, on another message.</returns>
    public Visit? TryArrive(Job job, string queue)
    {
        lock (visits)
        {
            if (IsWaiting(job.Id))
            {
                return null;
            }

            var own = visits.FindAll(other => other.Job.Share == job.Share && !other.Job.IsFollowUp);
            var isBusy = visits.Count(other => other.Queue == queue) >= SlotsOpenToAll;
            var visit = new Visit(this, job, queue)
            {
                Crowds = (isBusy && own.Count > 0) || (job.IsHeavy && own.Exists(other => other.Job.IsHeavy)),
            };
            visits.Add(visit);
            return visit;
        }
    }

    internal sealed class Visit(Occupancy occupancy, Job job, string queue) : IDisposable
    {
        public Job Job => job;

        public string Queue => queue;

        /// <summary>It would take a slot that another customer may need.</summary>
        public bool Crowds { get; init; }

        /// <summary>From here on a second message for the job may be for its next attempt.</summary>
        public bool IsAdmitted { get; set; }

        public void Dispose()
        {
            lock (occupancy.visits)
            {
                occupancy.visits.Remove(this);
            }
        }
    }
}
