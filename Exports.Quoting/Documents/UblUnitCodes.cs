namespace Exports.Quoting.Documents;

/// <summary>The codes of UN/ECE Recommendations 20 (measures) and 21 (packages, with an X before them).</summary>
internal static class UblUnitCodes
{
    // The vocabulary has the spellings of the units that orders are read in; the others have theirs here. A gallon and
    // a ton have no code, since each is one size in Britain and another in America.
    private static readonly Dictionary<string, string[]> UnitsByCode = new()
    {
        ["C62"] = [Units.Piece],
        ["PR"] = ["pair"],
        ["SET"] = ["set"],
        ["DZN"] = ["dozen"],
        ["CEN"] = ["hundred"],
        ["GRO"] = ["gross"],
        ["MIL"] = ["thousand"],
        ["RM"] = ["ream"],

        ["MMT"] = ["mm"],
        ["CMT"] = ["cm"],
        ["MTR"] = ["m"],
        ["KMT"] = ["km"],
        ["INH"] = ["in"],
        ["FOT"] = ["ft"],
        ["YRD"] = ["yd"],

        ["CMK"] = ["cm2"],
        ["MTK"] = ["m2", "square metre", "square metres", "square meter", "square meters"],
        ["FTK"] = ["ft2", "square foot", "square feet"],
        ["YDK"] = ["yd2", "sq yd"],

        ["MLT"] = ["ml"],
        ["CLT"] = ["cl"],
        ["LTR"] = ["l"],
        ["MTQ"] = ["m3", "cubic metre", "cubic metres", "cubic meter", "cubic meters"],
        ["FTQ"] = ["ft3", "cu ft"],
        ["YDQ"] = ["yd3", "cu yd"],

        ["MGM"] = ["mg"],
        ["GRM"] = ["g"],
        ["KGM"] = ["kg"],
        ["TNE"] = ["t", "metric ton", "metric tons"],
        ["ONZ"] = ["oz"],
        ["LBR"] = ["lb"],

        ["MIN"] = ["min", "minute", "minutes"],
        ["HUR"] = ["h", "hr", "hrs", "hour", "hours", "std", "stunde", "stunden", "heure", "hora", "ora", "uur"],
        ["DAY"] = ["day", "days", "tag", "tage", "jour", "dia", "giorno", "dag"],
        ["WEE"] = ["wk", "week", "weeks", "woche", "wochen"],
        ["MON"] = ["month", "months", "monat", "monate"],
        ["ANN"] = ["yr", "year", "years", "jahr", "jahre"],
        ["KWH"] = ["kwh"],

        ["XBG"] = ["bag"],
        ["XBO"] = ["bottle"],
        ["XBX"] = ["box"],
        ["XBE"] = ["bundle"],
        ["XCX"] = ["can"],
        ["XCS"] = ["case"],
        ["XDR"] = ["drum"],
        ["XPK"] = [Units.Pack],
        ["XPX"] = ["pallet"],
        ["XRO"] = ["roll"],
        ["XST"] = ["sheet", "sheets"],
        ["XPU"] = ["tray"],
        ["XTU"] = ["tube"],
    };

    private static readonly Dictionary<string, string> CodesByUnit = Invert(UnitsByCode);

    /// <param name="unit">As a price list spells it. Null is a piece.</param>
    /// <returns>Null if the unit has no code.</returns>
    public static string? Find(string? unit) => CodesByUnit.GetValueOrDefault(Units.NameOf(unit ?? Units.Piece));

    private static Dictionary<string, string> Invert(Dictionary<string, string[]> unitsByCode)
    {
        var codes = new Dictionary<string, string>();
        foreach (var (code, units) in unitsByCode)
        {
            foreach (var unit in units)
            {
                codes[Units.NameOf(unit)] = code;
            }
        }

        return codes;
    }
}
