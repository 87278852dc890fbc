using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <param name="Number">Counted on through the sheets.</param>
/// <param name="Product">As far as this row tells.</param>
internal sealed record PriceRow(int Number, Product Product, string[] Aliases, bool IsFaulty);

/// <summary>Reads the rows under one header, and passes over those that are not about a SKU's price.</summary>
internal sealed class PriceRowParser
{
    private readonly Sections sections;
    private readonly ListContext list;
    private readonly RowKinds kinds;
    private readonly RowCells cells;
    private readonly RowPrices prices;
    private readonly RowDetails details;
    private readonly RowCaveats caveats;

    // A separator inside a value makes a row of text wider than its header.
    private readonly int mostCells = int.MaxValue;

    private string skuAbove = "";
    private string descriptionAbove = "";
    private decimal quantityAbove;

    public PriceRowParser(PriceTable table, PriceLayout layout, Sections sections, ListContext list)
    {
        this.sections = sections;
        this.list = list;
        kinds = new RowKinds(layout);
        cells = new RowCells(layout, list, sections.Sheet.Scale);
        prices = new RowPrices(layout, cells, sections, list.Mapping.IncludesTax);
        details = new RowDetails(layout, cells);
        caveats = new RowCaveats(layout);
        if (list.File.Separator is not null && table.Header is not null)
        {
            mostCells = table.Header.Cells.Length;
        }
    }

    public bool IncludesTax => prices.IncludesTax;

    /// <summary>Null for a heading, an image's row, a note and the like.</summary>
    public PriceRow? Parse(Row row)
    {
        cells.MoveTo(row);
        var sku = WrittenSku();
        var kind = kinds.Of(row, sku);
        PassToSections(row, kind);
        if (kind is RowKind.Text or RowKind.Other)
        {
            RememberDescription();
            return null;
        }

        if (IsInOtherCurrency())
        {
            list.OtherCurrencyRows++;
            return null;
        }

        CheckShape(kind);
        NoteCurrency();
        return ReadProduct(sku);
    }

    // A dash or a ditto sign is no SKU, but "NA" may be one.
    private string WrittenSku()
    {
        var text = cells[PriceField.Sku].Text;
        return Marks.IsBlank(text) && !text.Any(char.IsLetter) ? "" : text;
    }

    private void PassToSections(Row row, RowKind kind)
    {
        if (kind == RowKind.Priced)
        {
            sections.StartRow();
        }
        else if (kind == RowKind.Text)
        {
            sections.Add(row, NotesAround.TextOf(kinds.OwnCells(row)));
        }
        else if (kind == RowKind.UnpricedOrText)
        {
            sections.AddIfOfPrices(row, NotesAround.TextOf(kinds.OwnCells(row)));
        }
    }

    private PriceRow? ReadProduct(string sku)
    {
        var (unit, breaks) = prices.Read();
        var description = details.Description(descriptionAbove);

        // The SKU may be written once, on its first break.
        var isNextBreak = breaks[0].MinQuantity > quantityAbove;
        if (sku.Length == 0 && isNextBreak && (description.Length == 0 || description == descriptionAbove))
        {
            sku = skuAbove;
        }

        CheckSku(sku);
        skuAbove = sku;
        quantityAbove = breaks[0].MinQuantity;
        RememberDescription();

        var isStruck = cells[PriceField.Sku].Is(Look.Struck);
        var noteCaveat = sections.CaveatOf(cells.Row);
        var product = new Product(sku, description, unit, isStruck ? [] : breaks)
        {
            Stock = details.Stock(),
            LeadTimeDays = details.LeadTimeDays(),
            Caveat = caveats.Of(cells.Row) ?? cells.Caveat ?? noteCaveat,
            HasUnexplainedZero = prices.IsZero,
        };
        var aliases = details.Aliases();
        if (sku.Length is 0 or > SkuText.MaxLength)
        {
            return null;
        }

        return new PriceRow(list.RowOffset + cells.Row.Number, product, aliases, cells.HasFault);
    }

    private void RememberDescription()
    {
        var description = cells[PriceField.Description];
        if (!description.IsEmpty)
        {
            descriptionAbove = description.Text;
        }
    }

    private bool IsInOtherCurrency()
    {
        var cell = cells[PriceField.Currency];
        if (cell.IsEmpty || list.Mapping.Currency is not { } chosen)
        {
            return false;
        }

        var meant = Currencies.MeantBy(cell.Text);
        return meant.Length > 0 && !meant.Contains(chosen) && list.Habits.HasChosenCurrency;
    }

    private void NoteCurrency()
    {
        var cell = cells[PriceField.Currency];
        if (!cell.IsEmpty && Currencies.MeantBy(cell.Text).Length == 0)
        {
            cells.Fault(PriceField.Currency, cell, "is not an ISO 4217 code");
        }
        else if (cells.Currency is { } sign)
        {
            cells.NoteCurrency(sign);
        }
    }

    private void CheckShape(RowKind kind)
    {
        var row = cells.Row;
        if (row.Cells.Length > mostCells && row.Cells.Skip(mostCells).Any(cell => !cell.IsEmpty))
        {
            cells.Fault(
                "it has more cells than the header; put quotation marks around a value that holds the separator"
            );
        }

        if (kind != RowKind.Priced && row.Filled.Count() == 1 && RowKinds.IsUnsplitRow(row.Filled.First().Text))
        {
            cells.Fault("it seems to hold a price, but is not split into the header's columns");
        }
    }

    private void CheckSku(string sku)
    {
        cells.Check(PriceField.Sku, sku.Length > 0 || cells.HasFault, "is empty");
        cells.Check(PriceField.Sku, sku.Length <= SkuText.MaxLength, "is too long");
        cells.Check(PriceField.Sku, !Marks.IsError(sku), "is a spreadsheet's error");
        cells.Check(
            PriceField.Sku,
            !SkuText.LostDigits(sku),
            "has lost its last digits in a spreadsheet; format the column as text"
        );
    }
}
