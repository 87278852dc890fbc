using Exports.Functions.Customers;
using Exports.Functions.Desk;
using Exports.Functions.Http;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Tests.Desk;

/// <summary>Only what was released is remembered, and all of it.</summary>
public sealed class RememberTests : IAsyncLifetime
{
    private const int MaxPartNumbers = 50_000;

    private Workbench bench = null!;

    private PartNumberStore Store => bench.Get<PartNumberStore>();

    public async ValueTask InitializeAsync() =>
        bench = await Workbench.StartAsync(new() { ["Review:When"] = "unsure" });

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Fact]
    public async Task A_wrong_pick_that_is_corrected_before_the_release_is_remembered_as_corrected()
    {
        var wrong = await bench.ReviseAsync(await AskAsync("THEIR-7"), Pick("A", remember: true));
        Assert.Empty(await RememberedAsync());

        var corrected = await bench.ReviseAsync(wrong, Pick("B", remember: false));
        await bench.Get<Decisions>().ReleaseAsync(corrected, "sales");

        // At once, before any job has run.
        Assert.Equal(["THEIR-7 is B"], await RememberedAsync());
        var again = await AskAsync("THEIR-7");
        Assert.Equal(QuoteState.Open, again.State);
        Assert.Equal("B", Assert.Single((await bench.QuoteOfAsync(again.Job)).Lines).Sku);
    }

    [Fact]
    public async Task A_draft_that_is_withdrawn_teaches_nothing()
    {
        var draft = await bench.ReviseAsync(await AskAsync("THEIR-7"), Pick("A", remember: true));

        await bench.Get<Decisions>().WithdrawAsync(draft, "sales");
        await bench.SettleAsync();

        Assert.Empty(await RememberedAsync());
    }

    [Fact]
    public async Task A_later_release_of_the_quote_does_not_undo_a_correction_made_elsewhere()
    {
        var quote = await bench.ReleaseAsync(
            await bench.ReviseAsync(await AskAsync("THEIR-7"), Pick("A", remember: true))
        );
        await Store.AddAsync("acme", [new PartNumber("THEIR-7", "B")]);

        await bench.ReleaseAsync(await bench.ReviseAsync(quote, new() { Note = "Ships on Monday." }));

        Assert.Equal(["THEIR-7 is B"], await RememberedAsync());
    }

    [Fact]
    public async Task A_crash_just_after_the_release_still_remembers()
    {
        var draft = await bench.ReviseAsync(await AskAsync("THEIR-7"), Pick("A", remember: true));
        var crashing = bench.Neighbour();
        var isReleased = false;
        crashing.Tap.Around = async (call, proceed) =>
        {
            if (isReleased)
            {
                throw new Azure.RequestFailedException(503, "Crashed.");
            }

            await proceed();
            isReleased = call.Contains("$batch", StringComparison.Ordinal);
        };

        await crashing.Get<Decisions>().ReleaseAsync(draft, "sales");
        Assert.Empty(await RememberedAsync());
        await bench.SettleAsync();

        Assert.Equal(["THEIR-7 is A"], await RememberedAsync());
    }

    [Fact]
    public async Task With_no_room_the_revision_is_refused_and_the_quote_stays_as_it_was()
    {
        var quote = await AskAsync("THEIR-7");
        await FillPartNumbersAsync();

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            bench.ReviseAsync(quote, Pick("A", remember: true))
        );

        Assert.Equal("tooManyRows", refusal.Code);
        var record = (await bench.ReloadAsync(quote)).Record;
        Assert.Equal(QuoteState.Held, Assert.Single(record.Revisions).State);
        Assert.Null(record.Pending);
    }

    [Fact]
    public async Task With_no_room_left_at_the_release_nothing_is_released()
    {
        var draft = await bench.ReviseAsync(await AskAsync("THEIR-7"), Pick("A", remember: true));
        await FillPartNumbersAsync();

        var refusal = await Assert.ThrowsAsync<InputException>(() => bench.ReleaseAsync(draft));

        Assert.Equal("tooManyRows", refusal.Code);
        Assert.Equal(QuoteState.Held, (await bench.ReloadAsync(draft)).State);
        Assert.Equal(MaxPartNumbers, (await RememberedAsync()).Count);
    }

    [Fact]
    public async Task A_real_sku_is_replaced_only_after_a_warning()
    {
        var quote = await AskAsync("A");
        var replacing = Pick("B", remember: true);

        var preview = await bench.Get<Revisions>().PreviewAsync(quote, replacing, CancellationToken.None);
        var refusal = await Assert.ThrowsAsync<ProblemException>(() => bench.ReviseAsync(quote, replacing));
        await bench.ReleaseAsync(await bench.ReviseAsync(quote, replacing with { ReplaceSkus = true }));

        Assert.Equal([new PartToRemember("A", "B", ReplacesSku: true)], preview.Remembers);
        Assert.Equal("replacesSku", refusal.Code);
        Assert.Equal(["A is B"], await RememberedAsync());
    }

    [Fact]
    public async Task A_phrase_is_remembered_whole_so_the_sku_in_it_still_means_itself()
    {
        await using var app = await DeskApp.StartAsync();
        async Task<JsonElement> QuoteAsync(string text)
        {
            var form = new MultipartFormDataContent
            {
                { new StringContent(text), "file", "request.txt" },
                { new StringContent("acme"), "customer" },
            };
            var job = await app.Sales.FinishAsync(
                (await app.Sales.PostAsync("/api/quotes", form)).Json(202).Text("id")
            );
            return await app.Sales.ReadAsync($"/api/quotes/{job.Text("id")}");
        }

        var id = (await QuoteAsync("10 x lid for AB-100")).Text("id");
        var mend = new
        {
            changes = new[]
            {
                new
                {
                    rows = (int[])[1],
                    sku = "CD-200",
                    remember = true,
                },
            },
        };
        var preview = (await app.Sales.PostAsync($"/api/quotes/{id}/revisions/preview", mend)).Json();
        (await app.Sales.PostAsync($"/api/quotes/{await app.Sales.ReviseAsync(id, mend)}/release")).Json();

        Assert.Equal("lid for AB-100", preview.Text("remembers.0.asWritten"));
        Assert.Equal(["AB-100"], (await QuoteAsync("10 x AB-100")).Each("lines", "sku"));
        Assert.Equal(["CD-200"], (await QuoteAsync("10 x lid for AB-100")).Each("lines", "sku"));
    }

    private Task<SavedQuote> AskAsync(string part) =>
        bench.QuoteAsync(Workbench.Quote($"sku,qty\n{part},4") with { Customer = "acme" });

    private static RevisionRequest Pick(string sku, bool remember) =>
        new()
        {
            Changes =
            [
                new()
                {
                    Rows = [2],
                    Sku = sku,
                    Remember = remember,
                },
            ],
        };

    private async Task FillPartNumbersAsync() =>
        await Store.AddAsync("acme", Enumerable.Range(0, MaxPartNumbers).Select(n => new PartNumber($"N-{n}", "A")));

    private async Task<List<string>> RememberedAsync() =>
        (await Store.ReadAsync("acme")).ConvertAll(number => $"{number.AsWritten} is {number.Sku}");
}
