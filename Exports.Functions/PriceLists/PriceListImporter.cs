using Exports.Functions.Quotes;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.PriceLists;

namespace Exports.Functions.PriceLists;

/// <param name="Changes">From the version in force; null where there is none.</param>
internal sealed record PriceListPreview(
    string Currency,
    int Skus,
    int Priced,
    int Rows,
    IReadOnlyList<string> Warnings,
    PriceListMapping Mapping,
    IReadOnlyList<string> Sheets,
    IReadOnlyList<ReadTable> Tables,
    IReadOnlyList<Product> Samples,
    int FaultCount,
    IReadOnlyList<PriceListFault> Faults,
    IReadOnlyList<string> Needs,
    PriceChanges? Changes
);

/// <summary>Reads a list's file with this seller's settings and what they said last time, for a job and for a preview alike.</summary>
public sealed class PriceListImporter(
    PriceListStore store,
    PriceListCache cache,
    PricingSettings pricing,
    QuoteSettings quotes,
    TimeProvider clock
) : IDisposable
{
    internal const string FaultsFile = "faulty-rows.xlsx";

    // The largest list takes a third of an instance, and nothing else keeps requests apart as heavy jobs are.
    private readonly SemaphoreSlim oneRequest = new(1);

    private DateOnly Today => quotes.DayAt(clock.GetUtcNow());

    public void Dispose() => oneRequest.Dispose();

    internal static async Task<byte[]> FaultyRowsAsync(
        byte[] content,
        PriceListReading reading,
        CancellationToken cancellation
    )
    {
        var header = reading.Tables[0].Header;
        var rows = PriceListReader.FaultyRows(content, reading.Faults).ToList();
        var width = rows.Select(row => row.Cells.Count).Append(header.Count).Max();
        var own = Enumerable.Range(0, width).Select(column => new SheetColumn(header.ElementAtOrDefault(column) ?? ""));
        using var workbook = new MemoryStream();
        await using (var writer = await WorkbookWriter.CreateAsync(workbook, cancellation: cancellation))
        {
            await writer.StartTableAsync(
                "Faulty rows",
                [new("Sheet"), new("Row", 8), new("Fault", 70), .. own],
                cancellation
            );
            foreach (var (fault, cells) in rows)
            {
                await writer.AddRowAsync([fault.Sheet, fault.Row, fault.Message, .. cells], cancellation);
            }

            await writer.FinishAsync(cancellation);
        }

        return workbook.ToArray();
    }

    internal async Task<PriceListReading> ReadAsync(
        PriceListRequest request,
        byte[] content,
        CancellationToken cancellation
    )
    {
        var remembered = request.Fresh ? null : (await store.CurrentAsync(request.Name, cancellation))?.Mapping;
        var currency = await FallbackCurrencyAsync(request.Name, cancellation);
        return PriceListReader.Read(content, OptionsFor(request, currency, remembered));
    }

    /// <summary>For a file that names no currency.</summary>
    private async Task<string> FallbackCurrencyAsync(string listName, CancellationToken cancellation)
    {
        var isDefault = listName.Equals(PriceListStore.Default, StringComparison.OrdinalIgnoreCase);
        if (isDefault || pricing.ChosenCurrency is not null)
        {
            return pricing.Currency;
        }

        var defaultList = await store.CurrentAsync(PriceListStore.Default, cancellation);
        return defaultList?.Currency ?? pricing.Currency;
    }

    /// <summary>With the mapping and currency of the first reading, whatever has been uploaded or set since.</summary>
    internal byte[] ReadAgain(PriceListRequest request, byte[] content, PriceListInfo first) =>
        PriceListReader.Read(content, OptionsFor(request, first.Currency, first.Mapping)).List.Stored;

    internal Task<PriceListPreview> PreviewAsync(
        PriceListRequest request,
        byte[] content,
        CancellationToken cancellation
    ) =>
        InTurnAsync(
            async () =>
            {
                var read = await ReadAsync(request, content, cancellation);
                var current = await store.CurrentAsync(request.Name, cancellation);
                return new PriceListPreview(
                    read.List.Currency,
                    read.List.Count,
                    read.Priced,
                    read.Rows,
                    read.Warnings,
                    read.Mapping,
                    read.Sheets,
                    read.Tables,
                    [.. read.List.Products().Take(8)],
                    read.FaultCount,
                    [.. read.Faults.Take(20)],
                    read.Needs,
                    current is null
                        ? null
                        : PriceChanges.Between(await cache.GetAsync(current.Version), read.List, Today)
                );
            },
            cancellation
        );

    internal Task<byte[]> FaultyRowsAsync(PriceListRequest request, byte[] content, CancellationToken cancellation) =>
        InTurnAsync(
            async () =>
                await FaultyRowsAsync(
                    content,
                    await ReadAsync(request with { OnFault = FaultPolicy.SetAside }, content, cancellation),
                    cancellation
                ),
            cancellation
        );

    private PriceListOptions OptionsFor(PriceListRequest request, string currency, PriceListMapping? remembered) =>
        new(currency)
        {
            Mapping = (request.Mapping ?? new()) with { Sheet = request.Sheet },
            Remembered = remembered,
            OnFault = request.OnFault,
            ChargesTax = pricing.TaxRate > 0,
            Today = Today,
        };

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await oneRequest.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            oneRequest.Release();
        }
    }
}
