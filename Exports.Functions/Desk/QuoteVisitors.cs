using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;

namespace Exports.Functions.Desk;

/// <param name="Caller">Null for someone who has the link.</param>
internal sealed record QuoteVisit(SavedQuote Quote, Caller? Caller)
{
    public bool IsStaff => Caller?.IsStaff == true;

    /// <summary>How they came in, for the history.</summary>
    public string Through => Caller is null ? "Through the link" : $"Signed in as {Caller.Name}";
}

/// <summary>Lets in whoever may see a quote, or has the token of its link, in the query or in place of a key.</summary>
internal sealed class QuoteVisitors(
    Authenticator authenticator,
    QuoteFinder quotes,
    QuoteLedger ledger,
    JobStore store,
    FileLinks links
)
{
    public async Task<QuoteVisit> AdmitAsync(HttpRequest request, string id)
    {
        var token = request.Query["token"].ToString();
        if (token.Length > 0)
        {
            return await AdmitByTokenAsync(id, token) ?? throw InvalidLink();
        }

        if (await authenticator.IdentifyAsync(request) is { } caller)
        {
            return new QuoteVisit(await quotes.GetAsync(id, caller), caller);
        }

        var bearer = request.Headers.Authorization.ToString().Split(' ')[^1];
        return await AdmitByTokenAsync(id, bearer) ?? throw Unauthorized();
    }

    private async Task<QuoteVisit?> AdmitByTokenAsync(string id, string token)
    {
        if (token.Length == 0)
        {
            return null;
        }

        var job = await store.FindAsync(id.ToLowerInvariant());
        if (job?.Kind != QuoteLedger.Kind || !links.IsTokenOf(token, QuoteRecord.IdOf(job)))
        {
            return null;
        }

        return new QuoteVisit(await ledger.QuoteOfAsync(job), Caller: null);
    }

    private static ProblemException InvalidLink() =>
        new(
            403,
            "invalidLink",
            "This link is not valid, or its quote is no longer kept. Check that it was copied whole."
        );

    private static ProblemException Unauthorized() =>
        new(
            401,
            "unauthorized",
            "Send a valid API key or token as Authorization: Bearer, or the token of the quote's link."
        );
}
