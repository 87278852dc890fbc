namespace Exports.Functions.Storage;

/// <summary>Everything that the app keeps in its storage account.</summary>
public static class StorageNames
{
    public const string SmallQueue = "jobs-small";
    public const string LargeQueue = "jobs-large";
    public const string FollowUpQueue = "jobs-follow-up";
    public const string SmallOverflowQueue = "jobs-small-overflow";
    public const string LargeOverflowQueue = "jobs-large-overflow";
    public const string Poison = "-poison";

    public const string JobsTable = "jobs";
    public const string StateTable = "state";

    public const string JobsContainer = "jobs";
    public const string PriceListsContainer = "price-lists";
    public const string PartNumbersContainer = "part-numbers";
    public const string RateLimitsContainer = "rate-limits";

    public static IReadOnlyList<string> WorkQueues { get; } =
    [SmallQueue, LargeQueue, FollowUpQueue, SmallOverflowQueue, LargeOverflowQueue];

    public static IReadOnlyList<string> Queues { get; } =
    [.. WorkQueues.SelectMany(queue => new[] { queue, queue + Poison })];

    public static IReadOnlyList<string> Tables { get; } = [JobsTable, StateTable];

    public static IReadOnlyList<string> Containers { get; } =
    [JobsContainer, PriceListsContainer, PartNumbersContainer, RateLimitsContainer];
}
