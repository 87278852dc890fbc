using Exports.Functions.Events;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Quoting.Documents;
using Exports.Quoting.Language;

namespace Exports.Functions.QuoteLife;

/// <summary>The events and confirmations that a change of state causes.</summary>
public sealed class QuoteNews(
    JobEvents events,
    FileLinks links,
    ReviewSettings review,
    SendGridSettings mail,
    Branding branding
)
{
    // An event's data must fit in its job's row, many times in one transaction.
    private const int HistoryInAnEvent = 20;

    internal IEnumerable<NewJob> Between(QuoteRecord? before, QuoteRecord after, Job job) =>
        after
            .Revisions.Where(revision => before?.Find(revision.Id)?.State != revision.State)
            .SelectMany(revision => Event(after, revision, job).Concat(Confirmations(after, revision, job)));

    private IEnumerable<NewJob> Event(QuoteRecord record, Revision revision, Job job)
    {
        var what = QuoteRecord.WhatOf(revision.State);
        StateView Data() =>
            StateView.Of(
                record with
                {
                    History = [.. record.History.TakeLast(HistoryInAnEvent)],
                },
                revision.Id,
                job.Reference,
                links,
                forStaff: false
            );
        return revision.State is QuoteState.Superseded or QuoteState.Withdrawn
            ? []
            : events.Deliveries(
                $"exports.quote.{what}",
                $"{revision.Id}-{what}",
                job with
                {
                    Id = revision.Id,
                },
                revision.Since,
                Data
            );
    }

    private IEnumerable<NewJob> Confirmations(QuoteRecord record, Revision revision, Job job)
    {
        if (revision.State is not (QuoteState.Accepted or QuoteState.Declined))
        {
            yield break;
        }

        if (job.Email?.To is [_, ..] customer)
        {
            var texts = branding.TextsFor(job.Language);
            var letter = Confirmation(
                revision,
                job,
                texts,
                texts[revision.State == QuoteState.Accepted ? "mail_thanksAccepted" : "mail_thanksDeclined"]
            );
            yield return NoticeJob.For(
                letter with
                {
                    Action = new(texts["mail_see"], links.AcceptUrl(revision.Id, record.Id)),
                    Thread = MailThread.Automatic,
                },
                customer
            );
        }

        if (review.Sales(mail) is [_, ..] sales)
        {
            var who = revision.Customer ?? job.Email?.To.ElementAtOrDefault(0) ?? "The customer";
            var letter = Confirmation(revision, job, branding.TextsFor("en"), $"{who} has {revision.State.Name()} it.");
            yield return NoticeJob.For(
                letter with
                {
                    Subject = $"{letter.Subject}: {who}",
                    Action = new("Open it at the desk", links.DeskUrl(revision.Id)),
                },
                sales
            );
        }
    }

    private static Letter Confirmation(Revision revision, Job job, Texts texts, string paragraph)
    {
        (string Key, string? Value)[] facts =
        [
            ("total", new Figures(texts.Culture).Money(revision.Total, revision.Currency)),
            ("mail_acceptedBy", revision.AcceptedBy),
            ("mail_order", revision.PurchaseOrder),
            ("mail_reason", revision.DeclineReason),
            ("sheet_reference", job.Reference),
        ];
        var heading = texts[$"mail_{revision.State.Name()}", revision.Number];
        return new(
            heading,
            heading,
            [paragraph],
            [
                .. facts
                    .Where(fact => fact.Value is not null)
                    .Select(fact => new Letter.Fact(texts[fact.Key], fact.Value!)),
            ]
        )
        {
            Language = texts.Language,
        };
    }
}
