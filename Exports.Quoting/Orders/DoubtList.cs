using System.Text.Json;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Orders;

/// <summary>Gathers doubts of one kind into one, worded for its first row, so that their number does not grow with the file.</summary>
internal sealed class DoubtList(Settlement? settlement)
{
    private const int MostChoicesOfOneKind = 5;

    private readonly HashSet<int> corrected = [.. settlement?.CorrectedRows ?? []];
    private readonly OrderedDictionary<
        (DoubtCode Code, DoubtChoice? Choice, string? Subject),
        (string[] Arguments, List<int> Rows)
    > raised = [];

    public void Add(DoubtCode code, int row, params string[] arguments) => Add(code, [row], null, arguments);

    /// <param name="rows">Null for the whole file.</param>
    public void Add(DoubtCode code, IEnumerable<int>? rows, DoubtChoice? choice, params string[] arguments)
    {
        var open = rows?.Where(row => IsSellers(code) || !corrected.Contains(row)).ToList();
        if (open is [])
        {
            return;
        }

        // Each of the price list's columns is named, since the seller must settle each.
        var key = (Code: code, Choice: choice, Subject: code == DoubtCode.UnreadPriceColumn ? arguments[0] : null);
        if (
            choice is not null
            && !raised.ContainsKey(key)
            && raised.Keys.Count(other => other.Code == code) >= MostChoicesOfOneKind
        )
        {
            key.Choice = null;
        }

        raised.TryAdd(key, (arguments, []));
        raised[key].Rows.AddRange(open ?? []);
    }

    /// <summary>The doubts that stand, and a warning for each, the confirmed ones too.</summary>
    public (List<Doubt> Doubts, List<string> Warnings) Finish(
        OrderSource source,
        Texts texts,
        IReadOnlyList<DoubtCode>? checkedBySeller = null
    )
    {
        var (doubts, warnings) = (new List<Doubt>(), new List<string>());
        foreach (
            var ((code, choice, _), (arguments, found)) in raised.Where(doubt =>
                checkedBySeller?.Contains(doubt.Key.Code) != true
            )
        )
        {
            int[] rows = [.. found.Distinct().Order()];
            var (id, message) = (IdOf(code, choice), texts.Of(code, source.Name(rows, texts), arguments));
            if (id is not null && settlement?.Confirmed.Contains(id) == true)
            {
                warnings.Add(texts.Of(NoteCode.Confirmed, "", message));
            }
            else
            {
                doubts.Add(new Doubt(id, code, rows, arguments, message, choice));
                warnings.Add(message);
            }
        }

        return (doubts, warnings);
    }

    private static bool IsSellers(DoubtCode code) =>
        code is DoubtCode.UnreadPriceColumn or DoubtCode.ZeroPrice or DoubtCode.Transcribed;

    private static string? IdOf(DoubtCode code, DoubtChoice? choice) =>
        IsSellers(code)
            ? null
            : JsonNamingPolicy.CamelCase.ConvertName(code.ToString()) + (choice is null ? "" : $":{choice.Value}");
}
