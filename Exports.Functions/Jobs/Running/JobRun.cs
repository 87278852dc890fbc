using System.Text.Json;

namespace Exports.Functions.Jobs;

/// <summary>
/// What a step works with. Files are written under this attempt's own name and recorded with the step, so a worker
/// that has lost its lease can overwrite nothing that counts.
/// </summary>
public sealed class JobRun
{
    private readonly JobLease lease;
    private readonly JobBlobs blobs;
    private readonly List<Func<Job, Job>> stepChanges = [];

    // Saves the next step from downloading what this attempt has just made.
    private readonly Dictionary<string, object> made = [];

    internal JobRun(JobLease lease, JobBlobs blobs, CancellationToken cancellation) =>
        (this.lease, this.blobs, Cancellation) = (lease, blobs, cancellation);

    public Job Job => lease.Settled;

    /// <summary>Set when the job is cancelled or taken away, or the worker is stopping.</summary>
    public CancellationToken Cancellation { get; }

    internal bool IsInQuickStep { get; set; }

    public T Input<T>() => Job.Input.As<T>();

    /// <summary>Cheap enough to call for every row. It is also where long work notices that it should stop.</summary>
    public void Report(long done, long total)
    {
        Cancellation.ThrowIfCancellationRequested();
        lease.Progress = new JobProgress(done, total);
    }

    public async Task<byte[]> ReadAsync(string name) =>
        made.GetValueOrDefault(name) as byte[] ?? await blobs.ReadAsync(Job.Files[name], Cancellation);

    public async Task<T> ReadJsonAsync<T>(string name) =>
        made.GetValueOrDefault(name) is T value ? value : await blobs.ReadJsonAsync<T>(Job.Files[name], Cancellation);

    /// <param name="downloadName">Lists the file among the job's files, under this name.</param>
    public async Task SaveAsync(string name, byte[] content, string? downloadName = null) =>
        Keep(name, await PutAsync(name, content), downloadName, content);

    public async Task SaveJsonAsync<T>(string name, T value, string? downloadName = null)
        where T : notnull =>
        Keep(
            name,
            await PutAsync(name, stream => JsonSerializer.SerializeAsync(stream, value, Json.Options, Cancellation)),
            downloadName,
            value
        );

    /// <summary>For a file too large to hold in memory.</summary>
    public async Task StreamAsync(string name, Func<Stream, Task> write, string? downloadName = null) =>
        Keep(name, new(BlobOf(name), await blobs.WriteAsync(BlobOf(name), write, Cancellation)), downloadName, null);

    /// <summary>Saves a step's work so far and records it at once, so that it outlasts a failure of the step.</summary>
    public async Task CheckpointAsync<T>(string name, T value)
    {
        var content = Serialise(value);
        var file = new StoredFile($"{BlobOf(name)}.{Guid.NewGuid():N}", content.Length);
        await blobs.SaveAsync(file.Blob, content, CancellationToken.None);
        var earlier = Job.Files.GetValueOrDefault(name);
        await RecordAsync(job => job with { Files = job.Files.SetItem(name, file) });

        // A crash here leaves the earlier one, until retention removes the job.
        await (earlier is null ? Task.CompletedTask : blobs.DeleteAsync(earlier));
    }

    /// <summary>For a file that no later step reads.</summary>
    internal async Task WriteAsync(string name, Func<Stream, Task> write, string? downloadName) =>
        Keep(name, await PutAsync(name, write), downloadName, null);

    /// <summary>For a piece of a step's work, which counts once a checkpoint names it.</summary>
    internal async Task<StoredFile> SavePieceAsync(ReadOnlyMemory<byte> content)
    {
        var file = new StoredFile(BlobOf($"piece.{Guid.NewGuid():N}"), content.Length);
        await blobs.SaveAsync(file.Blob, content, Cancellation);
        return file;
    }

    internal async Task<StoredFile> StreamPieceAsync(Func<Stream, Task> write)
    {
        var blob = BlobOf($"piece.{Guid.NewGuid():N}");
        return new StoredFile(blob, await blobs.WriteAsync(blob, write, Cancellation));
    }

    /// <summary>A small summary to show with the job, recorded with the step.</summary>
    public void SetResult<T>(T result)
    {
        var stored = Json.ToElement(result);
        RecordWithStep(job => job with { Result = stored });
    }

    /// <summary>Call before doing what cannot be undone. It proves that the job is still ours, and from then on it cannot be cancelled.</summary>
    public Task CommitAsync() => RecordAsync(job => job with { IsCommitted = true });

    /// <exception cref="LeaseLostException">The job is no longer ours.</exception>
    internal Task RecordAsync(Func<Job, Job> change) => lease.WriteAsync(change);

    internal Task RecordWithAsync(Func<Job, ValueTask<JobWrite>> prepare) => lease.WriteAsync(prepare);

    /// <summary>Adds rows to the job's next write, whatever that records. So preparing them must not refuse.</summary>
    internal void RecordWithNext(Func<Job, ValueTask<JobWrite>> prepare) => lease.OweRows(prepare);

    internal void RecordWithStep(Func<Job, Job> change)
    {
        lock (stepChanges)
        {
            stepChanges.Add(change);
        }
    }

    /// <summary>Leaves something for a later step of this attempt, without storing it. After a crash that step finds nothing.</summary>
    internal void Hold<T>(T value)
        where T : class
    {
        lock (made)
        {
            made[typeof(T).FullName!] = value;
        }
    }

    internal T? Held<T>()
        where T : class => made.GetValueOrDefault(typeof(T).FullName!) as T;

    /// <summary>Lets go of a file that no later step reads.</summary>
    internal void Forget(string name)
    {
        lock (made)
        {
            made.Remove(name);
        }
    }

    internal void FinishStep(string step)
    {
        var changes = stepChanges.ToList();
        stepChanges.Clear();
        lease.Owe(job =>
            changes.Aggregate(job, (changed, change) => change(changed)) with
            {
                DoneSteps = job.DoneSteps.Remove(step).Add(step),
            }
        );
    }

    // Straight to bytes, the serialiser would leave buffers the size of the whole file in the shared pool, on every thread that ran it.
    private static ReadOnlyMemory<byte> Serialise<T>(T value)
    {
        using var content = new MemoryStream();
        JsonSerializer.Serialize(content, value, Json.Options);
        return content.GetBuffer().AsMemory(0, (int)content.Length);
    }

    private string BlobOf(string name) => $"{Job.Id}/{lease.Id}/{name}";

    // A heavy job's files are tens of megabytes, and are never held whole.
    private async Task<StoredFile> PutAsync(string name, Func<Stream, Task> write)
    {
        if (Job.IsHeavy)
        {
            return new(BlobOf(name), await blobs.WriteAsync(BlobOf(name), write, Cancellation));
        }

        using var content = new MemoryStream();
        await write(content);
        return await PutAsync(name, content.GetBuffer().AsMemory(0, (int)content.Length));
    }

    private async Task<StoredFile> PutAsync(string name, ReadOnlyMemory<byte> content)
    {
        if (IsInQuickStep && content.Length is > 0 and <= FileBundle.LargestFile)
        {
            return lease.Bundle.Add(content.Span);
        }

        await blobs.SaveAsync(BlobOf(name), content, Cancellation);
        return new(BlobOf(name), content.Length);
    }

    private void Keep(string name, StoredFile file, string? downloadName, object? value)
    {
        RecordWithStep(job => job with { Files = job.Files.SetItem(name, file with { DownloadName = downloadName }) });
        lock (made)
        {
            made[name] = value!;
        }
    }
}
