using System.Text.RegularExpressions;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;

namespace Exports.Functions.Quotes;

/// <summary>The work that makes a quote or a revision of one. The quote outlives it, in <see cref="QuoteLedger"/>.</summary>
public sealed partial class QuoteJob(
    Quoter quoter,
    Reviser reviser,
    QuoteReview review,
    JobStore store,
    IQuoteRenderer renderer,
    Branding branding,
    MailSender mail
) : IJobKind
{
    public const string Kind = QuoteLedger.Kind;
    public const string QuoteFile = "quote.json";
    public const string PdfFile = "quote.pdf";
    public const string WorkbookFile = "quote.xlsx";

    public string Name => Kind;

    // A small quote is cheaper to make again than to checkpoint. A pricing service may take minutes, though.
    public IReadOnlyList<JobStep> Steps =>
        [
            new("read", ReadAsync) { CheckpointIf = job => job.IsHeavy || quoter.AsksService },
            new("price", PriceAsync) { CheckpointIf = job => job.IsHeavy || quoter.AsksService },
            new("render", RenderAsync) { CheckpointIf = job => job.IsHeavy },
            new("review", review.EnterAsync) { CheckpointIf = _ => false, IsHidden = true },
            new(MailSender.Step, MailAsync, When: MailSender.HasMailToSend),
        ];

    private async Task ReadAsync(JobRun run)
    {
        var input = run.Input<QuoteInput>();
        ReadOrder read;
        if (input.Revises is { } revised)
        {
            var earlier = await store.FindAsync(revised.Id, run.Cancellation);
            var request = await run.ReadJsonAsync<RevisionRequest>(Job.Upload);
            read = (await reviser.ApplyAsync(earlier, request, run.Cancellation)).Order;
        }
        else
        {
            var upload = await run.ReadAsync(Job.Upload);
            read = await quoter.ReadAsync(upload, input, run.Job.Customer, ReadLimits.Order, run, run.Cancellation);
        }

        run.Report(0, read.Order.Lines.Count);
        await run.SaveJsonAsync(ReadOrder.File, read);
        run.RecordWithStep(job =>
            job with
            {
                Reference = job.Reference ?? read.Order.Reference,
                Language = read.Language,
            }
        );
    }

    private async Task PriceAsync(JobRun run)
    {
        var read = await run.ReadJsonAsync<ReadOrder>(ReadOrder.File);
        var input = run.Input<QuoteInput>();
        var quote = await quoter.PriceAsync(read, input, run.Job.Customer, run.Job.Reference, run, run.Cancellation);
        run.Forget(ReadOrder.File);
        run.Report(0, quote.Lines.Count + quote.Unpriced.Count);
        await run.SaveJsonAsync(QuoteFile, quote);
        run.SetResult(QuoteSummary.Of(quote));
        review.HoldIfNeeded(run, quote);
    }

    private async Task RenderAsync(JobRun run)
    {
        var quote = await review.ReadWithLinkAsync(run, run.Job);
        var name = FileNameOf(quote);
        using var pdf = new MemoryStream();
        renderer.Render(quote, pdf, done => run.Report(done, quote.Lines.Count + quote.Unpriced.Count));

        Task WriteWorkbookAsync(Stream output) => QuoteWorkbook.WriteAsync(quote, branding, output, run.Cancellation);
        await Task.WhenAll(
            run.SaveAsync(PdfFile, pdf.ToArray(), $"{name}.pdf"),
            run.WriteAsync(WorkbookFile, WriteWorkbookAsync, $"{name}.xlsx")
        );
    }

    private async Task MailAsync(JobRun run)
    {
        // On the first attempt the quote has only just been made, and nobody can have changed it.
        if (run.Job.Attempts == 1 || await review.IsStillToBeMailedAsync(run, run.Job))
        {
            await mail.SendOnceAsync(run, _ => review.WriteLetterAsync(run, run.Job), attach: PdfFile);
        }
    }

    /// <summary>The uploaded file's name, without what mail headers or file systems would take for more than text.</summary>
    private static string FileNameOf(Quote quote)
    {
        var uploaded = Path.GetFileNameWithoutExtension(quote.FileName ?? "");
        var safe = UnsafeInFileName().Replace(uploaded, "_").Trim(' ', '.', '_');
        return safe.Length > 0 ? safe : quote.Number!;
    }

    [GeneratedRegex("""[\p{Cc}\p{Cf}\p{Zl}\p{Zp}<>:;,"/\\|?*]+""")]
    private static partial Regex UnsafeInFileName();
}
