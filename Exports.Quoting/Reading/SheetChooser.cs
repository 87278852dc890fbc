using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Tables;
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

        var trials = sheets.Select(sheet => TryToRead(sheet, reader, known)).ToList();
        var readable = trials.FindAll(trial => trial.Refusal is null);
        if (!readable.Exists(trial => trial.HoldsParts))
        {
            // A cover sheet that happens to read as a table must not hide the real sheet's problem.
            if (trials.Find(trial => trial.HoldsParts) is { Refusal: { } refusal })
            {
                throw refusal;
            }

            if (readable.Count == 0)
            {
                throw trials[0].Refusal!;
            }
        }

        var best = readable.MaxBy(trial => (trial.KnownParts, trial.HoldsParts))!.Sheet;
        var others = trials.Where(trial => trial.HoldsParts && trial.Sheet != best).Select(trial => trial.Sheet);
        return others.OrderBy(sheet => sheet.Index).Prepend(best).ToList();
    }

    private static Trial TryToRead(SheetSample sheet, SheetReader reader, KnownSkus known)
    {
        try
        {
            var reading = reader.Read(sheet.Rows.ToList());
            return new Trial(sheet, reading.SurelyHoldsParts, reading.KnownParts, Refusal: null);
        }
        catch (InputException refusal)
        {
            var holdsParts = refusal.Code != "noRows" && sheet.Rows.Any(row => NamesParts(row, known));
            return new Trial(sheet, holdsParts, KnownParts: 0, refusal);
        }
    }

    private static bool NamesParts(Row row, KnownSkus known) =>
        new HeaderRow(known, new ReadHints()).StartsTable(row)
        || row.Filled.Any(cell => cell.Text.Length > 3 && known.Find(cell) is not null);

    private sealed record Trial(SheetSample Sheet, bool HoldsParts, int KnownParts, InputException? Refusal);
}
