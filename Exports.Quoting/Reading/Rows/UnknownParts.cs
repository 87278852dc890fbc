using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>For a line none of whose numbers is known: finds a known SKU inside its text, or says what is wrong with it.</summary>
internal static class UnknownParts
{
    private const int MaxSuggestions = 3;
    private const int MaxCellsNamed = 3;
    private const int MaxContentsLength = 90;

    /// <param name="searchedColumns">Whose text may hold the SKU.</param>
    public static RequestedLine Resolve(RequestedLine line, IEnumerable<int> searchedColumns, KnownSkus known)
    {
        foreach (var column in searchedColumns)
        {
            if (SkuInText.Find(line.Cells[column].Text, known) is { IsRelated: false } found)
            {
                return WithSkuInText(line, column, found);
            }
        }

        // A fault in the part comes before one in the quantity. With no number, the description names the part.
        return line with
        {
            Fault = FaultInPart(line) ?? line.Fault,
            Phrase = Marks.IsBlank(line.Text) ? line.Description : null,
        };
    }

    private static RequestedLine WithSkuInText(RequestedLine line, int column, SkuInText found)
    {
        line = line with { Text = Wording.Shorten(line.Cells[column].Text, SkuText.MaxLength), SkuColumn = column };
        if (found.Skus.Count > 1)
        {
            return line with
            {
                Fault = new Fault(FaultCode.SeveralSkus),
                Suggestions = found.Skus.Take(MaxSuggestions).ToList(),
            };
        }

        return line with
        {
            Match = new ProductMatch(found.Skus[0], MatchedBy.SkuInText),
            Unread = found.Around,
        };
    }

    private static Fault? FaultInPart(RequestedLine line)
    {
        if (Marks.IsError(line.Text))
        {
            return new Fault(FaultCode.SkuIsError);
        }

        if (Marks.IsBlank(line.Text))
        {
            return MissingSku(line);
        }

        if (SkuText.LostDigits(line.Text))
        {
            return new Fault(FaultCode.LostDigits);
        }

        return line.Text.Length > SkuText.MaxLength ? new Fault(FaultCode.SkuTooLong) : null;
    }

    private static Fault MissingSku(RequestedLine line)
    {
        var words = line
            .Cells.Filled.Select(cell => cell.Text)
            .Where(text => text != line.Text && Numeral.Parse(new Cell(text)) is not { Affix: "" });
        var contents = string.Join(" · ", words.Take(MaxCellsNamed));
        if (contents.Length == 0)
        {
            return new Fault(FaultCode.NoSku);
        }

        return new Fault(FaultCode.NoSkuBeside, Wording.Shorten(contents, MaxContentsLength));
    }
}
