using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <summary>Reads a file by the sheet and columns that staff choose for it, or once chose for its template.</summary>
public sealed class LayoutReader(byte[] content, PriceBook? prices, ReadHints hints, ReadLimits limits)
{
    // Each try reads the file again.
    private const int MaxLayoutsTried = 5;

    /// <summary>A sheet or a column that the sender names wins over any habit.</summary>
    /// <param name="habits">The customer's, the newest first.</param>
    /// <exception cref="InputException">The file cannot be read, or its columns cannot be settled.</exception>
    public Order ReadAsUsual(IReadOnlyList<Habit> habits)
    {
        var layouts = habits.Where(habit => habit.Layout is not null).ToList();
        if (layouts.Count == 0 || !LayoutChoice.Of(hints).IsEmpty)
        {
            return OrderReader.Read(content, prices, hints, limits);
        }

        Order plain;
        try
        {
            plain = OrderReader.Read(content, prices, hints, limits);
        }
        catch (InputException refusal) when (!refusal.IsScan)
        {
            if (ReadByFirstThatFits(layouts) is { } rescued)
            {
                return rescued;
            }

            throw;
        }

        return ReadByFirstThatFits(layouts.Where(habit => MayFit(habit, plain.Source))) ?? plain;
    }

    /// <exception cref="InputException">The file has no such sheet or column.</exception>
    public Order Read(LayoutChoice layout) =>
        OrderReader.Read(content, prices, layout.ApplyTo(hints), limits) with
        {
            Layout = layout,
        };

    /// <summary>The habit that reads every file of this template so.</summary>
    /// <param name="source">How the file was read with that layout.</param>
    public Habit HabitOf(LayoutChoice layout, OrderSource source)
    {
        var key = KeyOfColumns(source);
        if (layout.Sheet is not (null or ReadHints.AllSheets))
        {
            // Parts on a sheet that staff never saw must not be left out unasked.
            key += string.Join('|', SheetsWithParts(layout));
        }

        var description = $"With the columns {Wording.QuotedList(source.Columns)}: read {layout.Describe()}.";
        return new Habit(HabitKind.Layout, key, description) { Layout = layout };
    }

    private static string KeyOfColumns(OrderSource source) => $"layout:{string.Join('|', source.Columns)}\n";

    // Another sheet has other columns, so only reading it can tell.
    private static bool MayFit(Habit habit, OrderSource plain)
    {
        var mayHaveOtherSheets = plain.Sheets.Count > 1 || plain.Format == "mail";
        if (habit.Layout!.Sheet is not null && mayHaveOtherSheets)
        {
            return true;
        }

        return habit.Key == KeyOfColumns(plain);
    }

    private Order? ReadByFirstThatFits(IEnumerable<Habit> layouts)
    {
        foreach (var habit in layouts.Take(MaxLayoutsTried))
        {
            var order = TryRead(habit.Layout!);
            if (order is not null && HabitOf(habit.Layout!, order.Source).Key == habit.Key)
            {
                return order;
            }
        }

        return null;
    }

    private List<string> SheetsWithParts(LayoutChoice layout)
    {
        var everySheet = TryRead(new LayoutChoice(ReadHints.AllSheets, null, null));
        everySheet ??= TryRead(layout with { Sheet = ReadHints.AllSheets });
        if (everySheet is null)
        {
            return [];
        }

        return everySheet.Source.Parts.Select(part => part.Name).ToList();
    }

    private Order? TryRead(LayoutChoice layout)
    {
        try
        {
            return Read(layout);
        }
        catch (InputException)
        {
            // The file is of another template.
            return null;
        }
    }
}
