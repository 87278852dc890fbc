using Exports.Functions.Customers;
using Exports.Functions.Desk;
using Exports.Functions.Http;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Tests.Desk;

/// <summary>When a habit is learned, and for whom.</summary>
public sealed class HabitTests : IAsyncLifetime
{
    private const string First = "Part,Total qty,Qty per board\nA,4,9\nB,7,3";
    private const string Second = "Part,Total qty,Qty per board\nB,12,5";

    private static readonly RevisionRequest Remembering = new()
    {
        Confirm = [DoubtCode.RivalQuantity],
        RememberConfirmed = true,
    };

    private Workbench bench = null!;

    private HabitStore Store => bench.Get<HabitStore>();

    public async ValueTask InitializeAsync() =>
        bench = await Workbench.StartAsync(new() { ["Review:When"] = "unsure" });

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Fact]
    public async Task It_is_learned_when_a_later_revision_is_released_and_for_that_customer_alone()
    {
        var draft = await bench.ReviseAsync(await AskAsync(First), Remembering);
        var later = await bench.ReviseAsync(draft, new() { Note = "Ships on Monday.", Reprice = true });
        Assert.Equal(QuoteState.Held, (await AskAsync(Second)).State);

        await bench.ReleaseAsync(later);

        Assert.Equal(QuoteState.Open, (await AskAsync(Second)).State);
        Assert.Equal(QuoteState.Held, (await AskAsync(Second, "other")).State);
    }

    [Fact]
    public async Task Nothing_is_learned_unasked_or_from_a_withdrawn_draft()
    {
        await SettleAsync(await AskAsync(First), Remembering with { RememberConfirmed = false });
        await bench
            .Get<Decisions>()
            .WithdrawAsync(await bench.ReviseAsync(await AskAsync(First), Remembering), "sales");
        await bench.SettleAsync();

        Assert.Empty(await Store.ReadAsync("acme"));
    }

    [Fact]
    public async Task Nothing_is_learned_from_what_the_buyer_confirms_or_chooses()
    {
        var confirmed = new ReadHints { Confirmed = ["rivalQuantity:Qty per board"] };

        await SettleAsync(await AskAsync(Encoding.UTF8.GetBytes(First), confirmed), Remembering);
        await SettleAsync(
            await AskAsync(Encoding.UTF8.GetBytes(First), new(QuantityColumn: "Qty per board")),
            Remembering
        );

        Assert.Empty(await Store.ReadAsync("acme"));
    }

    [Fact]
    public async Task A_line_that_is_changed_in_an_earlier_or_later_revision_stops_it()
    {
        var changing = new RevisionRequest { Changes = [new() { Rows = [2], Quantity = 9 }] };

        await SettleAsync(await bench.ReviseAsync(await AskAsync(First), changing), Remembering);
        await SettleAsync(await bench.ReviseAsync(await AskAsync(First), Remembering), changing);

        Assert.Empty(await Store.ReadAsync("acme"));
    }

    [Fact]
    public async Task A_quote_with_no_customer_cannot_remember()
    {
        var quote = await bench.QuoteAsync(Workbench.Quote(First));

        await Assert.ThrowsAsync<ProblemException>(() => bench.ReviseAsync(quote, Remembering));
    }

    [Fact]
    public async Task A_forgotten_habit_is_not_taught_again_by_a_later_release()
    {
        var released = await SettleAsync(await AskAsync(First), Remembering);
        await Store.RemoveAsync("acme", Assert.Single(await Store.ReadAsync("acme")).Id);

        await SettleAsync(released, new() { Note = "Ships on Monday." });

        Assert.Equal(QuoteState.Held, (await AskAsync(Second)).State);
    }

    [Fact]
    public async Task Saved_wishes_can_be_taken_back_before_the_release()
    {
        var wishes = Remembering with
        {
            Changes =
            [
                new()
                {
                    Rows = [4],
                    Sku = "B",
                    Remember = true,
                },
            ],
        };
        var draft = await bench.ReviseAsync(await AskAsync($"{First}\nTHEIR-7,2,6"), wishes);
        var preview = await bench.Get<Revisions>().PreviewAsync(draft, new(), CancellationToken.None);
        var habit = Assert.Single(preview.Habits);

        var released = await SettleAsync(draft, new() { ForgetHabits = [habit.Id], ForgetParts = ["their-7"] });

        Assert.Empty(await Store.ReadAsync("acme"));
        Assert.Empty(await bench.Get<PartNumberStore>().ReadAsync("acme"));
        Assert.Equal("A×4 B×9", await AskedAsync(released));
    }

    [Fact]
    public async Task A_crash_just_after_the_release_still_teaches()
    {
        var draft = await bench.ReviseAsync(await AskAsync(First), Remembering);
        bench.FailCallsContaining("habits");

        await bench.Get<Decisions>().ReleaseAsync(draft, "sales");
        bench.Tap.Reset();
        Assert.Empty(await Store.ReadAsync("acme"));
        await bench.SettleAsync();

        Assert.Single(await Store.ReadAsync("acme"));
    }

    [Fact]
    public async Task Writers_that_race_or_repeat_lose_nothing_and_the_oldest_make_room()
    {
        static Habit Numbered(int number) => new(HabitKind.Text, $"text:{number}", "A text.");

        await Task.WhenAll(Enumerable.Range(0, 8).Select(number => Store.AddAsync("acme", [Numbered(number % 4)])));
        Assert.Equal(4, (await Store.ReadAsync("acme")).Count);

        var newer = Enumerable.Range(4, HabitStore.MaxHabits).Select(Numbered).ToList();
        await Store.AddAsync("acme", newer);
        Assert.Equal(newer, await Store.ReadAsync("acme"));
    }

    [Fact]
    public async Task Only_a_customer_who_has_habits_costs_a_call_for_them()
    {
        await SettleAsync(await AskAsync(First), Remembering);
        await bench.Get<PartNumberStore>().AddAsync("other", [new("THEIR-7", "A")]);

        var withHabits = await bench.CallsOfAsync(() => AskAsync(Second));
        var without = await bench.CallsOfAsync(() => AskAsync(Second, "other"));

        Assert.Single(withHabits, call => call.Contains("habits", StringComparison.Ordinal));
        Assert.DoesNotContain(without, call => call.Contains("habits", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_chosen_column_reads_the_file_again_and_then_every_file_of_that_template()
    {
        var chosen = await bench.ReviseAsync(
            await AskAsync(First),
            new() { Layout = new(null, null, "Qty per board") }
        );
        Assert.Equal("A×9 B×3", await AskedAsync(chosen));

        await SettleAsync(chosen, new() { RememberConfirmed = true });
        var next = await AskAsync(Second);

        Assert.Equal(QuoteState.Open, next.State);
        Assert.Equal("B×5", await AskedAsync(next));
        Assert.Equal("B×12", await AskedAsync(await AskAsync("Part,Qty\nB,12")));
        Assert.Equal(
            "B×12",
            await AskedAsync(await AskAsync(Encoding.UTF8.GetBytes(Second), new(QuantityColumn: "Total qty")))
        );
    }

    [Fact]
    public async Task Changes_that_come_with_a_choice_refer_to_the_new_reading()
    {
        var request = new RevisionRequest
        {
            Layout = new("Extra", null, null),
            Changes = [new() { Line = 1, Discount = 50 }],
        };

        var revised = await bench.ReviseAsync(await AskAsync(Workbook(6, "Order", "Extra")), request);

        Assert.Equal(35m, (await bench.QuoteOfAsync(revised.Job)).Total);
    }

    [Fact]
    public async Task A_file_whose_columns_could_not_be_settled_is_read_once_staff_name_them()
    {
        var unread = await AskAsync("Part,Zorp,Blip\nA,4,9\nB,7,3");
        Assert.Equal(["Part", "Zorp", "Blip"], (await bench.QuoteOfAsync(unread.Job)).Source.Columns);

        await SettleAsync(unread, new() { Layout = new(null, "Part", "Blip"), RememberConfirmed = true });

        Assert.Equal("B×5", await AskedAsync(await AskAsync("Part,Zorp,Blip\nB,12,5")));
    }

    [Fact]
    public async Task A_column_that_the_file_lacks_is_refused_and_the_quote_stays()
    {
        var quote = await AskAsync(First);

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            bench.ReviseAsync(quote, new() { Layout = new(null, null, "Nowhere") })
        );

        Assert.Equal("columnNotFound", refusal.Code);
        Assert.Single((await bench.ReloadAsync(quote)).Record.Revisions);
    }

    [Fact]
    public async Task A_chosen_sheet_holds_until_parts_stand_on_one_that_staff_never_saw()
    {
        var choice = new RevisionRequest { Layout = new("Extra", null, null), RememberConfirmed = true };
        await SettleAsync(await AskAsync(Workbook(6, "Order", "Extra")), choice);

        var next = await AskAsync(Workbook(20, "Order", "Extra"));
        var withMore = await AskAsync(Workbook(20, "Order", "Extra", "Site 2"));

        Assert.Equal(QuoteState.Open, next.State);
        Assert.Equal("B×21", await AskedAsync(next));
        Assert.Equal(QuoteState.Held, withMore.State);
    }

    [Fact]
    public async Task Sheets_that_staff_left_out_are_not_asked_about_again_but_a_new_one_is()
    {
        await SettleAsync(
            await AskAsync(Workbook(6, "Order", "Extra")),
            Remembering with
            {
                Confirm = [DoubtCode.OtherSheets],
            }
        );

        Assert.Equal(QuoteState.Open, (await AskAsync(Workbook(20, "Order", "Extra"))).State);
        Assert.Equal(QuoteState.Held, (await AskAsync(Workbook(20, "Order", "Extra", "Site 2"))).State);
    }

    /// <summary>Each sheet asks for one more B than the one before.</summary>
    private static byte[] Workbook(int quantity, params string[] sheets) => Workbooks.Write("xlsx", workbook =>
        {
            foreach (var (place, name) in sheets.Index())
            {
                workbook.Sheet(name, ["Part", "Qty"], ["B", quantity + place]);
            }
        });

    private Task<SavedQuote> AskAsync(string csv, string customer = "acme") =>
        bench.QuoteAsync(Workbench.Quote(csv) with { Customer = customer });

    private Task<SavedQuote> AskAsync(byte[] file, ReadHints? hints = null) =>
        bench.QuoteAsync(
            new(QuoteJob.Kind, new QuoteInput("order", 1, hints ?? new ReadHints()))
            {
                Owner = "key:shop",
                Customer = "acme",
                Upload = file,
                JoinsDuplicate = false,
            }
        );

    private async Task<SavedQuote> SettleAsync(SavedQuote quote, RevisionRequest request) =>
        await bench.ReleaseAsync(await bench.ReviseAsync(quote, request));

    private async Task<string> AskedAsync(SavedQuote quote) => (await bench.QuoteOfAsync(quote.Job)).Asked();
}
