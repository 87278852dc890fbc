using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Outline;
using Exports.Quoting.Reading.Rows;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading;

/// <param name="Titles">Rows above the first header that ask for nothing. A quote does not list them.</param>
/// <param name="Main">The first table; null for a typed list.</param>
internal sealed record SheetReading(
    List<RequestedLine> Lines,
    List<Row> Titles,
    List<Row> Headers,
    Layout? Main,
    List<int> Regrouped
)
{
    public int KnownParts => Lines.Select(line => line.Listed).OfType<string>().Distinct().Count();

    public bool SurelyHoldsParts =>
        Lines.Exists(line => line is { Listed: not null, Quantity: not null })
        || Main is { Sku.Role: ColumnRole.Sku, Quantity.Role: ColumnRole.Quantity };
}

/// <summary>Takes one sheet through the stages: find its tables, name their columns, read the rows.</summary>
internal sealed class SheetReader(KnownSkus known, ReadHints hints, char? separator)
{
    private readonly TypedList typed = new(known, separator);

    /// <exception cref="InputException">No table's columns can be settled, and no line asks for anything.</exception>
    public SheetReading Read(List<Row> rows)
    {
        if (!rows.Exists(row => row.IsAside))
        {
            return ReadBody(rows);
        }

        var reading = ReadBody(rows.FindAll(row => !row.IsAside));
        reading.Lines.AddRange(rows.Where(row => row.IsAside).SelectMany(ReadAside));
        return reading;
    }

    // A known SKU there is left to the audit. One that is not known would otherwise go unseen.
    private List<RequestedLine> ReadAside(Row row)
    {
        static bool AsksForUnknown(Request request) =>
            request is { Listed: null, Counts: [{ IsMarked: true }], Unread: "" }
            && KnownSkus.LooksLikeSku(request.Part)
            && !request.Part.All(char.IsDigit);
        var typedLine = new TypedLine(row.Line, known);
        return
            typedLine.Requests.TrueForAll(request => request.Listed is null)
            && typed.ReadLine(row, typedLine, AsksForUnknown) is [_, ..] asked
            ? asked
            : [RequestedLine.Note(row)];
    }

    private SheetReading ReadBody(List<Row> rows)
    {
        var mail = MailFrame.Of(rows, known);
        mail = IsForwarded(mail) ? mail.Opened(known) : mail;
        var regions = new TableFinder(known, hints).Find(mail);
        var reading = regions.Tables.Count == 0 ? ReadTyped(regions.Above) : ReadTables(regions);
        reading.Lines.AddRange(mail.Signature.SelectMany(ReadSignature));
        reading.Lines.AddRange(mail.History.Select(row => new RequestedLine(row) { Skip = SkipReason.QuotedMail }));
        return reading;
    }

    // All that it asks for stands in the mail that it quotes.
    private bool IsForwarded(MailFrame mail) =>
        mail.History.Count > 0
        && !mail.Body.Exists(row => MailFrame.AsksForPart(row, known) || row.Filled.Any(HeaderRow.IsNumber));

    private SheetReading ReadTyped(List<Row> rows)
    {
        var lines = typed.Read(rows);
        return lines.Exists(line =>
            line.Listed is not null
            || (line.Sku.Length > 0 && (line.QuantityCell.Text.Length > 0 || KnownSkus.LooksLikeSku(line.Sku)))
        )
            ? new(lines, [], [], null, [])
            : throw Layout.NoPartsList("no line seems to hold");
    }

    private SheetReading ReadTables(Regions regions)
    {
        var layouts = Layouts(regions.Tables);
        var settled = layouts.OfType<Layout>().ToList();
        var headerEnd = regions.Tables[0].Header?.Number ?? -1;
        var headers = regions.Tables.SelectMany(table => table.HeaderRows).ToList();
        var reading = new SheetReading([], [], headers, settled[0], []);
        ReadAbove(regions.Above, settled[0], reading);
        foreach (var (place, table) in regions.Tables.Index())
        {
            reading.Lines.AddRange(
                table.HeaderRows.Where(row => row.Number > headerEnd).Select(row => RequestedLine.Note(row))
            );
            var nextHeader = regions.Tables.ElementAtOrDefault(place + 1)?.Header;
            reading.Lines.AddRange(
                layouts[place] is { } layout
                    ? ReadTable(layout, nextHeader, reading)
                    : table.Rows.Select(row => RequestedLine.Unpriced(row, FaultCode.UnclearColumns))
            );
        }

        reading.Lines.AddRange(typed.Read(regions.Below, followsList: true));
        return reading;
    }

    /// <summary>Null for a table whose columns cannot be settled, unless that is true of all.</summary>
    private List<Layout?> Layouts(List<Table> tables)
    {
        InputException? refusal = null;
        Layout? Try(Table table)
        {
            try
            {
                return Layout.Of(table, hints, known, mustFitHints: tables.Count == 1);
            }
            catch (InputException why)
            {
                refusal ??= why;
                return null;
            }
        }

        var layouts = tables.ConvertAll(Try);
        return layouts.Exists(layout => layout is not null) ? layouts : throw refusal!;
    }

    private List<RequestedLine> ReadTable(Layout layout, Row? nextHeader, SheetReading reading)
    {
        var lines = new List<RequestedLine>(layout.Table.Rows.Count);
        var reader = new RowReader(layout, known, separator);
        foreach (
            var row in Dittos.Fill(
                layout.Table.Rows,
                [layout.Sku.Index, layout.Source.QuantityColumn, layout.Unit?.Index ?? -1],
                known
            )
        )
        {
            reader.Read(row, lines);
        }

        Headings.Skip(lines, nextHeader);
        Subtotals.Skip(lines);
        reading.Regrouped.AddRange(
            layout.Designators is { } designators ? Regrouping.Skip(lines, designators.Index) : []
        );
        Assemblies.Expand(lines, layout);
        return lines;
    }

    // Above a header, only what is plainly a part with a count is no title.
    private void ReadAbove(List<Row> rows, Layout layout, SheetReading reading)
    {
        if (layout.Table.Header is null)
        {
            reading.Lines.AddRange(typed.Read(rows));
            return;
        }

        var reader = new RowReader(layout, known, separator);
        foreach (var row in rows)
        {
            var fitted = reader.ReadCells(row);
            var fits =
                !fitted.QuantityCell.IsEmpty
                && fitted.Quantity is not null
                && (fitted is { Listed: not null, Unread: "" } || KnownSkus.LooksLikeSku(fitted.Sku));
            var typedLine = new TypedLine(row.Line, known);
            var lines = fits
                ? [fitted]
                : typed.ReadLine(row, typedLine, request =>
                    request.Counts is [var count]
                    && (
                        request.Listed is not null
                        || (request.IsPlain && (count.IsMarked || request.Unread.Length == 0))
                    )
                );
            reading.Lines.AddRange(
                lines.Count == 0 && typedLine.Requests.Exists(request => request.Listed is not null)
                    ? [RequestedLine.Note(row)]
                    : lines
            );
            reading.Titles.AddRange(lines.Count == 0 ? [row] : []);
        }
    }

    private List<RequestedLine> ReadSignature(Row row)
    {
        if (ProseWords.Of(row.Line).StartsWith(Prose.Postscript))
        {
            return typed.Read([row]);
        }

        var asked = typed.ReadLine(row, new TypedLine(row.Line, known), request =>
            request is { IsPlain: true, Counts.Count: 1, Unread: "" } && !request.Part.All(char.IsDigit)
        );
        return asked.Count > 0 ? asked : [RequestedLine.Note(row)];
    }
}
