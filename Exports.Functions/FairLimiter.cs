namespace Exports.Functions;

/// <summary>Seats shared between customers. A free one goes to whoever holds fewest, and of those to who has gone longest without.</summary>
internal sealed class FairLimiter(int seats)
{
    private readonly Dictionary<string, Claimant> claimants = [];
    private int taken;
    private long grants;

    public async Task<IDisposable> AcquireAsync(string fairnessKey, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var granted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Claimant? claimant;
        lock (claimants)
        {
            if (!claimants.TryGetValue(fairnessKey, out claimant))
            {
                claimant = new Claimant(fairnessKey);
                claimants[fairnessKey] = claimant;
            }

            claimant.Waiting.Add(granted);
            GrantFreeSeats();
        }

        await using (cancellation.Register(() => GiveUp(claimant, granted, cancellation)))
        {
            await granted.Task;
        }

        return new Seat(this, claimant);
    }

    private void GrantFreeSeats()
    {
        while (taken < seats)
        {
            var next = claimants
                .Values.Where(claimant => claimant.Waiting.Count > 0)
                .MinBy(claimant => (claimant.Held, claimant.LastGrant));
            if (next is null)
            {
                return;
            }

            taken++;
            grants++;
            next.Held++;
            next.LastGrant = grants;
            next.Waiting[0].SetResult();
            next.Waiting.RemoveAt(0);
        }
    }

    private void GiveUp(Claimant claimant, TaskCompletionSource granted, CancellationToken cancellation)
    {
        lock (claimants)
        {
            if (claimant.Waiting.Remove(granted))
            {
                granted.SetCanceled(cancellation);
                ForgetIfIdle(claimant);
            }
        }
    }

    private void Release(Claimant claimant)
    {
        lock (claimants)
        {
            taken--;
            claimant.Held--;
            ForgetIfIdle(claimant);
            GrantFreeSeats();
        }
    }

    private void ForgetIfIdle(Claimant claimant)
    {
        if (claimant.Held == 0 && claimant.Waiting.Count == 0)
        {
            claimants.Remove(claimant.FairnessKey);
        }
    }

    private sealed class Claimant(string fairnessKey)
    {
        public string FairnessKey => fairnessKey;

        public List<TaskCompletionSource> Waiting { get; } = [];

        public int Held { get; set; }

        public long LastGrant { get; set; }
    }

    private sealed class Seat(FairLimiter limiter, Claimant claimant) : IDisposable
    {
        private int isReleased;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref isReleased, 1) == 0)
            {
                limiter.Release(claimant);
            }
        }
    }
}
