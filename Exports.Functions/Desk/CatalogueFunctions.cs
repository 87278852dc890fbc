using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Desk;

/// <summary>Finds products for sales, at a customer's prices.</summary>
internal sealed class CatalogueFunctions(PriceSources sources, QuoteLedger ledger)
{
    [Function(nameof(SearchCatalogue)), Allow(Role.Sales)]
    public async Task<IResult> SearchCatalogue(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/catalogue")] HttpRequest request
    )
    {
        var query = Fields.Of(request.Query).Only("search", "customer", "limit");
        var text = query.Text("search") ?? throw Problem.Invalid("search must be a SKU or some words.");
        var pricing = await sources.ForCustomerAsync(query.Text("customer"), request.HttpContext.RequestAborted);
        var book = await sources.BookAsync(pricing.DefaultList, pricing.CustomerList);
        if (book is null)
        {
            // A pricing service cannot be searched.
            return Reply.Ok(new Page<CatalogueItem>([]));
        }

        var items = book.Search(text, query.Limit()).Select(sku => ItemOf(book, sku));
        return Reply.Ok(new Page<CatalogueItem>(items.ToList()));
    }

    private CatalogueItem ItemOf(PriceBook book, string sku)
    {
        var offer = book.Find(sku, ledger.Today)!;
        var product = offer.Product;
        var firstBreak = product.BreaksOn(ledger.Today).ElementAtOrDefault(0);
        return new CatalogueItem(product.Sku, product.Description, product.Unit, offer.Currency, firstBreak?.UnitPrice);
    }

    private sealed record CatalogueItem(
        string Sku,
        string Description,
        string? Unit,
        string Currency,
        decimal? UnitPrice
    );
}
