namespace Exports.Functions.Jobs;

/// <summary>
/// Register one for a kind whose stored jobs may have <see cref="Job.LacksKindIndexRow"/> set. The kind's own list would
/// miss those, so its jobs are picked from the list of all jobs.
/// </summary>
internal sealed record PartlyIndexedKind(string Name);
