namespace Exports.Quoting.Orders;

/// <summary>What the revisions of a quote have asked to remember so far. It takes effect at the release.</summary>
public sealed record PendingHabits
{
    public IReadOnlyList<Habit> Wished { get; init; } = [];

    /// <summary>The sheet and columns that staff chose. They are wished for once a revision asks to remember.</summary>
    public Habit? ChosenLayout { get; init; }

    /// <summary>Staff changed what is quoted. Anything that they confirmed may have been the reason.</summary>
    public bool HasChangedLines { get; init; }

    /// <summary>Staff removed a row that had a quantity. It may have been an item that some text had cancelled.</summary>
    public bool HasRemovedQuantity { get; init; }

    /// <summary>What a release would teach.</summary>
    public List<Habit> ToLearn() => Wished.Where(IsSafe).ToList();

    /// <summary>After staff have had the file read another way. That replaces a layout which they wished for before.</summary>
    public PendingHabits WithLayout(Habit layout) =>
        this with
        {
            Wished = Wished.Where(habit => habit.Kind != HabitKind.Layout).ToList(),
            ChosenLayout = layout,
        };

    /// <summary>Takes wishes back.</summary>
    public PendingHabits Without(IReadOnlyList<string> ids)
    {
        var kept = this with { Wished = Wished.Where(habit => !ids.Contains(habit.Id)).ToList() };
        if (ChosenLayout is not null && ids.Contains(ChosenLayout.Id))
        {
            return kept with { ChosenLayout = null };
        }

        return kept;
    }

    private bool IsSafe(Habit habit)
    {
        if (habit.Kind == HabitKind.Layout)
        {
            return true;
        }

        if (HasChangedLines)
        {
            return false;
        }

        var isAboutWords = habit.Kind is HabitKind.Text or HabitKind.Column;
        return !(isAboutWords && HasRemovedQuantity);
    }
}
