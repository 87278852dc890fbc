using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Files;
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
    List<Entry> Entries,
    List<Row> Titles,
    List<Row> Headers,
    Layout? Main,
    List<int> Regrouped
)
{
    public int KnownParts => Entries.Select(entry => entry.Listed).OfType<string>().Distinct().Count();

    public bool SurelyHoldsParts =>
        Entries.Exists(entry => entry is { Listed: not null, Amount: not null })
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
        reading.Entries.AddRange(rows.Where(row => row.IsAside).SelectMany(ReadAside));
        return reading;
    }

    // A known SKU there is left to the audit. One that is not known would otherwise go unseen.
    private List<Entry> ReadAside(Row row)
    {
        static bool AsksForUnknown(Request request) =>
            request is { Listed: null, Counts: [{ IsMarked: true }], Unread: "" }
            && KnownSkus.LooksLikeSku(request.Part)
            && !request.Part.All(char.IsDigit);
        var line = new TypedLine(row.Line, known);
        return
            line.Requests.TrueForAll(request => request.Listed is null)
            && typed.ReadLine(row, line, AsksForUnknown) is [_, ..] asked
            ? asked
            : [Entry.Note(row)];
    }

    private SheetReading ReadBody(List<Row> rows)
    {
        var mail = MailFrame.Of(rows, known);
        mail = IsForwarded(mail) ? mail.Opened(known) : mail;
        var regions = new TableFinder(known, hints).Find(mail);
        var reading = regions.Tables.Count == 0 ? ReadTyped(regions.Above) : ReadTables(regions);
        reading.Entries.AddRange(mail.Signature.SelectMany(ReadSignature));
        reading.Entries.AddRange(mail.History.Select(row => new Entry(row) { Skip = SkipReason.QuotedMail }));
        return reading;
    }

    // All that it asks for stands in the mail that it quotes.
    private bool IsForwarded(MailFrame mail) =>
        mail.History.Count > 0
        && !mail.Body.Exists(row => MailFrame.AsksForPart(row, known) || row.Filled.Any(HeaderRow.IsNumber));

    private SheetReading ReadTyped(List<Row> rows)
    {
        var entries = typed.Read(rows);
        return entries.Exists(entry =>
            entry.Listed is not null
            || (entry.Sku.Length > 0 && (entry.QuantityCell.Text.Length > 0 || KnownSkus.LooksLikeSku(entry.Sku)))
        )
            ? new(entries, [], [], null, [])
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
            reading.Entries.AddRange(
                table.HeaderRows.Where(row => row.Number > headerEnd).Select(row => Entry.Note(row))
            );
            var nextHeader = regions.Tables.ElementAtOrDefault(place + 1)?.Header;
            reading.Entries.AddRange(
                layouts[place] is { } layout
                    ? ReadTable(layout, nextHeader, reading)
                    : table.Rows.Select(row => Entry.Unpriced(row, FaultCode.UnclearColumns))
            );
        }

        reading.Entries.AddRange(typed.Read(regions.Below, followsList: true));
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

    private List<Entry> ReadTable(Layout layout, Row? nextHeader, SheetReading reading)
    {
        var (entries, reader) = (new List<Entry>(layout.Table.Rows.Count), new RowReader(layout, known, separator));
        foreach (
            var row in Dittos.Fill(
                layout.Table.Rows,
                [layout.Sku.Index, layout.Source.QuantityColumn, layout.Unit?.Index ?? -1],
                known
            )
        )
        {
            reader.Read(row, entries);
        }

        Headings.Skip(entries, nextHeader);
        Subtotals.Skip(entries);
        reading.Regrouped.AddRange(
            layout.Designators is { } designators ? Regrouping.Skip(entries, designators.Index) : []
        );
        Assemblies.Expand(entries, layout);
        return entries;
    }

    // Above a header, only what is plainly a part with a count is no title.
    private void ReadAbove(List<Row> rows, Layout layout, SheetReading reading)
    {
        if (layout.Table.Header is null)
        {
            reading.Entries.AddRange(typed.Read(rows));
            return;
        }

        var reader = new RowReader(layout, known, separator);
        foreach (var row in rows)
        {
            var fitted = reader.ReadCells(row);
            var fits =
                !fitted.QuantityCell.IsEmpty
                && fitted.Amount is not null
                && (fitted is { Listed: not null, Unread: "" } || KnownSkus.LooksLikeSku(fitted.Sku));
            var line = new TypedLine(row.Line, known);
            var entries = fits
                ? [fitted]
                : typed.ReadLine(row, line, request =>
                    request.Counts is [var count]
                    && (
                        request.Listed is not null
                        || (request.IsPlain && (count.IsMarked || request.Unread.Length == 0))
                    )
                );
            reading.Entries.AddRange(
                entries.Count == 0 && line.Requests.Exists(request => request.Listed is not null)
                    ? [Entry.Note(row)]
                    : entries
            );
            reading.Titles.AddRange(entries.Count == 0 ? [row] : []);
        }
    }

    private List<Entry> ReadSignature(Row row)
    {
        if (ProseWords.Of(row.Line).StartsWith(Prose.Postscript))
        {
            return typed.Read([row]);
        }

        var asked = typed.ReadLine(row, new TypedLine(row.Line, known), request =>
            request is { IsPlain: true, Counts.Count: 1, Unread: "" } && !request.Part.All(char.IsDigit)
        );
        return asked.Count > 0 ? asked : [Entry.Note(row)];
    }
}
