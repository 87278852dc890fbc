using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Ties a line that its format gave directly to its row, for the audit, and recognises its part.</summary>
internal sealed class NamedLineReader(TableSource table, KnownSkus known)
{
    private readonly List<string> fields = table.ColumnNames.ToList();

    public RequestedLine Read(RequestedLine named, Row row)
    {
        var line = known.Matcher.Match(named.At(row, table));
        var used = line.Numbers?.FirstOrDefault(reference => reference.Number == line.Text);
        line = line with { SkuColumn = used is null ? table.SkuColumn : fields.IndexOf(used.Label) };
        if (line.Match is not null)
        {
            return line;
        }

        return UnknownParts.Resolve(line, SearchedColumns(line), known);
    }

    // A seller's number may have their name before it, and a line with no number may have it in its description.
    private IEnumerable<int> SearchedColumns(RequestedLine line)
    {
        if (line.Numbers is not null)
        {
            return line.Numbers.Select(reference => fields.IndexOf(reference.Label));
        }

        if (line.Text.Length > 0)
        {
            return [table.SkuColumn];
        }

        return [fields.FindIndex(name => HeaderWords.Classify(name).Role == ColumnRole.Description)];
    }
}
