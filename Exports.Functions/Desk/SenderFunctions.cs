using Exports.Functions.Access;
using Exports.Functions.Customers;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;

namespace Exports.Functions.Desk;

/// <summary>Makes the unknown sender of a mail a customer's contact, and prices their request as that customer's.</summary>
internal sealed class SenderFunctions(QuoteFinder quotes, CustomerStore customers, Revisions revisions, JobApi jobs)
{
    [Function(nameof(AssignSender)), Allow(Role.Sales)]
    public async Task<IResult> AssignSender(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/sender")] HttpRequest request,
        string id
    )
    {
        var quote = await quotes.GetAsync(id, request.Caller());
        var fields = await request.ReadJsonAsync();
        var name = Customer.CheckedName(fields.Only("customer").Text("customer") ?? "");
        if (quote.Customer is not null || quote.Input.Mail?.Sender is not { } sender)
        {
            throw Problem.Conflict("noSender", "The quote has a customer already, or came from no address.");
        }

        await RefuseDisplayNameAsync(name);

        // A crash between the two leaves the contact, and the request can be repeated.
        var entry = await customers.UpdateAsync(name, known =>
        {
            var record = known.Record ?? new Customer(name);
            return known with { Record = record.WithContacts([sender]) };
        });
        var asTheirs = new RevisionRequest { Reprice = true, Customer = entry.Record!.Name };
        return jobs.Accepted(request, await revisions.SubmitAsync(quote, asTheirs, request.Caller().Name));
    }

    // It would make a second customer, with none of the first one's prices.
    private async Task RefuseDisplayNameAsync(string name)
    {
        var known = await customers.FindAsync(name);
        if (known?.Record is not null)
        {
            return;
        }

        var others = await customers.FindNamesByDisplayNameAsync(name);
        if (others.Count > 0)
        {
            throw Problem.Conflict(
                "displayName",
                $"{Wording.Quoted(name)} is the display name of {Wording.QuotedList(others)}. Give the customer's name."
            );
        }
    }
}
