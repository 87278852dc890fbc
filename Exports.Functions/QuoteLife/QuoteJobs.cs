using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>For the routes that serve a job's files, which exist before its quote does, and also if it fails.</summary>
internal static class QuoteJobs
{
    public static async Task<Job> GetQuoteJobAsync(this JobFinder finder, string id, Caller caller)
    {
        var job = await finder.GetAsync(id, caller);
        if (job.Kind != QuoteLedger.Kind)
        {
            throw Problem.NotFound("quote");
        }

        return job;
    }

    /// <summary>For anything that gives a quote's figures or files.</summary>
    /// <param name="caller">Null for someone who has the link.</param>
    public static Job ShownTo(this Job job, Caller? caller)
    {
        if (job.IsWithheld && caller?.IsStaff != true)
        {
            throw Problem.Conflict("held", "The seller is checking this quote, and has not released it.");
        }

        return job;
    }
}
