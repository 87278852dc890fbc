using Exports.Functions.Jobs;
using Exports.Functions.Quotes;

namespace Exports.Functions.QuoteLife;

/// <summary>A quote as people deal with it: one revision, with the record of its request.</summary>
/// <param name="Job">The job that priced it. That has ended or soon will, and keeps the quote's files.</param>
internal sealed record SavedQuote(QuoteRecord Record, Job Job)
{
    public string Id => Job.Id;

    public QuoteRevision Revision => Record.Get(Id);

    public QuoteState State => Revision.State;

    public string? Customer => Job.Customer;

    public string? Reference => Job.Reference;

    public string? Language => Job.Language;

    public QuoteInput Input => Job.Input.As<QuoteInput>();

    public QuoteSummary Summary => Job.Result!.Value.As<QuoteSummary>();

    /// <summary>The buyer's addresses, which later revisions and confirmations go to as well.</summary>
    public IReadOnlyList<string> Recipients => Job.Email?.To ?? [];

    public QuoteMail? Mail => Revision.Mail ?? MailOfEarlierRelease();

    /// <summary>Whether the mail that this job is about to send would still be true, and is still its to send.</summary>
    public bool MayBeMailedBy(string jobId) =>
        State is QuoteState.Open or QuoteState.Accepted && Revision.IsMailedBy(jobId);

    // It stands only on the job. If that ended without sending it, the quote was released later and another job has it.
    private QuoteMail? MailOfEarlierRelease()
    {
        var mail = QuoteMail.Of(Job);
        if (mail?.Status == QuoteMailStatus.Cancelled && State == QuoteState.Open)
        {
            return mail with { Status = QuoteMailStatus.Pending };
        }

        return mail;
    }
}
