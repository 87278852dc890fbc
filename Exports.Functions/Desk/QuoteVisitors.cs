using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;

namespace Exports.Functions.Desk;

/// <param name="Caller">Null for someone who has the link.</param>
internal sealed record QuoteVisit(Job Job, Caller? Caller)
{
    public bool IsStaff => Caller?.IsStaff == true;

    public string Through => Caller is null ? "Through the link" : $"Signed in as {Caller.Name}";
}

/// <summary>Lets in whoever may see a quote, or has the token of its link, in the query or in place of a key.</summary>
internal sealed class QuoteVisitors(Authenticator authenticator, JobFinder finder, JobStore store, FileLinks links)
{
    public async Task<QuoteVisit> AdmitAsync(HttpRequest request, string id)
    {
        var token = request.Query["token"].ToString();
        if (token.Length == 0 && await authenticator.IdentifyAsync(request) is { } caller)
        {
            return new(await finder.GetQuoteAsync(id, caller), caller);
        }

        var given = token.Length > 0 ? token : request.Headers.Authorization.ToString().Split(' ')[^1];
        if (
            given.Length > 0
            && await store.FindAsync(id.ToLowerInvariant()) is { Kind: QuoteJob.Kind } job
            && links.Opens(given, QuoteRecord.IdOf(job))
        )
        {
            return new(job, null);
        }

        throw token.Length > 0
            ? new ProblemException(
                403,
                "invalidLink",
                "This link is not valid, or its quote is no longer kept. Check that it was copied whole."
            )
            : new ProblemException(
                401,
                "unauthorized",
                "Send a valid API key or token as Authorization: Bearer, or the token of the quote's link."
            );
    }
}
