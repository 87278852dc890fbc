using Exports.Functions.Jobs;
using Exports.Functions.Models;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes.Remote;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Language;
using Exports.Quoting.Matching;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>
/// Takes a request through extract, match, audit and price, with this seller's lists and settings. A job and a preview
/// do the same, and a revision runs the last three again on its changed lines.
/// </summary>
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

    /// <summary>Extracts the lines, matches them, and audits them against the file.</summary>
    public Task<ReadOrder> ReadAsync(
        byte[] upload,
        QuoteInput input,
        string? customer,
        ReadLimits limits,
        CancellationToken cancellation
    ) => ReadAsync(upload, input, customer, limits, run: null, cancellation);

    /// <summary>Audits each line against its product, and prices it.</summary>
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
        read = await WithListsOfTodaysSourceAsync(read.WithOrder(read.Upgraded()), customer, cancellation);
        var book = await sources.BookAsync(read.DefaultList, read.CustomerList);
        if (read.Revision is not null)
        {
            read = read.WithOrder(new Matcher(book).Match(read.Order));
        }

        async Task<Quote> PriceBuildsAsync(decimal multiplier)
        {
            IPriceSource? prices = book;
            prices ??= await AskServiceAsync(read, input, multiplier, customer, run, cancellation);
            return Pricer.Price(read.Order, prices, TermsOf(read, multiplier));
        }

        var quote = await PriceBuildsAsync(input.Multiplier);
        var builds = new List<BuildTotal>();
        var multipliers = read.HoldsForOtherBuilds ? input.Multipliers : null;
        foreach (var multiplier in multipliers ?? [])
        {
            var build = multiplier == input.Multiplier ? quote : await PriceBuildsAsync(multiplier);
            builds.Add(BuildTotal.Of(build));
        }

        quote = quote with
        {
            Id = run?.Job.Id,
            Number = NumberFor(input, run),
            Customer = customer,
            Addressee = read.Addressee,
            Reference = reference ?? read.Order.Reference,
            FileName = input.FileName,
            PriceLists = new[] { read.CustomerList, read.DefaultList }.OfType<PriceListVersion>().ToList(),
            ValidUntil = read.Revision?.ValidUntil ?? quote.ValidUntil,
            Note = read.Revision?.Note,
            Builds = builds.Count > 0 ? builds : null,
        };
        return WithWarnings(quote, read);
    }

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
        var inForce = await sources.ForCustomerAsync(customer, cancellation);
        var book = await sources.BookAsync(inForce.DefaultList, inForce.CustomerList);
        var texts = branding.TextsFor(input.Language ?? inForce.Customer?.Language);
        var hints = inForce.HintsFor(input, texts);

        Order order;
        try
        {
            order = await ReadFileAsync(upload, book, hints, inForce.Habits, limits, run);
        }
        catch (InputException refusal) when (CanBeKeyedIn(refusal, input, run))
        {
            order = ToKeyIn(refusal, texts);
        }
        catch (InputException refusal) when (texts.Language != Texts.English.Language)
        {
            if (run is not null)
            {
                // The mail about the failure is in that language too.
                await run.RecordAsync(job => job with { Language = texts.Language });
            }

            throw refusal.Saying(texts.Explain(refusal));
        }

        var subject = input.Mail?.Thread.Subject;
        if (order.Reference is null && !string.IsNullOrEmpty(subject))
        {
            order = order with { Reference = subject };
        }

        return inForce.With(order, texts);
    }

    private static Order ToKeyIn(InputException refusal, Texts texts)
    {
        var order = Order.Unread(Doubt.About(texts, DoubtCode.UnreadFile, texts.Explain(refusal)));
        if (refusal.Choices is not { } choices)
        {
            return order;
        }

        // Staff can choose from these, and have the file read again.
        return order with
        {
            Source = order.Source with { Sheets = choices.Sheets, Columns = choices.Columns },
        };
    }

    private static string? NumberFor(QuoteInput input, JobRun? run)
    {
        if (input.Revises is not null)
        {
            return input.Revises.Number;
        }

        return run is null ? null : QuoteNumbers.Of(run.Job.Id);
    }

    private Quote WithWarnings(Quote quote, ReadOrder read)
    {
        if (read.CustomerWarning is { } warning)
        {
            quote = quote with { CustomerWarning = warning, Warnings = quote.Warnings.Prepend(warning).ToList() };
        }

        // Last, since the renderer also looks at the other warnings' letters.
        return quote with
        {
            Warnings = quote.Warnings.Concat(renderer.Warnings(quote.ForBuyer())).ToList(),
        };
    }

    private bool CanBeKeyedIn(InputException refusal, QuoteInput input, JobRun? run)
    {
        var goesToTheDesk = input.Mail is not null || (run is not null && review.When != ReviewWhen.Never);

        // A wrong field is for the caller to put right.
        var isWrongField = refusal.Code is "sheetNotFound" or "columnNotFound" or "rowNotFound";
        return goesToTheDesk && !isWrongField;
    }

    /// <param name="run">Null for a preview, which has nowhere to keep a model's answer and so asks for none.</param>
    private async Task<Order> ReadFileAsync(
        byte[] file,
        PriceBook? book,
        ReadHints hints,
        IReadOnlyList<Habit> habits,
        ReadLimits limits,
        JobRun? run
    )
    {
        try
        {
            return new LayoutReader(file, book, hints, limits).ReadAsUsual(habits);
        }
        catch (InputException refusal) when (refusal.IsScan && transcriber is not null)
        {
            if (run is null)
            {
                throw new InputException(
                    "noPreview",
                    "A scan or photo has no preview. Ask for the quote, and it is read in the background."
                );
            }

            var transcript = await transcriber.TranscribeAsync(file, run);
            return OrderReader.ReadTranscript(transcript, book, hints);
        }
    }

    private PricingTerms TermsOf(ReadOrder read, decimal multiplier)
    {
        var day = read.Revision?.PricedOn ?? settings.DayAt(clock.GetUtcNow());
        var currency = read.Revision?.Currency ?? pricing.Currency;
        return new PricingTerms(day, multiplier, currency, pricing.TaxRate, settings.ValidityDays)
        {
            // A pricing service gives the customer's own prices.
            Discount = remote is null ? read.Addressee?.Discount : null,
            Texts = branding.TextsFor(read.Language),
            IsTaxExempt = read.Addressee?.TaxExempt == true,
            KeepsCurrency = read.Revision?.Currency is not null,
            Charges = read.Revision?.Charges ?? [],
        };
    }

    private async Task<RemotePrices> AskServiceAsync(
        ReadOrder read,
        QuoteInput input,
        decimal multiplier,
        string? customer,
        JobRun? run,
        CancellationToken cancellation
    )
    {
        // A line that a revision leaves as it was keeps its price.
        var earlierLines = read.Revision?.Answered ?? [];
        var earlier = earlierLines.ToLookup(line => (SkuText.Key(line.Answer.Sku), line.Quantity));
        var kept = new List<PriceAnswer>();
        var toAsk = new List<PriceQuestion>();
        foreach (var question in Pricer.Questions(read.Order, multiplier))
        {
            var answered = earlier[(SkuText.Key(question.Sku), question.Quantity)].FirstOrDefault();
            if (answered is null)
            {
                toAsk.Add(question);
            }
            else
            {
                kept.Add(answered.Answer);
            }
        }

        // Each build quantity keeps its answers in a checkpoint of its own.
        var checkpointSuffix = multiplier == input.Multiplier ? "" : FormattableString.Invariant($"-{multiplier}");
        var fresh = await remote!.FetchAsync(customer, toAsk, run, checkpointSuffix, cancellation);
        return fresh.With(kept);
    }

    // The seller may have switched between lists and a service since the order was read.
    private async Task<ReadOrder> WithListsOfTodaysSourceAsync(
        ReadOrder read,
        string? customer,
        CancellationToken cancellation
    )
    {
        if (remote is not null)
        {
            return read with { DefaultList = null, CustomerList = null };
        }

        if (read.DefaultList is not null || read.CustomerList is not null)
        {
            return read;
        }

        var inForce = await sources.ForCustomerAsync(customer, cancellation);
        return read with { DefaultList = inForce.DefaultList, CustomerList = inForce.CustomerList };
    }
}
