using System.Text;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Outline;

/// <summary>How a table writes its part numbers. "AB-100" and "XYZ-7" have one shape; "LS10" has another.</summary>
internal sealed class PartShapes
{
    private const int MaxDifferenceInLength = 2;

    private readonly HashSet<(string Shape, int Length)> shapes = [];

    public PartShapes(IEnumerable<RequestedLine> items)
    {
        var parts = items.Take(SheetSample.Size).Select(line => line.Text).ToList();
        var codes = parts.FindAll(KnownSkus.LooksLikeSku);
        AreCodes = codes.Count * 2 > parts.Count;
        foreach (var code in codes)
        {
            for (var difference = -MaxDifferenceInLength; difference <= MaxDifferenceInLength; difference++)
            {
                shapes.Add((ShapeOf(code), code.Length + difference));
            }
        }
    }

    /// <summary>Most parts are numbers, not names, so that plain words are unlikely to be one.</summary>
    public bool AreCodes { get; }

    public bool AppearIn(string text)
    {
        var words = text.Split([' ', ',', ';', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        return words.Any(word => word.Any(char.IsLetter) && shapes.Contains((ShapeOf(word), word.Length)));
    }

    private static string ShapeOf(string word)
    {
        var shape = new StringBuilder();
        foreach (var character in word)
        {
            var kind = KindOf(character);
            if (shape.Length == 0 || shape[^1] != kind)
            {
                shape.Append(kind);
            }
        }

        return shape.ToString();
    }

    private static char KindOf(char character)
    {
        if (char.IsDigit(character))
        {
            return '9';
        }

        return char.IsLetter(character) ? 'A' : character;
    }
}
