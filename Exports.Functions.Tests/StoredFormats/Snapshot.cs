using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.StoredFormats;

/// <summary>Everything in a storage account, as one JSON file.</summary>
public sealed record Snapshot(
    Dictionary<string, List<Dictionary<string, JsonElement>>> Tables,
    Dictionary<string, byte[]> Blobs,
    Dictionary<string, string[]> Queues
)
{
    public static Snapshot Of(StorageAccount storage) =>
        new(
            StorageNames.Tables.ToDictionary(
                name => name,
                name =>
                    storage
                        .Table(name)
                        .Query<TableEntity>()
                        .Select(row =>
                            row.Where(cell => cell.Key is not ("odata.etag" or "Timestamp"))
                                .ToDictionary(cell => cell.Key, cell => JsonSerializer.SerializeToElement(cell.Value))
                        )
                        .ToList()
            ),
            StorageNames
                .Containers.SelectMany(name =>
                    storage
                        .Container(name)
                        .GetBlobs()
                        .Select(blob =>
                            KeyValuePair.Create(
                                $"{name}/{blob.Name}",
                                storage
                                    .Container(name)
                                    .GetBlobClient(blob.Name)
                                    .DownloadContent()
                                    .Value.Content.ToArray()
                            )
                        )
                )
                .ToDictionary(),
            StorageNames.Queues.ToDictionary(
                name => name,
                name => storage.Queue(name).PeekMessages(32).Value.Select(message => message.Body.ToString()).ToArray()
            )
        );

    public void RestoreTo(StorageAccount storage)
    {
        foreach (var (table, row) in Tables.SelectMany(table => table.Value.Select(row => (table.Key, row))))
        {
            storage
                .Table(table)
                .UpsertEntity(
                    new TableEntity(
                        row.ToDictionary(
                            cell => cell.Key,
                            object (cell) =>
                                cell.Value.ValueKind switch
                                {
                                    JsonValueKind.Number => cell.Value.GetInt32(),
                                    JsonValueKind.String => cell.Key == "Since"
                                        ? cell.Value.GetDateTimeOffset()
                                        : cell.Value.ToString(),
                                    _ => cell.Value.GetBoolean(),
                                }
                        )
                    )
                );
        }

        foreach (var (path, content) in Blobs)
        {
            storage.Container(path.Split('/', 2)[0]).UploadBlob(path.Split('/', 2)[1], new BinaryData(content));
        }

        foreach (
            var (queue, message) in Queues.SelectMany(queue => queue.Value.Select(message => (queue.Key, message)))
        )
        {
            storage.Queue(queue).SendMessage(message);
        }
    }
}
