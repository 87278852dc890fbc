using System.Text.Json.Serialization;
using Exports.Quoting.Reading.Orders;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Exports.Quoting.Orders;

/// <summary>
/// One thing that a buyer asks for. The reader extracts it, matching adds its product, staff may edit it, and the audit
/// and the pricer read it. It is stored in a job's order.json.
/// </summary>
public sealed record RequestedLine
{
    public RequestedLine() { }

    internal RequestedLine(Row cells, TableSource? table = null)
    {
        Row = cells.Number;
        Cells = cells;
        Table = table;
    }

    // What the buyer wrote.

    /// <summary>Where it stood, as a spreadsheet numbers its rows. 0 for a line that staff added.</summary>
    public int Row { get; init; }

    /// <summary>The text that names the part, as written.</summary>
    public string Text { get; init; } = "";

    /// <summary>All the words for the part, where they are more than <see cref="Text"/>: "lid for BOX-1".</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Phrase { get; init; }

    /// <summary>Each number that may name the part, the likeliest first. Null where <see cref="Text"/> is all.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<PartReference>? Numbers { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Description { get; init; }

    /// <summary>Null where none could be read.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public AskedQuantity? Quantity { get; init; }

    /// <summary>What the buyer expects to pay for one. It never prices the line.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public decimal? BuyersPrice { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public DateOnly? RequiredBy { get; init; }

    // What matching found.

    /// <summary>Null where no product was found, or none could be looked for because prices are remote.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public ProductMatch? Match { get; init; }

    /// <summary>What to ask the price source for.</summary>
    [JsonIgnore]
    public string Sku => Match?.Sku ?? Text;

    // What staff have said.

    [JsonIgnore(Condition = WhenWritingNull)]
    public LineTerms? Terms { get; init; }

    /// <summary>Set where staff typed the quantity: it already includes this multiplier.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public decimal? ForMultiplier { get; init; }

    /// <summary>Its text is to become the customer's own number for its SKU, when the quote is released.</summary>
    [JsonIgnore(Condition = WhenWritingDefault)]
    public bool Remember { get; init; }

    /// <summary>The kinds of doubt that staff have checked for this line. Another product starts with none.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<DoubtCode>? Confirmed { get; init; }

    // What the reader leaves for the later stages.

    /// <summary>Why it cannot be priced as it stands.</summary>
    [JsonInclude, JsonIgnore(Condition = WhenWritingNull)]
    internal Fault? Fault { get; init; }

    /// <summary>The known SKUs in a text that names several.</summary>
    [JsonInclude, JsonIgnore(Condition = WhenWritingNull)]
    internal IReadOnlyList<string>? Suggestions { get; init; }

    /// <summary>Doubts that depend on its product, and are raised or dropped each time that it is priced.</summary>
    [JsonInclude, JsonIgnore(Condition = WhenWritingNull)]
    internal IReadOnlyList<DeferredDoubt>? DeferredDoubts { get; set; }

    // Only while its file is being read. See ReleaseCells.

    /// <summary>The row that it came from.</summary>
    internal Row Cells { get; private set; } = null!;

    /// <summary>Null for a line of text.</summary>
    internal TableSource? Table { get; private set; }

    internal int SkuColumn { get; init; } = -1;

    /// <summary>Empty where the quantity was counted or assumed.</summary>
    internal Cell QuantityCell { get; init; } = Cell.Empty;

    /// <summary>The text that stood around the SKU and the quantity, in their line or cell.</summary>
    internal string Unread { get; init; } = "";

    /// <summary>Why it asks for nothing. An order lists only the rows of such lines.</summary>
    internal SkipReason? Skip { get; init; }

    /// <summary>The mark that it was skipped for, where that could also mean something else.</summary>
    internal string? UnsureMark { get; init; }

    /// <summary>The rows below it are deliveries of its part.</summary>
    internal bool HeadsSchedule { get; init; }

    /// <summary>It was skipped as the sum of those deliveries, but could be one itself.</summary>
    internal bool IsUnsureTotal { get; init; }

    internal bool IsItem => Skip is null && Fault is null;

    /// <summary>The SKU as a price list has it; null where none does.</summary>
    internal string? Listed => Match is { IsListed: true } ? Match.Sku : null;

    /// <summary>Equal for two lines that ask for the same part.</summary>
    internal string Key => Listed ?? SkuText.Key(Sku);

    /// <summary>What is remembered, and looked up first among the customer's own numbers.</summary>
    internal string WholeText => Phrase ?? Text;

    /// <summary>How an unpriced row names the part: in the buyer's own spelling, if that is a SKU or an alias.</summary>
    internal string ShownSku => Match?.By is MatchedBy.Sku or MatchedBy.Alias ? Text : Sku;

    internal static RequestedLine Note(Row cells, TableSource? table = null) =>
        new(cells, table) { Skip = SkipReason.NotAnItem };

    internal static RequestedLine Unpriced(Row cells, FaultCode why, TableSource? table = null) =>
        new(cells, table) { Text = cells.Line, Fault = new Fault(why) };

    /// <summary>The same line, as one that came from this row.</summary>
    internal RequestedLine At(Row cells, TableSource table) =>
        this with
        {
            Row = cells.Number,
            Cells = cells,
            Table = table,
        };

    /// <summary>Lets the file's cells be collected. It changes the line in place, since an order may have 200,000.</summary>
    internal void ReleaseCells()
    {
        Cells = null!;
        Table = null;
    }

    /// <summary>For the audit of the file, which changes nothing else of a line.</summary>
    internal void Defer(DoubtCode code, params string[] arguments)
    {
        var earlier = DeferredDoubts ?? [];
        DeferredDoubts = earlier.Append(new DeferredDoubt(code, arguments)).ToList();
    }

    internal RequestedLine Confirming(IReadOnlyList<DoubtCode> codes)
    {
        if (codes.Count == 0)
        {
            return this;
        }

        if (Confirmed is null)
        {
            return this with { Confirmed = codes };
        }

        return this with
        {
            Confirmed = Confirmed.Union(codes).ToList(),
        };
    }
}

/// <summary>A number that may name a part: the seller's, a maker's, a barcode or the buyer's own.</summary>
/// <param name="Label">The header or the field that it stood under.</param>
public sealed record PartReference(string Label, string Number);
