namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Rows that stream past once, of which the next few can be looked at first.</summary>
internal sealed class Lookahead(IEnumerable<Row> rows) : IDisposable
{
    private readonly IEnumerator<Row> source = rows.GetEnumerator();
    private readonly List<Row> seen = [];
    private int taken;

    public Row? Take()
    {
        if (taken < seen.Count)
        {
            return seen[taken++];
        }

        seen.Clear();
        taken = 0;
        return source.MoveNext() ? source.Current : null;
    }

    public IEnumerable<Row> Peek()
    {
        seen.RemoveRange(0, taken);
        taken = 0;
        for (var place = 0; place < seen.Count || Fetch(); place++)
        {
            yield return seen[place];
        }
    }

    public void Dispose() => source.Dispose();

    private bool Fetch()
    {
        var hasMore = source.MoveNext();
        if (hasMore)
        {
            seen.Add(source.Current);
        }

        return hasMore;
    }
}
