using Exports.Functions.Events;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Quoting.Documents;

namespace Exports.Functions.QuoteLife;

/// <summary>The events and confirmations that a change of state causes.</summary>
public sealed class QuoteNews(JobEvents events, FileLinks links, ReviewSettings review, SendGridSettings mail, Branding branding)
{
    // An event's data must fit in its job's row, many times in one transaction.
    private const int HistoryInAnEvent = 20;

    internal IEnumerable<NewJob> Between(QuoteRecord? before, QuoteRecord after, Job job) =>
        after.Revisions
            .Where(revision => before?.Find(revision.Id)?.State != revision.State)
            .SelectMany(revision => Event(after, revision, job).Concat(Confirmations(after, revision, job)));

    private IEnumerable<NewJob> Event(QuoteRecord record, Revision revision, Job job)
    {
        var what = QuoteRecord.WhatOf(revision.State);
        StateView Data() => StateView.Of(record with { History = [.. record.History.TakeLast(HistoryInAnEvent)] }, revision.Id, job.Reference, links, forStaff: false);
        return revision.State is QuoteState.Superseded or QuoteState.Withdrawn
            ? []
            : events.Deliveries($"exports.quote.{what}", $"{revision.Id}-{what}", job with { Id = revision.Id }, revision.Since, Data);
    }

    private IEnumerable<NewJob> Confirmations(QuoteRecord record, Revision revision, Job job)
    {
        if (revision.State is not (QuoteState.Accepted or QuoteState.Declined))
        {
            yield break;
        }

        var isAccepted = revision.State == QuoteState.Accepted;
        (string Label, string? Value)[] all =
        [
            ("Total", new Figures(branding.Culture).Money(revision.Total, revision.Currency)),
            ("Accepted by", revision.AcceptedBy),
            ("Order number", revision.PurchaseOrder),
            ("Reason", revision.DeclineReason),
            ("Reference", job.Reference),
        ];
        List<Letter.Fact> facts = [.. all.Where(fact => fact.Value is not null).Select(fact => new Letter.Fact(fact.Label, fact.Value!))];
        var heading = $"Quote {revision.Number} was {revision.State.Name()}";
        if (job.Email?.To is [_, ..] customer)
        {
            var thanks = isAccepted ? "Thank you for your order. We have recorded your acceptance." : "Thank you for letting us know.";
            yield return NoticeJob.For(new(heading, heading, [thanks], facts) { Action = new("See the quote", links.AcceptUrl(revision.Id, record.Id)) }, customer);
        }

        if (review.Sales(mail) is [_, ..] sales)
        {
            var who = revision.Customer ?? job.Email?.To.ElementAtOrDefault(0) ?? "The customer";
            var letter = new Letter($"{heading}: {who}", heading, [$"{who} has {revision.State.Name()} it."], facts);
            yield return NoticeJob.For(letter with { Action = new("Open it at the desk", links.DeskUrl(revision.Id)) }, sales);
        }
    }
}
