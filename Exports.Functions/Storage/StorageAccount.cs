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
        var blobOptions = Configure(new BlobClientOptions(), TimeSpan.FromSeconds(60), policies);
        var queueOptions = Configure(new QueueClientOptions(), TimeSpan.FromSeconds(10), policies);
        var tableOptions = Configure(new TableClientOptions(), TimeSpan.FromSeconds(10), policies);
        var section = configuration.GetSection(Setting);
        try
        {
            if (string.IsNullOrEmpty(section.Value))
            {
                blobs = new BlobServiceClient(AddressOf(section, "blobServiceUri"), identity, blobOptions);
                queues = new QueueServiceClient(AddressOf(section, "queueServiceUri"), identity, queueOptions);
                tables = new TableServiceClient(AddressOf(section, "tableServiceUri"), identity, tableOptions);
            }
            else
            {
                blobs = new BlobServiceClient(section.Value, blobOptions);
                queues = new QueueServiceClient(section.Value, queueOptions);
                tables = new TableServiceClient(section.Value, tableOptions);
            }
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or ArgumentException)
        {
            throw new SettingException(Setting, "is not a storage connection string");
        }
    }

    public BlobContainerClient Container(string name) => blobs.GetBlobContainerClient(name);

    public QueueClient Queue(string name) => queues.GetQueueClient(name);

    public TableClient Table(string name) => tables.GetTableClient(name);

    /// <summary>Creates what is missing, once for each process. After a failure the next call tries again.</summary>
    public Task EnsureProvisionedAsync()
    {
        var task = provisioning;
        if (task is null || task.IsFaulted || task.IsCanceled)
        {
            task = ProvisionAsync();
            provisioning = task;
        }

        return task;
    }

    /// <summary>Storage, or another service behind an Azure client, failed or did not answer.</summary>
    public static bool IsOutage(Exception error)
    {
        // A client whose every try has failed throws them all together.
        if (error is AggregateException tries)
        {
            return tries.InnerExceptions.All(inner => IsOutage(inner) || inner is IOException);
        }

        return error
            is RequestFailedException
                or AuthenticationFailedException
                or TimeoutException
                or OperationCanceledException;
    }

    private static T Configure<T>(T options, TimeSpan timeout, IEnumerable<HttpPipelinePolicy> policies)
        where T : ClientOptions
    {
        // Few and quick retries: a caller is owed a prompt 503, and a job has a back-off of its own.
        options.Retry.MaxRetries = 2;
        options.Retry.Delay = TimeSpan.FromMilliseconds(200);
        options.Retry.NetworkTimeout = timeout;
        options.Diagnostics.IsDistributedTracingEnabled = false;
        options.Diagnostics.IsLoggingEnabled = false;
        foreach (var policy in policies)
        {
            options.AddPolicy(policy, HttpPipelinePosition.PerCall);
        }

        return options;
    }

    private static Uri AddressOf(IConfigurationSection section, string name)
    {
        if (!Uri.TryCreate(section[name], UriKind.Absolute, out var address))
        {
            throw new SettingException(
                Setting,
                $"must be a connection string, or else {Setting}__{name} must be an address"
            );
        }

        return address;
    }

    private Task ProvisionAsync()
    {
        var creations = new List<Task>();
        creations.AddRange(StorageNames.Containers.Select(name => Container(name).CreateIfNotExistsAsync()));
        creations.AddRange(StorageNames.Queues.Select(name => Queue(name).CreateIfNotExistsAsync()));
        creations.AddRange(StorageNames.Tables.Select(name => Table(name).CreateIfNotExistsAsync()));
        return Task.WhenAll(creations);
    }
}
