using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.StoredFormats;

/// <summary>
/// A desk as a release left it: a customer with a list and part numbers, quotes in every state, mails, a dead letter,
/// work that was under way, rows that hold their upload, and queue messages that stand for several jobs.
/// A quote's reference says what it is an example of. The sample is never edited.
/// </summary>
public sealed class ReleasedDeskTests
{
    private const string Sample = "Exports.Functions.Tests/StoredFormats/Desk/9e12cd7.json";

    [Fact]
    public async Task Quotes_keep_their_states_and_figures_and_unfinished_work_is_finished()
    {
        await using var bench = await RestoreAsync();

        await bench.SettleAsync();

        Assert.Equal("Open 11.70", await DescribeAsync(bench, "open"));
        Assert.Equal("Held 2.70", await DescribeAsync(bench, "held"));
        Assert.Equal("Accepted 11.70", await DescribeAsync(bench, "accepted"));
        Assert.Equal("Declined 11.70", await DescribeAsync(bench, "declined"));
        Assert.Equal("Withdrawn 11.70", await DescribeAsync(bench, "withdrawn"));
        Assert.Equal("Open 117.00", await DescribeAsync(bench, "builds"));
        Assert.Equal("Superseded 2.70, Open 74.34", await DescribeAsync(bench, "revised"));
        Assert.Equal("Superseded 0.00, Held 5.40", await DescribeAsync(bench, "draft"));
        Assert.Equal("Superseded 2.70, Held 11.70", await DescribeAsync(bench, "pending"));
        Assert.Equal("Open 2.70", await DescribeAsync(bench, "released"));
        Assert.Equal("Open 2.70", await DescribeAsync(bench, "mailed"));
        Assert.Equal("Open 11.70", await DescribeAsync(bench, "queued"));
        Assert.Equal("Open 13.00", await DescribeAsync(bench, "crashed"));
        Assert.Equal(["crashed@acme.example", "queued@acme.example", "released@acme.example"], BuyersMailed(bench));

        var mailed = await RecordOfAsync(bench, "mailed");
        Assert.NotNull(mailed.UnreadReplyAt);
        Assert.Equal("PO-1", (await RecordOfAsync(bench, "accepted")).Latest.PurchaseOrder);
    }

    [Fact]
    public async Task A_message_that_stands_for_several_jobs_runs_them_all_without_the_sweeper()
    {
        await using var bench = await RestoreAsync();

        await bench.DrainAsync();

        Assert.Equal("Open 13.00", await DescribeAsync(bench, "shared-0"));
        Assert.Equal("Open 13.00", await DescribeAsync(bench, "shared-1"));
        Assert.Equal("Open 13.00", await DescribeAsync(bench, "shared-2"));

        // These two are named only by a message in the poison queue.
        await bench.SettleAsync();
        Assert.Equal("Open 13.00", await DescribeAsync(bench, "shared-3"));
        Assert.Equal("Open 13.00", await DescribeAsync(bench, "shared-4"));
    }

    [Fact]
    public async Task The_customer_and_their_part_numbers_open()
    {
        await using var bench = await RestoreAsync();
        var customers = bench.Get<CustomerStore>();

        var acme = (await customers.FindAsync("acme"))!.Record!;
        var numbers = await bench.Get<PartNumberStore>().ReadAsync("acme");

        Assert.Equal("Acme GmbH", acme.DisplayName);
        Assert.Equal(["Hauptstraße 1", "10115 Berlin"], acme.Address);
        Assert.Equal("Net 45.", acme.Terms);
        Assert.Equal("acme", await customers.OfContactAsync("anyone@acme.example"));
        Assert.Equal(["OUR-1", "THEIR-7", "THEIR-8"], numbers.Select(number => number.AsWritten).Order());
    }

    [Fact]
    public async Task A_stored_revision_can_be_revised_again_and_keeps_what_staff_typed()
    {
        await using var bench = await RestoreAsync();
        var earlier = await bench.SavedQuoteAsync((await JobsOfAsync(bench, "revised"))[^1]);

        var revised = await bench.ReviseAsync(earlier, new() { Changes = [new() { Sku = "WIRE", Quantity = 2 }] });

        var quote = await bench.QuoteOfAsync(revised.Job);
        Assert.Equal(78.66m, quote.Total);
        Assert.Equal("Thank you.", quote.Note);
        Assert.Contains(quote.Lines, line => line is { Description: "Special", UnitPrice: 5, TaxRate: 8 });
        Assert.Empty(quote.Doubts);
    }

    [Fact]
    public async Task A_revision_that_was_waiting_remembers_at_its_release()
    {
        await using var bench = await RestoreAsync();
        await bench.SettleAsync();

        await bench.ReleaseAsync(await bench.SavedQuoteAsync((await JobsOfAsync(bench, "pending"))[^1]));

        var numbers = await bench.Get<PartNumberStore>().ReadAsync("acme");
        Assert.Contains(new("THEIR-9", "B"), numbers);
    }

    [Fact]
    public async Task A_mail_that_had_failed_is_entered_on_its_quote_and_can_be_replayed()
    {
        await using var bench = await RestoreAsync();

        await bench.RunAsync(ExpiryJob.For(bench.Clock.GetUtcNow()));
        Assert.True((await RecordOfAsync(bench, "unmailed")).Latest.IsUndelivered);

        await bench.ReplayDeadLettersAsync();
        Assert.Contains("unmailed@acme.example", BuyersMailed(bench));
        Assert.Equal(QuoteMailStatus.Accepted, (await RecordOfAsync(bench, "unmailed")).Latest.Mail?.Status);
    }

    private static async Task<Workbench> RestoreAsync()
    {
        var bench = await Workbench.StartAsync(new() { ["Review:When"] = "unsure" });
        var snapshot = JsonSerializer.Deserialize<Snapshot>(await File.ReadAllTextAsync(Repository.PathOf(Sample)))!;
        snapshot.RestoreTo(bench.Get<StorageAccount>());

        // The sample was taken this long after the clock's start.
        bench.Clock.Advance(TimeSpan.FromMinutes(20));
        return bench;
    }

    private static List<string> BuyersMailed(Workbench bench) =>
        bench.Mails.SelectMany(mail => mail.Recipients).Where(to => to.Contains("@acme")).Order().ToList();

    private static async Task<QuoteRecord> RecordOfAsync(Workbench bench, string reference)
    {
        var page = await bench.Get<JobFinder>().ListAsync(new JobFilter { Kind = QuoteJob.Kind }, 100);
        return await bench.Get<QuoteLedger>().GetAsync(page.Items.First(job => job.Reference == reference));
    }

    /// <summary>The jobs of a quote's revisions, oldest first.</summary>
    private static async Task<List<Job>> JobsOfAsync(Workbench bench, string reference)
    {
        List<Job> jobs = [];
        foreach (var revision in (await RecordOfAsync(bench, reference)).Revisions)
        {
            jobs.Add((await bench.Get<JobStore>().FindAsync(revision.Id))!);
        }

        return jobs;
    }

    /// <summary>Each revision's state, and the total in its stored file.</summary>
    private static async Task<string> DescribeAsync(Workbench bench, string reference)
    {
        var record = await RecordOfAsync(bench, reference);
        List<string> revisions = [];
        foreach (var job in await JobsOfAsync(bench, reference))
        {
            var quote = await bench.QuoteOfAsync(job);
            revisions.Add(FormattableString.Invariant($"{record.Find(job.Id)!.State} {quote.Total:0.00}"));
        }

        return string.Join(", ", revisions);
    }
}
