using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading;

/// <summary>Finds the sheets that hold parts, from their samples.</summary>
internal static class SheetChooser
{
    /// <summary>The likeliest comes first; never none.</summary>
    /// <exception cref="InputException">No sheet can be read.</exception>
    public static List<SheetSample> WithParts(IReadOnlyList<SheetSample> sheets, SheetReader reader, KnownSkus known)
    {
        if (sheets.Count == 1)
        {
            return [sheets[0]];
        }

        var readable = new List<(SheetSample Sheet, SheetReading Reading)>();
        var refused = new List<(SheetSample Sheet, InputException Why, bool HoldsParts)>();
        foreach (var sheet in sheets)
        {
            try
            {
                readable.Add((sheet, reader.Read([.. sheet.Rows])));
            }
            catch (InputException why)
            {
                refused.Add((sheet, why, why.Code != "noRows" && sheet.Rows.Any(row => NamesParts(row, known))));
            }
        }

        // A cover sheet that happens to read as a table must not hide the real sheet's problem.
        if (
            !readable.Exists(candidate => candidate.Reading.SurelyHoldsParts)
            && (readable.Count == 0 || refused.Exists(candidate => candidate.HoldsParts))
        )
        {
            throw refused.MaxBy(candidate => candidate.HoldsParts).Why;
        }

        var best = readable
            .MaxBy(candidate => (candidate.Reading.KnownParts, candidate.Reading.SurelyHoldsParts))
            .Sheet;
        var others = readable
            .Where(candidate => candidate.Reading.SurelyHoldsParts)
            .Select(candidate => candidate.Sheet)
            .Concat(refused.Where(candidate => candidate.HoldsParts).Select(candidate => candidate.Sheet));
        return [best, .. others.Where(sheet => sheet != best).OrderBy(sheet => sheet.Index)];
    }

    private static bool NamesParts(Row row, KnownSkus known) =>
        new Tables.HeaderRow(known, new()).StartsTable(row)
        || row.Filled.Any(cell => cell.Text.Length > 3 && known.Find(cell) is not null);
}
