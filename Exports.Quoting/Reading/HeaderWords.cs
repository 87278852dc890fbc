using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading;

internal enum ColumnRole
{
    Unknown,
    Sku,
    Quantity,
    Unit,
    Designators,
    DoNotPopulate,
    Populate,
    Level,
    LineNumber,
    Manufacturer,

    /// <summary>Recognised, and known to be none of the above: prices, stock, notes.</summary>
    Other,
}

/// <param name="Strength">Orders columns of one role: the higher, the surer.</param>
internal readonly record struct HeaderMeaning(ColumnRole Role, int Strength = 0)
{
    /// <summary>The header says "part number" in so many words, where "Name" or "Value" only might hold one.</summary>
    public bool IsPartNumber => Role == ColumnRole.Sku && Strength >= 3;
}

/// <summary>What a column's header says about it, in the main European and Asian languages.</summary>
internal static partial class HeaderWords
{
    private const string Quantities = """
        qty|q ty|qtys|quantity|quantities|qnty|quant|qt|qta|qte|qtd|qtde|qtty|menge|anzahl|anz|stückzahl|quantité|cantidad|cant|quantità|quantidade
        aantal|antal|antall|määrä|ilość|množství|počet|mennyiség|cantitate|miktar|adet|ποσότητα|количество|кол во|кол|кількість
        数量|數量|個数|个数|員数|用量|수량|จำนวน|số lượng|jumlah
        """;

    private const string PartNumbers = """
        part number|part numbers|partnumber|part no|partno|part nr|part num|partnum|part id|part code|pn|p n|item code|product code|product id|product number|product no
        article number|article no|art no|art nr|artnr|catalog number|catalog no|catalogue number|cat no|stock code|stock no|stock number|order code|ordercode|material number
        artikelnummer|artikelnr|artikel nr|teilenummer|sachnummer|materialnummer|bestellnummer|bestellnr|bestell nr|best nr|code article|réf article|référence article|numéro de pièce
        código|número de parte|número de pieza|codice|codice articolo|onderdeelnummer|varenummer|varenr|tuotenumero|numer katalogowy|numer części|nr katalogowy|kod produktu
        katalogové číslo|cikkszám|parça no|ürün kodu|κωδικός|артикул|код товара|парт номер|型号|型號|料号|料號|物料编码|零件号|商品编号|型番|品番|部品番号|品目コード|품번|부품번호|รหัสสินค้า|mã hàng
        """;

    private const string Makers =
        "manufacturer|manufacture|manufacturers|manuf|manf|mfr|mfg|mfgr|maker|brand|hersteller|fabricant|fabricante|produttore|producent|производитель|制造商|厂家|品牌|メーカー|제조사";
    private const string Sellers =
        "supplier|vendor|distributor|lieferant|fournisseur|proveedor|digikey|digi key|mouser|farnell|newark|lcsc|jlcpcb|rs|tme|arrow|reichelt|customer|cust|供应商";

    // Whole headers, tried first.
    private static readonly Dictionary<string, HeaderMeaning> Exact = Table(
        (new(ColumnRole.Sku, 6), "sku|skus"),
        (new(ColumnRole.Sku, 5), PartNumbers),
        (new(ColumnRole.Sku, 4), "mpn|herstellernummer|herstellerteilenummer"),
        (new(ColumnRole.Sku, 3), "spn|dpn|ipn|ean|gtin|upc|digikey|digi key|mouser|farnell|newark|lcsc|rs|tme|reichelt"),
        (
            new(ColumnRole.Sku, 2),
            "part|item|item no|item number|item id|article|artikel|product|produkt|code|model|material|referencia|artículo|articolo|componente|component|lib ref|libref|позиция|товар|品名|品目|部品|품목"
        ),
        (
            new(ColumnRole.Sku, 1),
            "name|part name|value|val|comment|designation|device|bezeichnung|wert|valeur|valor|nazwa|наименование|номинал|名称|名稱|规格|値"
        ),
        (
            new(ColumnRole.Quantity, 5),
            "order qty|order quantity|qty to order|quantity to order|qty ordered|quantity ordered|requested quantity|quantity requested|bestellmenge|订购数量|注文数|発注数|주문수량"
        ),
        (new(ColumnRole.Quantity, 4), Quantities),
        (new(ColumnRole.Quantity, 0), "amount"),
        (new(ColumnRole.Quantity, 1), "count|cnt|num|nb|nbr|pcs|pieces|units|needed|required|stück|stk|unidades|piezas|pezzi|szt|kpl|ks|шт|数"),
        (
            new(ColumnRole.Unit),
            "unit|um|u m|uom|unit of measure|einheit|me|mengeneinheit|unité|unidad|unità|eenheid|jm|ед изм|единица|单位|單位|単位|단위"
        ),
        (
            new(ColumnRole.Designators),
            "designator|designators|reference|references|reference s|ref|refs|refdes|ref des|parts|reference designator|reference designators|ref designator|repère|обозначение|位号"
        ),
        (
            new(ColumnRole.DoNotPopulate),
            "dnp|dnf|dni|dnm|nopop|no pop|do not populate|do not fit|do not place|do not install|not fitted|exclude from bom|nicht bestücken"
        ),
        (new(ColumnRole.Populate), "populate|populated|fit|fitted|mount|mounted|install|installed|assemble|bestückt|bestücken|実装"),
        (new(ColumnRole.Level), "level|lvl|bom level|ebene|stufe|niveau|nivel|livello|уровень|层级|階層|レベル"),
        (
            new(ColumnRole.LineNumber),
            "no|nr|n|id|index|idx|line|line no|line number|line item|row|pos|position|seq|find no|s no|sr no|lp|п п|序号|项次|番号|번호"
        ),
        (new(ColumnRole.Manufacturer), Makers)
    );

    // Words inside a longer header. The first rule that fits decides, so decoys come before what they imitate.
    private static readonly string[] NotThisRowsPart = Words(
        "parent|assembly|url|link|datasheet|status|price|description|tariff|hs|color|colour|country"
    );
    private static readonly string[] Alternatives = Words("alt|alternate|alternative|substitute|replacement|old|second");
    private static readonly string[] PartNumberWords = Words($"sku|mpn|{PartNumbers}");
    private static readonly string[] NumberWords = Words("part|no|nr|number|ref|code|id|编号");
    private static readonly string[] MakerWords = Words(Makers);
    private static readonly string[] SellerWords = Words(Sellers);
    private static readonly string[] QuantityWords = Words($"{Quantities}|bestellmenge|gesamtmenge");
    private static readonly string[] TotalWords = Words("total|build|extended|ext|gesamt|gesamtmenge|totale|总|合計");
    private static readonly string[] OtherWords = Words(
        """
        price|prices|cost|preis|einzelpreis|prix|precio|coste|prezzo|preço|prijs|pris|cena|цена|стоимость|сумма|价格|单价|金额|単価|価格|金額|단가|가격
        stock|available|availability|avail|on hand|onhand|inventory|backorder|backordered|shipped|lager|lagerbestand|bestand|disponible|остаток|库存|在庫|재고
        min|minimum|moq|max|multiple|pack|package|packaging|reel|break|vpe|最小|包装|封装|weight|gewicht|mass|length|width|height|pins|pin|lead time
        rev|revision|date|year|sheet|page|rotation
        description|desc|beschreibung|descripción|descrizione|opis|описание|描述|説明|설명|footprint|notes|note|comments|remarks|bemerkung|примечание|备注|備考|비고|category|type|currency
        """
    );

    private static readonly string[] BeyondAscii = [.. Exact.Keys.Concat(OtherWords).Where(word => !Ascii.IsValid(word))];

    public static HeaderMeaning Classify(string header)
    {
        if (header.Length is 0 or > 60)
        {
            return default;
        }

        var words = Normalise(header);
        if (Exact.TryGetValue(words, out var exact))
        {
            return exact;
        }

        var padded = $" {words} ";
        bool Has(string[] phrases) => phrases.Any(phrase => padded.Contains(phrase, StringComparison.Ordinal));
        if (Has(NotThisRowsPart))
        {
            return Has(QuantityWords) && !Has(OtherWords) ? new(ColumnRole.Quantity, 3) : new(ColumnRole.Other);
        }

        if (Has(PartNumberWords) || (Has(NumberWords) && (Has(MakerWords) || Has(SellerWords))))
        {
            return new(ColumnRole.Sku, Has(SellerWords) || Has(Alternatives) ? 3 : 4);
        }

        return Has(OtherWords) ? new(ColumnRole.Other)
            : Has(QuantityWords) ? new(ColumnRole.Quantity, Has(TotalWords) ? 2 : 3)
            : Has(MakerWords) ? new(ColumnRole.Manufacturer)
            : Has(SellerWords) || Has(TotalWords) ? new(ColumnRole.Other)
            : default;
    }

    public static bool IsOneHeader(string words) => Exact.ContainsKey(Normalise(words));

    /// <summary>The cell is a known header thanks to its non-ASCII letters, which therefore were decoded rightly.</summary>
    public static bool IsSpelledBeyondAscii(string cell)
    {
        var words = cell.Length > 60 ? "" : Normalise(cell);
        return Exact.ContainsKey(words)
            ? words.Count(char.IsLetter) == cell.Count(char.IsLetter) && !cell.Any(character => !char.IsAscii(character) && !char.IsLetter(character))
            : BeyondAscii.Any(word => word.Length > 1 && words.Contains(word, StringComparison.Ordinal));
    }

    /// <summary>"Mfr_PartNumber#" becomes "mfr part number no": folded words with single spaces between.</summary>
    public static string Normalise(string header)
    {
        var spaced = WordBoundary().Replace(header, " ").Replace("#", " no ", StringComparison.Ordinal);
        return NotWord().Replace(CellText.Fold(spaced), " ").Trim();
    }

    private static Dictionary<string, HeaderMeaning> Table(params (HeaderMeaning Meaning, string Headers)[] groups) =>
        groups.SelectMany(group => CellText.WordSet(group.Headers).Select(header => KeyValuePair.Create(header, group.Meaning))).ToDictionary();

    // Scripts that put no space between words are matched anywhere; the others as whole words.
    private static string[] Words(string words) => [.. CellText.WordSet(words).Select(word => word[0] >= '\u0E00' ? word : $" {word} ")];

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu})|(?<=\p{L})(?=[0-9])")]
    private static partial Regex WordBoundary();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex NotWord();
}
