using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.Quotes;

internal static class QuoteJobs
{
    public static async Task<Job> GetQuoteAsync(this JobFinder finder, string id, Caller caller) =>
        await finder.GetAsync(id, caller) is { Kind: QuoteJob.Kind } job ? job : throw Problem.NotFound("quote");

    /// <summary>For anything that gives a quote's figures or files.</summary>
    public static Job ShownTo(this Job job, Caller? caller) =>
        job.IsWithheld && caller?.IsStaff != true
            ? throw Problem.Conflict("held", "The seller is checking this quote, and has not released it.")
            : job;
}
