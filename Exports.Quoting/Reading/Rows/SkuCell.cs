using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Finds a row's part: in its own column, else in its other part numbers, else inside their text.</summary>
internal sealed class SkuCell(Layout layout, KnownSkus known)
{
    private readonly Column[] partNumbers = [layout.Sku, .. layout.OtherPartNumbers];

    /// <param name="asked">The row's quantity, which is read first so that the usual entry is made once.</param>
    public Entry Read(Row row, RowQuantity asked)
    {
        foreach (var column in partNumbers)
        {
            var cell = row[column.Index];
            if (known.FindExact(cell.Text) is { } exact)
            {
                return new(row, layout.Source)
                {
                    Sku = cell.Text,
                    SkuColumn = column.Index,
                    Listed = exact == cell.Text ? cell.Text : exact,
                    Amount = asked.Amount,
                    QuantityCell = asked.Cell,
                    Fault = asked.Fault,
                };
            }

            if (known.Find(cell) is { } folded)
            {
                return asked.AddTo(Found(row, column) with { Sku = folded, Listed = folded, AsWritten = cell.Text });
            }
        }

        return asked.AddTo(Search(row));
    }

    private Entry Search(Row row)
    {
        var written = Array.Find(partNumbers, column => !Marks.IsBlank(row[column.Index].Text));
        var searched = written is null ? layout.Descriptions : partNumbers;
        return searched.Select(column => WithinText(row, column)).FirstOrDefault(entry => entry is not null)
            ?? Unknown(row, written);
    }

    private Entry Found(Row row, Column column) =>
        new(row, layout.Source) { Sku = row[column.Index].Text, SkuColumn = column.Index };

    private Entry? WithinText(Row row, Column column) =>
        SkuInText.Find(row[column.Index].Text, known) switch
        {
            null => null,
            { IsRelated: true } => null,
            { Skus: [var sku] } found => Found(row, column) with
            {
                Sku = sku,
                Listed = sku,
                AsWritten = Wording.Shorten(row[column.Index].Text, SkuText.MaxLength),
                Unread = found.Around,
            },
            var several => Found(row, column) with
            {
                Fault = new(FaultCode.SeveralSkus),
                Suggestions = [.. several.Skus.Take(3)],
            },
        };

    private Entry Unknown(Row row, Column? written)
    {
        var entry = Found(row, written ?? layout.Sku);
        var description =
            known.CanCheck || written is null
                ? layout
                    .Descriptions.Select(column => row[column.Index].Text)
                    .FirstOrDefault(text => !Marks.IsBlank(text))
                : null;
        return entry with
        {
            Description = description is null ? null : Wording.Shorten(description, SkuText.MaxLength),
            Fault = entry.Sku switch
            {
                _ when Marks.IsError(entry.Sku) => new(FaultCode.SkuIsError),
                _ when written is null => Missing(row, entry.Sku),
                _ when SkuText.LostDigits(entry.Sku) => new(FaultCode.LostDigits),
                { Length: > SkuText.MaxLength } => new(FaultCode.SkuTooLong),
                _ => null,
            },
        };
    }

    private static Fault Missing(Row row, string placeholder)
    {
        var words = row
            .Filled.Select(cell => cell.Text)
            .Where(text => text != placeholder && Numeral.Parse(new Cell(text)) is not { Affix: "" });
        return string.Join(" · ", words.Take(3)) is [_, ..] contents
            ? new(FaultCode.NoSkuBeside, Wording.Shorten(contents, 90))
            : new(FaultCode.NoSku);
    }
}
