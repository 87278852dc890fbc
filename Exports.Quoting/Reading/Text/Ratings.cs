using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>What a bill of materials says of a component: "16V", "100nF", "X7R", "0603". A SKU may be spelt the same.</summary>
internal static partial class Ratings
{
    public static bool IsOne(string word) => word.Length <= 8 && Rating().IsMatch(word);

    [GeneratedRegex(
        @"^([0-9]{1,4}([.,][0-9]{1,2})?([pnuµμmkKM]?([VFHWA]|V[AD]C|Hz|Ω)|[pnuµμkKR])|[0-9]{1,2}[VRkK][0-9]|[XYZ][5-8][PRSTUV]|C0G|NP0|0201|0402|0603|0805)$"
    )]
    private static partial Regex Rating();
}
