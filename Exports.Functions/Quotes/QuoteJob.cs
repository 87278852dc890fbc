using System.Text.RegularExpressions;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;

namespace Exports.Functions.Quotes;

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

    public IReadOnlyList<JobStep> Steps =>
        [
            // A pricing service may take minutes, so the steps on either side of its wait are recorded at once.
            new("read", ReadAsync) { IsQuick = !quoter.AsksService },
            new("price", PriceAsync) { IsQuick = !quoter.AsksService },
            new("render", RenderAsync) { IsQuick = true },
            new("review", review.EnterAsync) { IsQuick = true, IsUnannounced = true },
            mail.StepFor(run => review.LetterAsync(run, run.Job), attach: _ => PdfFile),
        ];

    private async Task ReadAsync(JobRun run)
    {
        var input = run.Input<QuoteInput>();
        var read = input.Revises is { } revised
            ? await ReviseAsync(run, revised.Id)
            : await quoter.ReadAsync(
                await run.ReadAsync(Job.Upload),
                input,
                run.Job.Customer,
                ReadLimits.Order,
                run,
                run.Cancellation
            );
        run.Report(0, read.Order.Items.Count + read.Order.Unreadable.Count);
        await run.SaveJsonAsync(ReadOrder.File, read);
        run.RecordWithStep(job =>
            job with
            {
                Reference = job.Reference ?? read.Order.Reference,
                Language = read.Language,
            }
        );
    }

    private async Task<ReadOrder> ReviseAsync(JobRun run, string earlierId)
    {
        var earlier = await store.FindAsync(earlierId, run.Cancellation);
        return (
            await reviser.ApplyAsync(earlier, await run.ReadJsonAsync<RevisionRequest>(Job.Upload), run.Cancellation)
        ).Order;
    }

    private async Task PriceAsync(JobRun run)
    {
        var read = await run.ReadJsonAsync<ReadOrder>(ReadOrder.File);
        var quote = await quoter.PriceAsync(
            read,
            run.Input<QuoteInput>(),
            run.Job.Customer,
            run.Job.Reference,
            run,
            run.Cancellation
        );
        run.Forget(ReadOrder.File);
        run.Report(0, quote.Lines.Count + quote.Unpriced.Count);
        await run.SaveJsonAsync(QuoteFile, quote);
        run.SetResult(QuoteSummary.Of(quote));
        review.HoldIfNeeded(run, quote);
    }

    private async Task RenderAsync(JobRun run)
    {
        var quote = await review.QuoteAsync(run, run.Job);
        var name = FileStem(quote);
        using var pdf = new MemoryStream();
        renderer.Render(quote, pdf, done => run.Report(done, quote.Lines.Count + quote.Unpriced.Count));
        await Task.WhenAll(
            run.SaveAsync(PdfFile, pdf.ToArray(), $"{name}.pdf"),
            run.WriteAsync(
                WorkbookFile,
                output => QuoteWorkbook.WriteAsync(quote, branding, output, run.Cancellation),
                $"{name}.xlsx"
            )
        );
    }

    /// <summary>The uploaded file's name, without what mail headers or file systems would take for more than text.</summary>
    private static string FileStem(Quote quote) =>
        UnsafeInFileName().Replace(Path.GetFileNameWithoutExtension(quote.FileName ?? ""), "_").Trim(' ', '.', '_')
            is { Length: > 0 } stem
            ? stem
            : quote.Number!;

    [GeneratedRegex("""[\p{Cc}\p{Cf}\p{Zl}\p{Zp}<>:;,"/\\|?*]+""")]
    private static partial Regex UnsafeInFileName();
}
