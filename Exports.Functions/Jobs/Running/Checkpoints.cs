using System.Collections.Immutable;

namespace Exports.Functions.Jobs;

/// <summary>
/// Keeps what an attempt's finished steps did until the next checkpoint, which writes all of it in one transaction.
/// A crash before that loses only work that the job's row does not name.
/// </summary>
internal sealed class Checkpoints(JobLease lease) : IDisposable
{
    private readonly SemaphoreSlim oneAtATime = new(1);
    private ImmutableList<Func<Job, Job>> unsavedChanges = [];
    private ImmutableList<Func<Job, ValueTask<JobWrite>>> unsavedRows = [];

    /// <summary>The job as the next checkpoint will leave it.</summary>
    public Job Job => WithUnsavedChanges(lease.Job);

    public bool HasUnsavedWork => !unsavedChanges.IsEmpty;

    /// <summary>Call it between steps.</summary>
    public void Add(Func<Job, Job> change) => unsavedChanges = unsavedChanges.Add(change);

    /// <summary>Call it between steps.</summary>
    public void AddRows(Func<Job, ValueTask<JobWrite>> prepare) => unsavedRows = unsavedRows.Add(prepare);

    public Task SaveAsync() => SaveAsync(job => job);

    public Task SaveAsync(Func<Job, Job> change) =>
        SaveWithRowsAsync(job => ValueTask.FromResult(new JobWrite(change(job))));

    /// <exception cref="LeaseLostException">The job is no longer this worker's, and nothing was written.</exception>
    public async Task SaveWithRowsAsync(Func<Job, ValueTask<JobWrite>> prepareLast)
    {
        await oneAtATime.WaitAsync();
        try
        {
            await lease.WriteAsync(job => PrepareAsync(job, prepareLast));
            unsavedChanges = [];
            unsavedRows = [];
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public void Dispose() => oneAtATime.Dispose();

    private async ValueTask<JobWrite> PrepareAsync(Job job, Func<Job, ValueTask<JobWrite>> prepareLast)
    {
        var write = new JobWrite(WithUnsavedChanges(job));
        foreach (var prepare in unsavedRows)
        {
            write = write.Then(await prepare(write.Job));
        }

        return write.Then(await prepareLast(write.Job));
    }

    private Job WithUnsavedChanges(Job job)
    {
        foreach (var change in unsavedChanges)
        {
            job = change(job);
        }

        return job;
    }
}
