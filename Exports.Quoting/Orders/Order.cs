using System.Text.Json.Serialization;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Orders;

/// <summary>
/// A parts list, read. Every non-empty row below the header is in <see cref="Lines"/>, once for each item on it, or in
/// <see cref="Skipped"/>.
/// </summary>
public sealed record Order
{
    public Order(OrderSource source, IReadOnlyList<RequestedLine> lines)
    {
        Source = source;
        Lines = lines;
    }

    [Obsolete("Use the constructor that takes lines.")]
    public Order(
        OrderSource Source,
        IReadOnlyList<OrderItem> Items,
        IReadOnlyList<UnpricedRows> Unreadable,
        IReadOnlyList<SkippedRows> Skipped,
        IReadOnlyList<string> Warnings
    )
    {
        this.Source = Source;
        this.Items = Items;
        this.Unreadable = Unreadable;
        this.Skipped = Skipped;
        this.Warnings = Warnings;
    }

    [JsonConstructor]
    internal Order(OrderSource source)
    {
        Source = source;
    }

    public OrderSource Source { get; init; }

    public IReadOnlyList<RequestedLine> Lines { get; init; } = [];

    public IReadOnlyList<SkippedRows> Skipped { get; init; } = [];

    /// <summary>The doubts' messages, and remarks that cast none.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>From the audit of the file. The audit of each line against its product is run whenever it is priced.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The order's own number, where the document gives one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reference { get; init; }

    /// <summary>The buyer's order number, delivery address and required date, where the document gives any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OrderDetails? Details { get; init; }

    /// <summary>
    /// Kinds of doubt that staff have checked for the order as it stands. The next revision moves them to these lines, so
    /// they never cover a later one.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<DoubtCode>? Checked { get; init; }

    /// <summary>What the sender has answered. It also holds for the doubts that are raised when the order is priced.</summary>
    public Settlement? Settlement { get; init; }

    /// <summary>The sheet and columns that it was read by, where staff or a habit chose them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LayoutChoice? Layout { get; init; }

    /// <summary>Null until staff revise it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PendingHabits? PendingHabits { get; init; }

    /// <summary>The lines that can be priced. Setting it is how order.json of versions 1 and 2 is read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]
    [Obsolete("Use Lines.")]
    public IReadOnlyList<OrderItem> Items
    {
        get => EarlierOrderFormat.ItemsOf(Lines);
        init => Lines = EarlierOrderFormat.ReplaceItems(Lines, value);
    }

    /// <summary>The lines that lack a part or a quantity.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]
    [Obsolete("Use Lines.")]
    public IReadOnlyList<UnpricedRows> Unreadable
    {
        get => EarlierOrderFormat.UnreadableOf(Lines);
        init => Lines = EarlierOrderFormat.ReplaceUnreadable(Lines, value);
    }

    /// <summary>For a file that could not be read, so that a person can key it in.</summary>
    public static Order Unread(params Doubt[] why)
    {
        var source = new OrderSource("text", null, null, null, null, "", null, [], []);
        return new Order(source, []).Doubting(why);
    }

    /// <summary>The same order with more doubts.</summary>
    public Order Doubting(IEnumerable<Doubt> more)
    {
        var added = more.ToList();
        return this with
        {
            Doubts = Doubts.Concat(added).ToList(),
            Warnings = Warnings.Concat(added.Select(doubt => doubt.Message)).ToList(),
        };
    }

    /// <summary>The same order without some of its doubts, and without their warnings.</summary>
    public Order WithoutDoubts(Func<Doubt, bool> isSettled)
    {
        var settled = Doubts.Where(isSettled).ToList();
        return this with
        {
            Doubts = Doubts.Except(settled).ToList(),
            Warnings = Warnings.Except(settled.Select(doubt => doubt.Message)).ToList(),
        };
    }

    [Obsolete("Use the properties.")]
    public void Deconstruct(
        out OrderSource Source,
        out IReadOnlyList<OrderItem> Items,
        out IReadOnlyList<UnpricedRows> Unreadable,
        out IReadOnlyList<SkippedRows> Skipped,
        out IReadOnlyList<string> Warnings
    )
    {
        Source = this.Source;
        Items = this.Items;
        Unreadable = this.Unreadable;
        Skipped = this.Skipped;
        Warnings = this.Warnings;
    }
}
