namespace Exports.Quoting.Values;

/// <summary>Units of quantity in their usual spellings, and exact conversion between them.</summary>
internal static class Units
{
    public const string Piece = "pcs";

    private static readonly (string Name, string Measures, decimal Size, string Spellings)[] Known =
    [
        (
            Piece,
            "count",
            1,
            "pc|pce|piece|pieces|ea|each|x|×|unit|units|no|nos|off|st|stk|stck|stück|stueck|stuk|stuks|pz|pza|pzas|pezzi|pièces|u|ud|uds|un|und|unidad|unidades|szt|ks|kpl|db|adet|шт|штук|штуки|штука|个|個|件|只|颗|片|本|枚|개"
        ),
        ("m", "length", 1, "meter|meters|metre|metres|mtr|lfm|м|米"),
        ("cm", "length", 0.01m, "см"),
        ("mm", "length", 0.001m, "мм"),
        ("km", "length", 1000, "км"),
        ("ft", "length", 0.3048m, "foot|feet"),
        ("in", "length", 0.0254m, "inch|inches"),
        ("yd", "length", 0.9144m, "yard|yards"),
        ("kg", "mass", 1, "kgs|kilo|кг|公斤|千克"),
        ("g", "mass", 0.001m, "gram|grams|г|克"),
        ("lb", "mass", 0.45359237m, "lbs"),
        ("l", "volume", 1, "liter|liters|litre|litres|ltr|л|升"),
        ("ml", "volume", 0.001m, "мл"),
        ("m2", "area", 1, "sqm|qm|м2"),
        ("set", "set", 1, "sets|kit|kits|satz|juego|jeu|комплект|комплекта|компл|набор|套|セット|式"),
        ("pair", "pair", 1, "pairs|pr|paar|пара|пар|对"),
        ("pack", "pack", 1, "packs|pk|pkg|packung|уп|упак|包"),
        ("box", "box", 1, "boxes|karton|caja|箱|盒"),
        ("roll", "roll", 1, "rolls|reel|reels|rolle|rollen|рулон|卷"),
    ];

    private static readonly Dictionary<string, (string Name, string Measures, decimal Size)> BySpelling = Known
        .SelectMany(unit => CellText.WordSet($"{unit.Name}|{unit.Spellings}").Select(spelling => (spelling, unit)))
        .ToDictionary(entry => entry.spelling, entry => (entry.unit.Name, entry.unit.Measures, entry.unit.Size));

    public static bool IsKnown(string unit) => BySpelling.ContainsKey(Spelling(unit));

    /// <summary>The one name of a known unit; any other, folded.</summary>
    public static string NameOf(string unit) => BySpelling.TryGetValue(Spelling(unit), out var known) ? known.Name : Spelling(unit);

    /// <summary>Null when the units measure different things, or the result would need rounding.</summary>
    public static decimal? Convert(decimal quantity, string from, string to)
    {
        if (NameOf(from) == NameOf(to))
        {
            return quantity;
        }

        if (
            !BySpelling.TryGetValue(Spelling(from), out var source)
            || !BySpelling.TryGetValue(Spelling(to), out var target)
            || source.Measures != target.Measures
        )
        {
            return null;
        }

        var converted = quantity * source.Size / target.Size;
        return decimal.Round(converted, 10) == converted ? converted : null;
    }

    private static string Spelling(string unit) => CellText.Fold(unit).Trim('.', ' ', '(', ')');
}
