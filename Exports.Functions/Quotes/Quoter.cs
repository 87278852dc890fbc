using Exports.Functions.Jobs;
using Exports.Functions.Models;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes.Remote;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>Reading and pricing with this seller's lists and settings, for a job and for a preview alike.</summary>
public sealed class Quoter(
    PriceSources sources,
    PricingSettings pricing,
    QuoteSettings settings,
    ReviewSettings review,
    IQuoteRenderer renderer,
    Branding branding,
    TimeProvider clock,
    RemotePricing? remote = null,
    Transcriber? transcriber = null
)
{
    internal bool AsksService => remote is not null;

    public Task<ReadOrder> ReadAsync(
        byte[] upload,
        QuoteInput input,
        string? customer,
        ReadLimits limits,
        CancellationToken cancellation
    ) => ReadAsync(upload, input, customer, limits, run: null, cancellation);

    /// <param name="run">Null for a preview.</param>
    public async Task<Quote> PriceAsync(
        ReadOrder read,
        QuoteInput input,
        string? customer,
        string? reference,
        JobRun? run,
        CancellationToken cancellation
    )
    {
        var (general, own) = await ListsToPriceAsync(read, customer, cancellation);
        var book = await sources.BookAsync(general, own);
        async Task<Quote> PricedFor(decimal multiplier) =>
            Pricer.Price(
                read.Upgraded(),
                book as IPriceSource
                    ?? await AskAsync(read, multiplier, multiplier == input.Multiplier, customer, run, cancellation),
                TermsOf(read, multiplier)
            );
        var (quote, builds) = (await PricedFor(input.Multiplier), new List<BuildTotal>());
        foreach (var multiplier in input.Multipliers ?? [])
        {
            builds.Add(BuildTotal.Of(multiplier == input.Multiplier ? quote : await PricedFor(multiplier)));
        }

        quote = quote with
        {
            Id = run?.Job.Id,
            Number = input.Revises?.Number ?? (run is null ? null : NumberOf(run.Job.Id)),
            Customer = customer,
            Addressee = read.Addressee,
            Reference = reference ?? read.Order.Reference,
            FileName = input.FileName,
            PriceLists = [.. new[] { own, general }.OfType<PriceListVersion>()],
            ValidUntil = read.Revision?.ValidUntil ?? quote.ValidUntil,
            Note = read.Revision?.Note,
            Builds = builds.Count > 0 ? builds : null,
        };
        return quote with { Warnings = [.. quote.Warnings, .. renderer.Warnings(quote)] };
    }

    internal static string NumberOf(string jobId) => $"Q-{JobId.Code(jobId).Insert(4, "-")}";

    /// <param name="run">Null for a preview.</param>
    internal async Task<ReadOrder> ReadAsync(
        byte[] upload,
        QuoteInput input,
        string? customer,
        ReadLimits limits,
        JobRun? run,
        CancellationToken cancellation
    )
    {
        var standing = await sources.OfAsync(customer, cancellation);
        var texts = branding.TextsFor(input.Language ?? standing.Customer?.Language);
        var hints = input.Hints with
        {
            HasMultiplier = input.Multiplier != 1 || input.Multipliers is not null,
            PartNumbers = standing.PartNumbers,
            Texts = texts,
        };
        Order order;
        try
        {
            order = await ReadFileAsync(
                upload,
                await sources.BookAsync(standing.General, standing.Own),
                hints,
                limits,
                run
            );
        }
        catch (InputException refusal) when (CanBeKeyedIn(refusal, input, run))
        {
            order = Order.Unread(Doubt.About(texts, DoubtCode.UnreadFile, texts.Explain(refusal)));
        }
        catch (InputException refusal) when (texts.Language != "en")
        {
            // The mail about the failure is in that language too.
            await (run?.RecordAsync(job => job with { Language = texts.Language }) ?? Task.CompletedTask);
            throw refusal.Saying(texts.Explain(refusal));
        }

        return standing.With(
            order with
            {
                Reference = order.Reference ?? (input.Mail?.Thread.Subject is [_, ..] subject ? subject : null),
            },
            texts
        );
    }

    // A wrong field is for the caller to put right.
    private bool CanBeKeyedIn(InputException refusal, QuoteInput input, JobRun? run) =>
        (input.Mail is not null || (run is not null && review.When != ReviewWhen.Never))
        && refusal.Code is not ("sheetNotFound" or "columnNotFound" or "rowNotFound");

    /// <param name="run">Null for a preview, which has nowhere to keep a model's answer and so asks for none.</param>
    private async Task<Order> ReadFileAsync(
        byte[] file,
        PriceBook? book,
        ReadHints hints,
        ReadLimits limits,
        JobRun? run
    )
    {
        try
        {
            return OrderReader.Read(file, book, hints, limits);
        }
        catch (InputException refusal) when (refusal.IsScan && transcriber is not null)
        {
            return run is null
                ? throw new InputException(
                    "noPreview",
                    "A scan or photo has no preview. Ask for the quote, and it is read in the background."
                )
                : OrderReader.ReadTranscript(await transcriber.TranscribeAsync(file, run), book, hints);
        }
    }

    private PricingTerms TermsOf(ReadOrder read, decimal multiplier) =>
        new(
            read.Revision?.PricedOn ?? settings.DayAt(clock.GetUtcNow()),
            multiplier,
            read.Revision?.Currency ?? pricing.Currency,
            pricing.TaxRate,
            settings.ValidityDays
        )
        {
            Discount = remote is null ? read.Addressee?.Discount : null,
            Texts = branding.TextsFor(read.Language),
            IsTaxExempt = read.Addressee?.TaxExempt == true,
            KeepsCurrency = read.Revision?.Currency is not null,
            Charges = read.Revision?.Charges ?? [],
        };

    // A line that a revision leaves as it was keeps its price.
    private async Task<RemotePrices> AskAsync(
        ReadOrder read,
        decimal multiplier,
        bool isQuoted,
        string? customer,
        JobRun? run,
        CancellationToken cancellation
    )
    {
        var answered = (read.Revision?.Answered ?? []).ToLookup(
            line => (SkuText.Key(line.Answer.Sku), line.Quantity),
            line => line.Answer
        );
        var questions = Pricer
            .Questions(read.Order, multiplier)
            .ToLookup(question => answered.Contains((SkuText.Key(question.Sku), question.Quantity)));
        var fresh = await remote!.FetchAsync(
            customer,
            [.. questions[false]],
            run,
            isQuoted ? "" : FormattableString.Invariant($"-{multiplier}"),
            cancellation
        );
        return fresh.With(
            questions[true].Select(question => answered[(SkuText.Key(question.Sku), question.Quantity)].First())
        );
    }

    // The source may have been switched since the order was read.
    private async Task<(PriceListVersion? General, PriceListVersion? Own)> ListsToPriceAsync(
        ReadOrder read,
        string? customer,
        CancellationToken cancellation
    )
    {
        if (
            remote is null
            && read is { DefaultList: null, CustomerList: null }
            && await sources.OfAsync(customer, cancellation) is var standing
        )
        {
            return (standing.General, standing.Own);
        }

        return remote is null ? (read.DefaultList, read.CustomerList) : default;
    }
}
