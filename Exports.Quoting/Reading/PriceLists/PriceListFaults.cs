namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Collects what is wrong with a list, so that one upload shows more than the first mistake.</summary>
internal sealed class PriceListFaults
{
    private const int Shown = 20;
    private readonly List<(int Row, string What)> first = [];

    public int Count { get; private set; }

    public void Add(int row, string what)
    {
        if (++Count <= Shown)
        {
            first.Add((row, what));
        }
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            var lines = first.OrderBy(fault => fault.Row).Select(fault => $"\nRow {fault.Row}: {fault.What}.");
            var more = Count > Shown ? $"\nAnd {Count - Shown} more." : "";
            throw new InputException(
                "invalidPriceList",
                $"The price list was not loaded. It has {Wording.Count(Count, "fault")}.{string.Concat(lines)}{more}"
            );
        }
    }
}
