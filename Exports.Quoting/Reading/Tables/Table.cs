namespace Exports.Quoting.Reading.Tables;

/// <summary>Rows that share their columns. Beside another table, they hold only this one's cells, in their own columns.</summary>
/// <param name="Header">Of two rows, it is one here, with the lower one's number.</param>
/// <param name="HeaderRows">As they stand in the file.</param>
internal sealed record Table(Row? Header, IReadOnlyList<Row> HeaderRows, List<Row> Rows);

/// <summary>A sheet's rows by where they stand. With no table, all but the mail's frame are <see cref="Above"/>.</summary>
internal sealed record Regions(List<Row> Above, List<Table> Tables, List<Row> Below, MailFrame Mail);
