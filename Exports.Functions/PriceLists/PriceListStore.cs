using System.Text.Json.Serialization;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.PriceLists;

namespace Exports.Functions.PriceLists;

/// <summary>One upload of a list. It never changes, and is never deleted.</summary>
/// <param name="Version">The id of the job that loaded it.</param>
public sealed record PriceListInfo(
    string Name,
    string Version,
    string Currency,
    int Skus,
    int Rows,
    string FileName,
    DateTimeOffset UploadedAt,
    IReadOnlyList<string> Warnings
)
{
    // These are missing from a version that the first release stored.

    /// <summary>What the seller has said of the list's files. It holds for the next upload too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PriceListMapping? Mapping { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Priced { get; init; }

    /// <summary>How many were set aside.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Faults { get; init; }
}

/// <summary>Versions of price lists, and for each name the one row that says which is in force.</summary>
public sealed class PriceListStore(StorageAccount storage, StateTable state, TimeProvider clock)
{
    public const string Default = "default";

    private const string InForce = "price-lists";

    private readonly BlobContainerClient container = storage.Container(StorageNames.PriceListsContainer);

    public async Task<PriceListInfo?> CurrentAsync(string name, CancellationToken cancellation = default) =>
        (await state.FindAsync<Choice>(InForce, Rows.HashName(name), cancellation))?.List;

    public async Task<List<PriceListInfo>> AllCurrentAsync() =>
        await state
            .ListAsync<Choice>(InForce)
            .Select(choice => choice.List)
            .OfType<PriceListInfo>()
            .OrderBy(list => list.Name, StringComparer.OrdinalIgnoreCase)
            .ToListAsync();

    /// <summary>Newest first.</summary>
    public IAsyncEnumerable<PriceListInfo> VersionsAsync(string name) =>
        state.ListAsync<PriceListInfo>(VersionsOf(name));

    /// <summary>Blobs, then the version, then the swap: a crash before the last leaves the old list in force, whole.</summary>
    /// <returns>False if a later upload or roll-back has overtaken this one.</returns>
    public async Task<bool> PublishAsync(
        PriceListInfo info,
        byte[] stored,
        byte[] source,
        CancellationToken cancellation
    )
    {
        await Task.WhenAll(
            AddBlobAsync($"{info.Version}/list", stored, cancellation),
            AddBlobAsync($"{info.Version}/source", source, cancellation)
        );
        await state.PutAsync(
            VersionsOf(info.Name),
            JobId.Inverted(JobId.TimeDigits(info.UploadedAt) + info.Version),
            info
        );
        var choice = await state.UpdateAsync<Choice>(InForce, Rows.HashName(info.Name), current =>
            current?.ChosenAt > info.UploadedAt ? null : new Choice(info, info.UploadedAt)
        );
        return choice?.List?.Version == info.Version;
    }

    /// <param name="version">Null for the one before the version in force.</param>
    public async Task<PriceListInfo> RollBackAsync(string name, string? version)
    {
        var current = await CurrentAsync(name);
        var target =
            version is not null || current is null
                ? await VersionAsync(name, version)
                : await VersionsAsync(name)
                    .SkipWhile(list => list.Version != current.Version)
                    .Skip(1)
                    .FirstOrDefaultAsync()
                    ?? throw Problem.Conflict("noEarlierVersion", "The list has no earlier version.");
        await state.PutAsync(InForce, Rows.HashName(name), new Choice(target, clock.GetUtcNow()));
        return target;
    }

    /// <summary>Takes a list out of force. Its versions stay, and a roll-back brings one back.</summary>
    public async Task WithdrawAsync(string name)
    {
        _ = await CurrentAsync(name) ?? throw Problem.NotFound("price list");
        await state.PutAsync(InForce, Rows.HashName(name), new Choice(null, clock.GetUtcNow()));
    }

    /// <param name="version">Null for the one in force, or else the newest.</param>
    public async Task<PriceListInfo> VersionAsync(string name, string? version) =>
        (version is null ? await CurrentAsync(name) : null)
        ?? await VersionsAsync(name).FirstOrDefaultAsync(list => version is null || list.Version == version)
        ?? throw Problem.NotFound("price list or version");

    public async Task<Stream> OpenSourceAsync(PriceListInfo info) =>
        (await container.GetBlobClient($"{info.Version}/source").DownloadStreamingAsync()).Value.Content;

    public async Task<PriceList> LoadAsync(string version)
    {
        using var download = (await container.GetBlobClient($"{version}/list").DownloadStreamingAsync()).Value;
        var stored = new byte[download.Details.ContentLength];
        await download.Content.ReadExactlyAsync(stored);
        return new PriceList(stored);
    }

    private async Task AddBlobAsync(string name, byte[] content, CancellationToken cancellation)
    {
        try
        {
            var options = new BlobUploadOptions
            {
                Conditions = new() { IfNoneMatch = ETag.All },
                TransferOptions = new() { InitialTransferSize = 16 * 1024 * 1024 },
            };
            await container.GetBlobClient(name).UploadAsync(new BinaryData(content), options, cancellation);
        }
        catch (RequestFailedException exists) when (exists.Status is 409 or 412)
        {
            // An earlier attempt wrote the same bytes.
        }
    }

    private static string VersionsOf(string name) => $"price-list~{Rows.HashName(name)}";

    private sealed record Choice(PriceListInfo? List, DateTimeOffset ChosenAt);
}
