namespace Exports.Functions.Jobs;

/// <summary>Lets a feature say which jobs a search text names, where it has numbers of its own.</summary>
internal interface IJobSearch
{
    /// <returns>Empty if the text means nothing to this feature.</returns>
    Task<IReadOnlyList<string>> FindIdsAsync(string text);
}
