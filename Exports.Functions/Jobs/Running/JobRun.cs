using System.Collections.Concurrent;
using System.Text.Json;

namespace Exports.Functions.Jobs;

/// <summary>
/// What a step works with. Files are written under this attempt's own name and recorded with the step, so a worker
/// that has lost its lease can overwrite nothing that counts.
/// </summary>
public sealed class JobRun
{
    private readonly JobLease lease;
    private readonly Checkpoints checkpoints;
    private readonly JobBlobs blobs;

    // What the running step has done. It is dropped if the step throws.
    private readonly ConcurrentQueue<Func<Job, Job>> stepChanges = [];
    private readonly ConcurrentQueue<Func<Job, ValueTask<JobWrite>>> stepRows = [];

    // Saves a later step from downloading a file that this attempt has just made.
    private readonly ConcurrentDictionary<string, object> filesInMemory = [];
    private readonly ConcurrentDictionary<Type, object> heldValues = [];

    internal JobRun(JobLease lease, Checkpoints checkpoints, JobBlobs blobs, CancellationToken cancellation)
    {
        this.lease = lease;
        this.checkpoints = checkpoints;
        this.blobs = blobs;
        Cancellation = cancellation;
    }

    /// <summary>The job, with all that the earlier steps did.</summary>
    public Job Job => checkpoints.Job;

    /// <summary>Set when the job is cancelled or taken away, or the worker is stopping.</summary>
    public CancellationToken Cancellation { get; }

    public T Input<T>() => Job.Input.As<T>();

    /// <summary>Cheap enough to call for every row. It is also where long work notices that it should stop.</summary>
    public void Report(long done, long total)
    {
        Cancellation.ThrowIfCancellationRequested();
        lease.Progress = new JobProgress(done, total);
    }

    public async Task<byte[]> ReadAsync(string name)
    {
        if (filesInMemory.GetValueOrDefault(name) is byte[] content)
        {
            return content;
        }

        return await blobs.ReadAsync(Job.Files[name], Cancellation);
    }

    public async Task<T> ReadJsonAsync<T>(string name)
    {
        if (filesInMemory.GetValueOrDefault(name) is T value)
        {
            return value;
        }

        return await blobs.ReadJsonAsync<T>(Job.Files[name], Cancellation);
    }

    /// <param name="downloadName">Lists the file among the job's files, under this name.</param>
    public async Task SaveAsync(string name, byte[] content, string? downloadName = null)
    {
        await UploadAsync(name, content, downloadName);
        filesInMemory[name] = content;
    }

    public async Task SaveJsonAsync<T>(string name, T value, string? downloadName = null)
        where T : notnull
    {
        await WriteAsync(
            name,
            stream => JsonSerializer.SerializeAsync(stream, value, Json.Options, Cancellation),
            downloadName
        );
        filesInMemory[name] = value;
    }

    /// <summary>For a file too large to hold in memory.</summary>
    public async Task StreamAsync(string name, Func<Stream, Task> write, string? downloadName = null)
    {
        var blob = BlobOf(name);
        var length = await blobs.WriteAsync(blob, write, Cancellation);
        AddFile(name, new StoredFile(blob, length, downloadName));
    }

    /// <summary>Saves a step's work so far and records it at once, so that it outlasts a failure of the step.</summary>
    public async Task CheckpointAsync<T>(string name, T value)
    {
        // Straight to bytes, the serialiser would leave buffers the size of the whole file in the shared pool.
        using var content = new MemoryStream();
        JsonSerializer.Serialize(content, value, Json.Options);
        var file = new StoredFile(UniqueBlobOf(name), content.Length);
        await blobs.SaveAsync(file.Blob, BytesOf(content), CancellationToken.None);

        var earlier = Job.Files.GetValueOrDefault(name);
        await RecordAsync(job => job.WithFile(name, file));

        // A crash here leaves the earlier one, until retention removes the job.
        if (earlier is not null)
        {
            await blobs.DeleteAsync(earlier);
        }
    }

    /// <summary>A small summary to show with the job, recorded with the step.</summary>
    public void SetResult<T>(T result)
    {
        var stored = Json.ToElement(result);
        RecordWithStep(job => job with { Result = stored });
    }

    /// <summary>
    /// Call before doing what cannot be undone. It proves that the job is still ours, and from then on it cannot be
    /// cancelled.
    /// </summary>
    public Task CommitAsync() => RecordAsync(job => job with { IsCommitted = true });

    /// <summary>Makes a checkpoint now, with this change in it.</summary>
    /// <exception cref="LeaseLostException">The job is no longer ours.</exception>
    internal Task RecordAsync(Func<Job, Job> change) => checkpoints.SaveAsync(change);

    /// <summary>Makes a checkpoint now, with a feature's own rows and new jobs in the same transaction.</summary>
    /// <param name="prepare">Runs again after a conflict, which may be with its own write.</param>
    /// <exception cref="LeaseLostException">The job is no longer ours.</exception>
    internal Task RecordRowsAsync(Func<Job, ValueTask<JobWrite>> prepare) => checkpoints.SaveWithRowsAsync(prepare);

    /// <summary>Changes the job at the checkpoint that records this step.</summary>
    internal void RecordWithStep(Func<Job, Job> change) => stepChanges.Enqueue(change);

    /// <summary>Writes a feature's own rows and new jobs at the checkpoint that records this step.</summary>
    /// <param name="prepare">Runs again after a conflict, which may be with its own write.</param>
    internal void RecordRowsWithStep(Func<Job, ValueTask<JobWrite>> prepare) => stepRows.Enqueue(prepare);

    /// <summary>Saves a file without keeping it in memory. A light job's takes one call; a heavy job's is streamed.</summary>
    internal async Task WriteAsync(string name, Func<Stream, Task> write, string? downloadName)
    {
        if (Job.IsHeavy)
        {
            await StreamAsync(name, write, downloadName);
            return;
        }

        using var content = new MemoryStream();
        await write(content);
        await UploadAsync(name, BytesOf(content), downloadName);
    }

    /// <summary>For a piece of a step's work, which counts once a checkpoint names it.</summary>
    internal async Task<StoredFile> SavePieceAsync(ReadOnlyMemory<byte> content)
    {
        var blob = UniqueBlobOf("piece");
        await blobs.SaveAsync(blob, content, Cancellation);
        return new StoredFile(blob, content.Length);
    }

    internal async Task<StoredFile> StreamPieceAsync(Func<Stream, Task> write)
    {
        var blob = UniqueBlobOf("piece");
        var length = await blobs.WriteAsync(blob, write, Cancellation);
        return new StoredFile(blob, length);
    }

    /// <summary>Leaves a value for a later step of this attempt, without storing it. After a crash that step finds nothing.</summary>
    internal void Hold<T>(T value)
        where T : class => heldValues[typeof(T)] = value;

    internal T? Held<T>()
        where T : class => heldValues.GetValueOrDefault(typeof(T)) as T;

    /// <summary>Frees the memory of a file that no later step reads.</summary>
    internal void Forget(string name) => filesInMemory.TryRemove(name, out _);

    /// <summary>Hands what the step did to the next checkpoint.</summary>
    internal void FinishStep(string step)
    {
        while (stepChanges.TryDequeue(out var change))
        {
            checkpoints.Add(change);
        }

        while (stepRows.TryDequeue(out var prepare))
        {
            checkpoints.AddRows(prepare);
        }

        checkpoints.Add(job => job.WithStepDone(step));
    }

    private static ReadOnlyMemory<byte> BytesOf(MemoryStream stream) =>
        stream.GetBuffer().AsMemory(0, (int)stream.Length);

    private string BlobOf(string name) => $"{lease.Job.Id}/{lease.Id}/{name}";

    private string UniqueBlobOf(string name) => BlobOf($"{name}.{Guid.NewGuid():N}");

    private async Task UploadAsync(string name, ReadOnlyMemory<byte> content, string? downloadName)
    {
        var blob = BlobOf(name);
        await blobs.SaveAsync(blob, content, Cancellation);
        AddFile(name, new StoredFile(blob, content.Length, downloadName));
    }

    private void AddFile(string name, StoredFile file)
    {
        Forget(name);
        RecordWithStep(job => job.WithFile(name, file));
    }
}
