using System.Security.Cryptography;
using System.Text;
using Azure;
using Azure.Data.Tables;

namespace Exports.Functions.Storage;

/// <summary>Values are kept in table rows as JSON. Tables have no decimal type, and would read one back as 0.</summary>
public static class Rows
{
    public const int FormatVersion = 1;

    /// <summary>Of a stored job that holds its upload or lacks an index row. No new job has it.</summary>
    internal const int CompactJobVersion = 2;

    // A string property holds 32K characters.
    private const int ChunkLength = 30_000;

    /// <summary>Null if there is no such row.</summary>
    public static async Task<TableEntity?> FindRowAsync(
        this TableClient table,
        string partition,
        string key,
        CancellationToken cancellation
    )
    {
        var found = await table.GetEntityIfExistsAsync<TableEntity>(partition, key, cancellationToken: cancellation);
        return found.HasValue ? found.Value : null;
    }

    public static TableEntity Pack<T>(string partition, string key, T value)
    {
        var row = new TableEntity(partition, key) { [nameof(FormatVersion)] = FormatVersion };
        foreach (var (index, chunk) in Json.Write(value).Chunk(ChunkLength).Index())
        {
            row[$"Json{index}"] = new string(chunk);
        }

        return row;
    }

    public static T Unpack<T>(TableEntity row)
    {
        // Rewriting a later release's row would drop what this one does not know.
        var version = row.GetInt32(nameof(FormatVersion));
        if (version is not (FormatVersion or CompactJobVersion))
        {
            throw new InvalidDataException($"Row format {version} is not one that this release reads.");
        }

        var json = new StringBuilder();
        for (var index = 0; row.GetString($"Json{index}") is { } chunk; index++)
        {
            json.Append(chunk);
        }

        return Json.Read<T>(json.ToString());
    }

    /// <summary>Any texts as part of a key or a blob's name, which users' own text never becomes.</summary>
    public static string Hash(params string?[] parts)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(Json.Write(parts)));
        return Convert.ToHexStringLower(hash)[..32];
    }

    /// <summary>A conditional write failed, because another writer has added, changed or deleted a row.</summary>
    internal static bool IsConflict(RequestFailedException error) => error.Status is 404 or 409 or 412;

    /// <summary>For names that are the same whatever their case.</summary>
    public static string HashName(string name) => Hash(name.Trim().ToUpperInvariant());
}
