using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Exports.Functions.Settings;

namespace Exports.Functions.Storage;

/// <summary>The account that the Functions host uses too: by connection string, or by service addresses and a managed identity.</summary>
public sealed class StorageAccount
{
    public const string Setting = "AzureWebJobsStorage";

    private readonly BlobServiceClient blobs;
    private readonly QueueServiceClient queues;
    private readonly TableServiceClient tables;
    private Task? provisioning;

    /// <param name="policies">Run around every call. Tests and benchmarks count and break calls with them.</param>
    public StorageAccount(
        IConfiguration configuration,
        TokenCredential identity,
        IEnumerable<HttpPipelinePolicy> policies
    )
    {
        // Few and quick retries: a caller is owed a prompt 503, and a job has a back-off of its own.
        T Configure<T>(T options, int timeoutSeconds)
            where T : ClientOptions
        {
            (options.Retry.MaxRetries, options.Retry.Delay, options.Retry.NetworkTimeout) = (
                2,
                TimeSpan.FromMilliseconds(200),
                TimeSpan.FromSeconds(timeoutSeconds)
            );
            options.Diagnostics.IsDistributedTracingEnabled = false;
            options.Diagnostics.IsLoggingEnabled = false;
            foreach (var policy in policies)
            {
                options.AddPolicy(policy, HttpPipelinePosition.PerCall);
            }

            return options;
        }

        var (blobOptions, queueOptions, tableOptions) = (
            Configure(new BlobClientOptions(), 60),
            Configure(new QueueClientOptions(), 10),
            Configure(new TableClientOptions(), 10)
        );
        var section = configuration.GetSection(Setting);
        Uri Address(string name) =>
            Uri.TryCreate(section[name], UriKind.Absolute, out var address)
                ? address
                : throw new SettingException(
                    Setting,
                    $"must be a connection string, or else {Setting}__{name} must be an address"
                );
        try
        {
            (blobs, queues, tables) = section.Value is { Length: > 0 } connection
                ? (
                    new BlobServiceClient(connection, blobOptions),
                    new QueueServiceClient(connection, queueOptions),
                    new TableServiceClient(connection, tableOptions)
                )
                : (
                    new(Address("blobServiceUri"), identity, blobOptions),
                    new(Address("queueServiceUri"), identity, queueOptions),
                    new(Address("tableServiceUri"), identity, tableOptions)
                );
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or ArgumentException)
        {
            throw new SettingException(Setting, "is not a storage connection string");
        }
    }

    public BlobContainerClient Container(string name) => blobs.GetBlobContainerClient(name);

    public QueueClient Queue(string name) => queues.GetQueueClient(name);

    public TableClient Table(string name) => tables.GetTableClient(name);

    /// <summary>Creates what is missing, once for each process.</summary>
    public Task EnsureProvisionedAsync() =>
        provisioning is { IsFaulted: false, IsCanceled: false } started
            ? started
            : provisioning = Task.WhenAll([
                .. StorageNames.Containers.Select(Task (name) => Container(name).CreateIfNotExistsAsync()),
                .. StorageNames.Queues.Select(Task (name) => Queue(name).CreateIfNotExistsAsync()),
                .. StorageNames.Tables.Select(Task (name) => Table(name).CreateIfNotExistsAsync()),
            ]);

    /// <summary>Storage, or another service behind an Azure client, failed or did not answer.</summary>
    public static bool IsOutage(Exception error) =>
        error
            is RequestFailedException
                or AuthenticationFailedException
                or TimeoutException
                or OperationCanceledException
        || (
            error is AggregateException all && all.InnerExceptions.All(inner => IsOutage(inner) || inner is IOException)
        );
}
