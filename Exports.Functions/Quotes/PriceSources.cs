using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.PriceLists;
using Exports.Quoting;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes;

/// <summary>Finds what prices a customer's orders: the lists in force, their record, part numbers and habits.</summary>
public sealed class PriceSources(
    PriceListStore lists,
    PriceListCache cache,
    CustomerStore customers,
    PartNumberStore partNumbers,
    HabitStore habits,
    PricingSettings pricing
)
{
    /// <param name="customer">Null for a request that names none.</param>
    /// <exception cref="JobFaultException">Prices come from lists, and none serves this customer.</exception>
    internal async Task<CustomerPricing> ForCustomerAsync(string? customer, CancellationToken cancellation)
    {
        // Every quote waits for these three, so they are read at once.
        var findingEntry = FindCustomerAsync(customer, cancellation);
        var findingDefault = FindListAsync(PriceListStore.Default, cancellation);
        var findingNamed = FindListAsync(customer, cancellation);
        await Task.WhenAll(findingEntry, findingDefault, findingNamed);

        var entry = await findingEntry;
        var defaultList = await findingDefault;
        var customerList = await findingNamed;
        if (entry?.Record?.PriceList is { } chosenList)
        {
            customerList = await FindListAsync(chosenList, cancellation);
        }

        if (pricing.Source == PriceSource.List && defaultList is null && customerList is null)
        {
            throw NoPriceList();
        }

        if (customer is null)
        {
            return new CustomerPricing(defaultList, null, null, null);
        }

        if (entry is null && customerList is null)
        {
            var mistakenName = await FindMistakenNameAsync(customer, cancellation);
            return new CustomerPricing(defaultList, null, null, null) { MistakenName = mistakenName };
        }

        var ownNumbers = entry?.HasPartNumbers == true ? await ReadPartNumbersAsync(customer, cancellation) : null;
        return new CustomerPricing(
            defaultList,
            customerList == defaultList ? null : customerList,
            entry?.Record,
            ownNumbers
        )
        {
            Habits = entry?.HasHabits == true ? await habits.ReadAsync(customer, cancellation) : [],
        };
    }

    /// <summary>Null when there is no list, since prices are remote.</summary>
    internal async Task<PriceBook?> BookAsync(PriceListVersion? defaultList, PriceListVersion? customerList)
    {
        if (defaultList is null && customerList is null)
        {
            return null;
        }

        return new PriceBook(await LoadAsync(defaultList), await LoadAsync(customerList));
    }

    /// <summary>Those of the texts that are a SKU or an alias in this customer's lists, each with its product's SKU.</summary>
    internal async Task<IReadOnlyDictionary<string, string>> FindListedSkusAsync(
        string? customer,
        IEnumerable<string> texts,
        CancellationToken cancellation
    )
    {
        var inForce = await ForCustomerAsync(customer, cancellation);
        var book = await BookAsync(inForce.DefaultList, inForce.CustomerList);
        var listed = new Dictionary<string, string>();
        foreach (var text in texts)
        {
            if (book?.FindSku(text) is { } sku)
            {
                listed[text] = sku;
            }
        }

        return listed;
    }

    private static JobFaultException NoPriceList() =>
        new(
            "noPriceList",
            "No price list has been loaded yet.",
            "Upload one with PUT /api/price-lists/default, then replay."
        )
        {
            NeedsRepair = true,
        };

    private async Task<CustomerEntry?> FindCustomerAsync(string? name, CancellationToken cancellation) =>
        name is null ? null : await customers.FindAsync(name, cancellation);

    private async Task<PriceListVersion?> FindListAsync(string? name, CancellationToken cancellation)
    {
        if (name is null || pricing.Source != PriceSource.List)
        {
            return null;
        }

        var list = await lists.CurrentAsync(name, cancellation);
        return list is null ? null : new PriceListVersion(list.Name, list.Version);
    }

    private async Task<MistakenName?> FindMistakenNameAsync(string name, CancellationToken cancellation)
    {
        var meant = await customers.FindNamesByDisplayNameAsync(name, cancellation);
        return meant.Count == 0 ? null : new MistakenName(name, meant);
    }

    private async Task<Dictionary<string, string>> ReadPartNumbersAsync(string customer, CancellationToken cancellation)
    {
        var numbers = await partNumbers.ReadAsync(customer, cancellation);
        return numbers.ToDictionary(number => SkuText.Key(number.AsWritten), number => number.Sku);
    }

    private async Task<PriceList?> LoadAsync(PriceListVersion? list) =>
        list is null ? null : await cache.GetAsync(list.Version);
}
