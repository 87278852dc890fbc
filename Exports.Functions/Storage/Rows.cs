using System.Security.Cryptography;
using System.Text;
using Azure.Data.Tables;

namespace Exports.Functions.Storage;

/// <summary>Values are kept in table rows as JSON. Tables have no decimal type, and would read one back as 0.</summary>
public static class Rows
{
    public const int FormatVersion = 1;

    /// <summary>Of a job that holds a file or lacks an index row. A release that knows only version 1 would lose track of either.</summary>
    internal const int CompactJobVersion = 2;

    // A string property holds 32K characters.
    private const int ChunkLength = 30_000;

    public static async Task<TableEntity?> FindRowAsync(
        this TableClient table,
        string partition,
        string key,
        CancellationToken cancellation
    ) =>
        await table.GetEntityIfExistsAsync<TableEntity>(partition, key, cancellationToken: cancellation)
            is { HasValue: true } found
            ? found.Value
            : null;

    /// <summary>A conditional write failed, because another writer has added, changed or deleted a row.</summary>
    internal static bool IsConflict(Azure.RequestFailedException error) => error.Status is 404 or 409 or 412;

    public static TableEntity Pack<T>(string partition, string key, T value)
    {
        var row = new TableEntity(partition, key) { ["FormatVersion"] = FormatVersion };
        foreach (var (place, chunk) in Json.Write(value).Chunk(ChunkLength).Index())
        {
            row[$"Json{place}"] = new string(chunk);
        }

        return row;
    }

    public static T Unpack<T>(TableEntity row)
    {
        // Rewriting a later release's row would drop what this one does not know.
        if (row.GetInt32(nameof(FormatVersion)) is not (FormatVersion or CompactJobVersion))
        {
            throw new InvalidDataException($"Row format {row["FormatVersion"]} is not one that this release reads.");
        }

        return Json.Read<T>(
            string.Concat(
                Enumerable
                    .Range(0, 250)
                    .Select(place => row.GetString($"Json{place}"))
                    .TakeWhile(chunk => chunk is not null)
            )
        );
    }

    /// <summary>Any texts as part of a key or a blob's name, which users' own text never becomes.</summary>
    public static string Hash(params string?[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Json.Write(parts))))[..32];

    /// <summary>For names that are the same whatever their case.</summary>
    public static string HashName(string name) => Hash(name.Trim().ToUpperInvariant());
}
