using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;
using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

/// <summary>What became of a period's requests. Each counts once, as the last of its quotes that was sent.</summary>
internal sealed class SalesFigures(StorageAccount storage, TimeProvider clock)
{
    private const int MostInAPartition = 5000;

    public async Task<object> OfLastAsync(int days)
    {
        var from = QuoteRows.Records + JobId.TimeDigits(clock.GetUtcNow().AddDays(-days));
        var partitions = await Task.WhenAll(
            Enumerable.Range(0, JobId.Partitions).Select(partition => ReadAsync($"{partition}", from))
        );
        var all = partitions.SelectMany(facts => facts).ToList();
        var waits = all.Select(quote => quote.SecondsToQuote).OfType<double>().Order().ToList();
        long? Percentile(int percent) =>
            waits.Count == 0 ? null : (long)Math.Ceiling(waits[(int)Math.Ceiling(waits.Count * percent / 100.0) - 1]);
        object Value(params QuoteState[] states) =>
            all.Where(quote => states.Contains(quote.State))
                .GroupBy(quote => quote.Currency)
                .OrderBy(currency => currency.Key, StringComparer.Ordinal)
                .Select(currency => new
                {
                    Currency = currency.Key,
                    Quotes = currency.Count(),
                    Total = currency.Sum(quote => quote.Total),
                });
        return new
        {
            Days = days,
            Requests = all.Count,
            Held = all.Count(quote => quote.State == QuoteState.Held),
            Sent = waits.Count,
            SentUntouched = all.Count(quote => quote.IsUntouched),
            MedianSecondsToQuote = Percentile(50),
            NineInTenSecondsToQuote = Percentile(90),
            Open = Value(QuoteState.Open),
            Won = Value(QuoteState.Accepted),
            Lost = Value(QuoteState.Declined, QuoteState.Expired),
            UnknownParts = all.SelectMany(quote => quote.Unknown)
                .GroupBy(SkuText.Key)
                .OrderByDescending(part => part.Count())
                .ThenBy(part => part.Key, StringComparer.Ordinal)
                .Take(10)
                .Select(part => new { AsWritten = part.First(), Requests = part.Count() }),
            Truncated = partitions.Any(facts => facts.Count == MostInAPartition),
        };
    }

    private async Task<List<QuoteFacts>> ReadAsync(string partition, string from) =>
        await storage
            .Table(StorageNames.JobsTable)
            .QueryAsync<TableEntity>(
                TableClient.CreateQueryFilter(
                    $"PartitionKey eq {partition} and RowKey ge {from} and RowKey lt {QuoteRows.Records + "~"}"
                ),
                select: [QuoteRows.FactsProperty]
            )
            .Take(MostInAPartition)
            .Select(row => Json.Read<QuoteFacts>(row.GetString(QuoteRows.FactsProperty)))
            .ToListAsync();
}
