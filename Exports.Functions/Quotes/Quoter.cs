using Exports.Functions.Jobs;
using Exports.Functions.Models;
using Exports.Functions.PriceLists;
using Exports.Functions.Quotes.Remote;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>An order, with the versions of the lists that guided its reading. The same versions price it.</summary>
/// <param name="DefaultList">Both lists are null when prices are remote.</param>
public sealed record ReadOrder(Order Order, PriceListVersion? DefaultList, PriceListVersion? CustomerList, int FormatVersion = 1)
{
    internal const int WithDoubts = 2;

    /// <summary>Version 1 was not audited, and its warnings are all that it knows of doubt.</summary>
    internal Order Upgraded() =>
        FormatVersion >= WithDoubts ? Order : Order with { Doubts = [.. Order.Warnings.Select(warning => new Doubt(null, DoubtCode.EarlierWarning, [], [warning], warning))] };
}

/// <summary>Reading and pricing with this seller's lists and settings, for a job and for a preview alike.</summary>
public sealed class Quoter(
    PriceListStore lists,
    PriceListCache cache,
    PricingSettings pricing,
    QuoteSettings settings,
    IQuoteRenderer renderer,
    TimeProvider clock,
    IServiceProvider services,
    RemotePricing? remote = null
)
{
    public Task<ReadOrder> ReadAsync(byte[] upload, QuoteInput input, string? customer, ReadLimits limits, CancellationToken cancellation) =>
        ReadAsync(upload, input, customer, limits, run: null, cancellation);

    /// <param name="run">Null for a preview, which has nowhere to keep a model's answer and so asks for none.</param>
    internal async Task<ReadOrder> ReadAsync(byte[] upload, QuoteInput input, string? customer, ReadLimits limits, JobRun? run, CancellationToken cancellation)
    {
        var (general, own) = remote is null ? await CurrentListsAsync(customer, cancellation) : default;
        var (book, hints) = (remote is null ? await BookAsync(general, own) : null, input.Hints with { HasMultiplier = input.Multiplier != 1 });
        try
        {
            return new(OrderReader.Read(upload, book, hints, limits), general, own, ReadOrder.WithDoubts);
        }
        catch (InputException refusal) when (refusal.IsScan && services.GetService<Transcriber>() is { } transcriber)
        {
            var transcript = run is null
                ? throw new InputException("noPreview", "A scan or photo has no preview. Ask for the quote, and it is read in the background.")
                : await transcriber.TranscribeAsync(upload, run);
            return new(OrderReader.ReadTranscript(transcript, book, hints), general, own, ReadOrder.WithDoubts);
        }
    }

    /// <param name="run">Null for a preview.</param>
    public async Task<Quote> PriceAsync(
        ReadOrder read,
        QuoteInput input,
        string? customer,
        string? reference,
        JobRun? run,
        CancellationToken cancellation
    )
    {
        var (general, own) = await ListsToPriceAsync(read, customer, cancellation);
        IPriceSource prices = remote is null
            ? await BookAsync(general, own)
            : await remote.FetchAsync(customer, Pricer.Questions(read.Order, input.Multiplier), run, cancellation);
        var terms = new PricingTerms(settings.DayAt(clock.GetUtcNow()), input.Multiplier, pricing.Currency, pricing.TaxRate, settings.ValidityDays);
        var quote = Pricer.Price(read.Upgraded(), prices, terms) with
        {
            Id = run?.Job.Id,
            Number = run is null ? null : NumberOf(run.Job.Id),
            Customer = customer,
            Reference = reference ?? read.Order.Reference,
            FileName = input.FileName,
            PriceLists = [.. new[] { own, general }.OfType<PriceListVersion>()],
        };
        return quote with { Warnings = [.. quote.Warnings, .. renderer.Warnings(quote)] };
    }

    internal static string NumberOf(string jobId) => $"Q-{JobId.Code(jobId).Insert(4, "-")}";

    // The source may have been switched since the order was read.
    private async Task<(PriceListVersion? General, PriceListVersion? Own)> ListsToPriceAsync(ReadOrder read, string? customer, CancellationToken cancellation)
    {
        if (remote is not null)
        {
            return default;
        }

        return read is { DefaultList: null, CustomerList: null } ? await CurrentListsAsync(customer, cancellation) : (read.DefaultList, read.CustomerList);
    }

    private async Task<(PriceListVersion? General, PriceListVersion? Own)> CurrentListsAsync(string? customer, CancellationToken cancellation)
    {
        async Task<PriceListVersion?> Current(string? name) =>
            name is not null && await lists.CurrentAsync(name, cancellation) is { } list ? new(list.Name, list.Version) : null;
        var found = await Task.WhenAll(Current(PriceListStore.Default), Current(customer));
        return found is [null, null]
            ? throw new JobFaultException(
                "noPriceList",
                "No price list has been loaded yet.",
                "Upload one with PUT /api/price-lists/default, then replay."
            )
            {
                NeedsRepair = true,
            }
            : (found[0], found[1] == found[0] ? null : found[1]);
    }

    private async Task<PriceBook> BookAsync(PriceListVersion? general, PriceListVersion? own) =>
        new(general is null ? null : await cache.GetAsync(general.Version), own is null ? null : await cache.GetAsync(own.Version));
}
