using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;
using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

/// <param name="Truncated">The period has more requests than were counted.</param>
internal sealed record SalesOverview(
    int Days,
    int Requests,
    int Held,
    int Sent,
    int Undelivered,
    int SentUntouched,
    long? MedianSecondsToQuote,
    long? NineInTenSecondsToQuote,
    IReadOnlyList<ValueInCurrency> Open,
    IReadOnlyList<ValueInCurrency> Won,
    IReadOnlyList<ValueInCurrency> Lost,
    IReadOnlyList<UnknownPart> UnknownParts,
    bool Truncated
);

internal sealed record ValueInCurrency(string Currency, int Quotes, decimal Total);

internal sealed record UnknownPart(string AsWritten, int Requests);

/// <summary>What became of a period's requests. Each counts once, as the last of its quotes that was opened.</summary>
internal sealed class SalesFigures(StorageAccount storage, TimeProvider clock)
{
    private const int MaxRequestsInAPartition = 5000;
    private const int UnknownPartsShown = 10;

    public async Task<SalesOverview> OfLastAsync(int days)
    {
        var from = clock.GetUtcNow().AddDays(-days);
        var reads = Enumerable.Range(0, JobId.Partitions).Select(partition => ReadAsync($"{partition}", from));
        var partitions = await Task.WhenAll(reads);

        var requests = partitions.SelectMany(partition => partition).ToList();
        var sent = requests.FindAll(request => request.WasSent);
        var waits = sent.Select(request => request.SecondsToQuote!.Value).Order().ToList();
        return new SalesOverview(
            days,
            Requests: requests.Count,
            Held: requests.Count(request => request.State == QuoteState.Held),
            Sent: sent.Count,
            Undelivered: requests.Count(request => request.IsUndelivered),
            SentUntouched: sent.Count(request => request.IsUntouched),
            MedianSecondsToQuote: Percentile(waits, 50),
            NineInTenSecondsToQuote: Percentile(waits, 90),
            Open: ValueOf(requests, QuoteState.Open),
            Won: ValueOf(requests, QuoteState.Accepted),
            Lost: ValueOf(requests, QuoteState.Declined, QuoteState.Expired),
            UnknownParts: MostAskedFor(requests),
            Truncated: partitions.Any(partition => partition.Count == MaxRequestsInAPartition)
        );
    }

    private async Task<List<QuoteFacts>> ReadAsync(string partition, DateTimeOffset from)
    {
        var firstKey = QuoteRows.Records + JobId.TimeDigits(from);
        var endKey = QuoteRows.Records + "~";
        var filter = TableClient.CreateQueryFilter(
            $"PartitionKey eq {partition} and RowKey ge {firstKey} and RowKey lt {endKey}"
        );
        return await storage
            .Table(StorageNames.JobsTable)
            .QueryAsync<TableEntity>(filter, select: [QuoteRows.FactsProperty])
            .Take(MaxRequestsInAPartition)
            .Select(row => Json.Read<QuoteFacts>(row.GetString(QuoteRows.FactsProperty)))
            .ToListAsync();
    }

    private static long? Percentile(List<double> sorted, int percent)
    {
        if (sorted.Count == 0)
        {
            return null;
        }

        var rank = (int)Math.Ceiling(sorted.Count * percent / 100.0);
        return (long)Math.Ceiling(sorted[rank - 1]);
    }

    private static List<ValueInCurrency> ValueOf(List<QuoteFacts> requests, params QuoteState[] states) =>
        requests
            .Where(request => states.Contains(request.State))
            .GroupBy(request => request.Currency)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => new ValueInCurrency(group.Key, group.Count(), group.Sum(request => request.Total)))
            .ToList();

    private static List<UnknownPart> MostAskedFor(List<QuoteFacts> requests) =>
        requests
            .SelectMany(request => request.UnknownParts)
            .GroupBy(SkuText.Key)
            .OrderByDescending(spellings => spellings.Count())
            .ThenBy(spellings => spellings.Key, StringComparer.Ordinal)
            .Take(UnknownPartsShown)
            .Select(spellings => new UnknownPart(spellings.First(), spellings.Count()))
            .ToList();
}
