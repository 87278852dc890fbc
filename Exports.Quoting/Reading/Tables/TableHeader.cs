namespace Exports.Quoting.Reading.Tables;

/// <summary>The header of a table, in an order or a price list.</summary>
/// <param name="Row">A header of two rows is one row here, with the lower one's number.</param>
/// <param name="WrittenRows">The one or two rows as they stand in the file.</param>
internal sealed record TableHeader(Row Row, IReadOnlyList<Row> WrittenRows)
{
    /// <summary>The header that was found in <paramref name="row"/>, with the row below or above if that is part of it.</summary>
    /// <param name="above">Null where the row above cannot be part of it.</param>
    /// <param name="areOneHeader">Judges an upper and a lower row.</param>
    public static TableHeader Around(Row? above, Row row, Row? below, Func<Row, Row, bool> areOneHeader)
    {
        if (below is not null && areOneHeader(row, below))
        {
            return new TableHeader(StackedHeader.Join(row, below), [row, below]);
        }

        if (above is not null && areOneHeader(above, row))
        {
            return new TableHeader(StackedHeader.Join(above, row), [above, row]);
        }

        return new TableHeader(row, [row]);
    }
}
