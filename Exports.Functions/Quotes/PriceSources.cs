using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.PriceLists;
using Exports.Quoting;
using Exports.Quoting.Language;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>The lists in force for a customer, and what the seller knows of them.</summary>
/// <param name="General">Both lists are null when prices are remote.</param>
internal sealed record Standing(
    PriceListVersion? General,
    PriceListVersion? Own,
    Customer? Customer,
    IReadOnlyDictionary<string, string>? PartNumbers
)
{
    public ReadOrder With(Order order, Texts texts)
    {
        var isListMissing =
            General is not null
            && Own is null
            && Customer?.PriceList is { } name
            && !name.Equals(General.Name, StringComparison.OrdinalIgnoreCase);
        var doubted = isListMissing
            ? order.Doubting([Doubt.About(texts, DoubtCode.MissingPriceList, Wording.Quoted(Customer!.PriceList!))])
            : order;
        return new(doubted, General, Own, ReadOrder.WithDoubts)
        {
            Addressee = Customer?.ToAddressee(),
            Language = texts.Language,
        };
    }
}

public sealed class PriceSources(
    PriceListStore lists,
    PriceListCache cache,
    CustomerStore customers,
    PartNumberStore partNumbers,
    PricingSettings pricing
)
{
    internal async Task<Standing> OfAsync(string? customer, CancellationToken cancellation)
    {
        async Task<PriceListVersion?> Current(string? name) =>
            name is not null
            && pricing.Source == PriceSource.List
            && await lists.CurrentAsync(name, cancellation) is { } list
                ? new(list.Name, list.Version)
                : null;
        var finding = customer is null
            ? Task.FromResult<CustomerEntry?>(null)
            : customers.FindAsync(customer, cancellation);
        var (general, named) = (Current(PriceListStore.Default), Current(customer));
        await Task.WhenAll(finding, general, named);
        var entry = await finding;
        var own = entry?.Record?.PriceList is { } chosen ? await Current(chosen) : await named;
        if (pricing.Source == PriceSource.List && (own ?? await general) is null)
        {
            throw new JobFaultException(
                "noPriceList",
                "No price list has been loaded yet.",
                "Upload one with PUT /api/price-lists/default, then replay."
            )
            {
                NeedsRepair = true,
            };
        }

        var known = entry is { HasPartNumbers: true } ? await partNumbers.ReadAsync(customer!, cancellation) : null;
        return new(
            await general,
            own == await general ? null : own,
            entry?.Record,
            known?.ToDictionary(item => SkuText.Key(item.AsWritten), item => item.Sku)
        );
    }

    /// <summary>Null when there is no list, since prices are remote.</summary>
    internal async Task<PriceBook?> BookAsync(PriceListVersion? general, PriceListVersion? own) =>
        (general ?? own) is null
            ? null
            : new(
                general is null ? null : await cache.GetAsync(general.Version),
                own is null ? null : await cache.GetAsync(own.Version)
            );
}
