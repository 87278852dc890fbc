namespace Exports.Functions.Jobs;

/// <summary>The job was cancelled or given to another worker, so this one may write nothing more.</summary>
public sealed class LeaseLostException() : Exception("The job is no longer this worker's.");
