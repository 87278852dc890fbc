using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

internal enum PriceField
{
    Sku,
    UnitPrice,
    Description,
    MinQuantity,
    Currency,
    Unit,
    Multiple,
    TaxRate,
    ValidFrom,
    ValidTo,
    Aliases,
}

/// <summary>A price list's header: which column holds which field. Unlike an order's, these are never guessed from values.</summary>
internal sealed class PriceListColumns
{
    // The first name of each is the documented one, and wins over the others. A plain "Quantity" is left out: it may be the stock.
    private static readonly (PriceField Field, string Names)[] Spellings =
    [
        (PriceField.Sku, "sku"),
        (
            PriceField.UnitPrice,
            "unit price|unitprice|price|net price|list price|price each|price per unit|preis|einzelpreis|stückpreis|prix|prix unitaire|precio|precio unitario|prezzo|preço|prijs|pris|cena|цена|单价|价格|単価|価格|단가"
        ),
        (
            PriceField.Description,
            "description|desc|name|product name|beschreibung|bezeichnung|désignation|descripción|descrizione|omschrijving|opis|описание|наименование|描述|名称|品名|説明|설명"
        ),
        (
            PriceField.MinQuantity,
            "min qty|minqty|min quantity|minimum quantity|minimum|moq|break|break qty|break quantity|from qty|ab menge|mindestmenge"
        ),
        (PriceField.Currency, "currency|curr|währung|devise|moneda|valuta|валюта|币种|通貨|통화"),
        (PriceField.Unit, "unit|uom|unit of measure|einheit|unité|unidad|единица|单位|単位|단위"),
        (PriceField.Multiple, "multiple|order multiple|multiples|increment|vpe"),
        (PriceField.TaxRate, "tax rate|taxrate|tax|tax percent|vat|vat rate|mwst|ust|steuersatz|tva|iva|btw|ндс|税率"),
        (PriceField.ValidFrom, "valid from|validfrom|start date|effective from|effective date|gültig ab"),
        (PriceField.ValidTo, "valid to|validto|valid until|end date|effective to|expires|gültig bis"),
        (PriceField.Aliases, "aliases|alias"),
    ];

    private static readonly Dictionary<string, (PriceField Field, int Rank)> ByName = Spellings
        .SelectMany(entry =>
            entry.Names.Split('|').Select((name, place) => KeyValuePair.Create(CellText.Fold(name), (entry.Field, place == 0 ? 10 : 5)))
        )
        .ToDictionary();

    private readonly int[] indexes = [.. Spellings.Select(_ => -1)];

    private PriceListColumns(Row header)
    {
        Header = header;
        foreach (var rivals in Recognise(header).GroupBy(column => column.Field))
        {
            var best = rivals.GroupBy(column => column.Rank).MaxBy(rank => rank.Key)!.ToList();
            indexes[(int)rivals.Key] = best is [var only]
                ? only.Index
                : throw new InputException(
                    "invalidPriceList",
                    $"Row {header.Number} has several columns for one field: {Wording.QuotedList(best.Select(column => header[column.Index].Text))}. Keep one."
                );
        }
    }

    public Row Header { get; }

    public IEnumerable<string> Ignored => Header.Cells.Where((cell, index) => !cell.IsEmpty && !indexes.Contains(index)).Select(cell => cell.Text);

    /// <summary>The EUR in a header such as "Price (EUR)".</summary>
    public string? CurrencyInHeader => SplitCurrency(Of(Header, PriceField.UnitPrice).Text).Currency;

    /// <summary>Null when no row near the top names both a SKU and a price.</summary>
    public static PriceListColumns? Find(IEnumerable<Row> rows) =>
        rows.Take(100)
            .FirstOrDefault(row => Recognise(row).Select(column => column.Field).Intersect([PriceField.Sku, PriceField.UnitPrice]).Count() == 2)
            is { } header
            ? new PriceListColumns(header)
            : null;

    public static string NameOf(PriceField field) => Spellings[(int)field].Names.Split('|')[0].Replace(' ', '_');

    public Cell Of(Row row, PriceField field) => row[indexes[(int)field]];

    private static IEnumerable<(int Index, PriceField Field, int Rank)> Recognise(Row row)
    {
        foreach (var (index, cell) in row.Cells.Index().Where(entry => entry.Item.Text.Length is > 0 and <= 60))
        {
            if (ByName.TryGetValue(HeaderWords.Normalise(SplitCurrency(cell.Text).Name), out var named))
            {
                yield return (index, named.Field, named.Rank);
            }
            else if (HeaderWords.Classify(cell.Text) is { Role: ColumnRole.Sku, Strength: >= 2 } meaning)
            {
                yield return (index, PriceField.Sku, meaning.Strength);
            }
        }
    }

    private static (string Name, string? Currency) SplitCurrency(string header)
    {
        var words = header.Split([' ', '_', ',', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        return words is [_, .., var last] && Currencies.MeantBy(last).Length > 0 ? (string.Join(' ', words[..^1]), last) : (header, null);
    }
}
