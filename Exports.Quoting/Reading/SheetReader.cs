using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Blocks;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Outline;
using Exports.Quoting.Reading.Rows;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading;

/// <summary>Reads one sheet as blocks of labels, else as tables, else as a typed list.</summary>
internal sealed class SheetReader(KnownSkus known, ReadHints hints, char? separator)
{
    private readonly TypedList typed = new(known, separator);
    private readonly OutsideRows outside = new(known, separator);

    /// <exception cref="InputException">No table's columns can be settled, and no line asks for anything.</exception>
    public SheetReading Read(List<Row> rows)
    {
        if (!rows.Exists(row => row.IsAside))
        {
            return ReadWithMailFrame(rows);
        }

        var reading = ReadWithMailFrame(rows.FindAll(row => !row.IsAside));
        reading.Lines.AddRange(rows.Where(row => row.IsAside).SelectMany(outside.ReadAside));
        return reading;
    }

    private static bool NamesPart(RequestedLine line)
    {
        var isCounted = line.Sku.Length > 0 && !line.QuantityCell.IsEmpty;
        return line.Listed is not null || isCounted || KnownSkus.LooksLikeSku(line.Sku);
    }

    private SheetReading ReadWithMailFrame(List<Row> rows)
    {
        var mail = MailFrame.ToRead(rows, known);
        var reading = ReadBody(mail);
        reading.Lines.AddRange(mail.Signature.SelectMany(outside.ReadSignature));
        reading.Lines.AddRange(mail.History.Select(row => new RequestedLine(row) { Skip = SkipReason.QuotedMail }));
        return reading;
    }

    private SheetReading ReadBody(MailFrame mail)
    {
        if (LabelBlocks.Find(mail.Body, known, new HeaderRow(known, hints)) is { } blocks)
        {
            return ReadBlocks(blocks);
        }

        var regions = new TableFinder(known, hints).Find(mail);
        return regions.Tables.Count == 0 ? ReadTyped(regions.Above) : ReadTables(regions);
    }

    private SheetReading ReadBlocks(LabelBlocks blocks)
    {
        var layout = Layout.Of(blocks.Table, hints, known, mustFitHints: false);
        var reader = new RowReader(layout, known, separator);
        var firstRow = blocks.Table.Rows[0].Number;
        var reading = new SheetReading { Main = layout };
        reading.Lines.AddRange(typed.Read(blocks.OtherRows.FindAll(row => row.Number < firstRow)));
        reading.Lines.AddRange(blocks.Table.Rows.Select(reader.ReadCells));

        // Their values are audited in the item's row, so these have none of their own.
        reading.Lines.AddRange(blocks.JoinedRows.Select(number => RequestedLine.Note(new Row(number, []))));

        var below = blocks.OtherRows.Where(row => row.Number > firstRow).ToLookup(outside.IsLabelWithoutPart);
        reading.Lines.AddRange(below[true].Select(row => RequestedLine.Note(row)));
        reading.Lines.AddRange(typed.Read(below[false].ToList(), followsList: true));
        return reading;
    }

    private SheetReading ReadTyped(List<Row> rows)
    {
        var lines = typed.Read(rows);
        if (!lines.Exists(NamesPart))
        {
            throw Layout.NoPartsList("no line seems to hold");
        }

        return new SheetReading { Lines = lines };
    }

    private SheetReading ReadTables(Regions regions)
    {
        var layouts = LayoutsOf(regions.Tables);
        var main = layouts.OfType<Layout>().First();
        var reading = new SheetReading
        {
            Headers = regions.Tables.SelectMany(table => table.HeaderRows).ToList(),
            Main = main,
        };
        ReadAbove(regions.Above, main, reading);

        var firstHeader = regions.Tables[0].Header?.Number ?? -1;
        foreach (var (index, table) in regions.Tables.Index())
        {
            var laterHeaders = table.HeaderRows.Where(row => row.Number > firstHeader);
            reading.Lines.AddRange(laterHeaders.Select(row => RequestedLine.Note(row)));
            if (layouts[index] is { } layout)
            {
                ReadTable(layout, regions.Tables.ElementAtOrDefault(index + 1)?.Header, reading);
            }
            else
            {
                reading.Lines.AddRange(table.Rows.Select(row => RequestedLine.Unpriced(row, FaultCode.UnclearColumns)));
            }
        }

        reading.Lines.AddRange(typed.Read(regions.Below, followsList: true));
        return reading;
    }

    /// <summary>Null for a table whose columns cannot be settled.</summary>
    /// <exception cref="InputException">That is true of all.</exception>
    private List<Layout?> LayoutsOf(List<Table> tables)
    {
        var layouts = new List<Layout?>();
        var refusals = new List<InputException>();
        foreach (var table in tables)
        {
            try
            {
                layouts.Add(Layout.Of(table, hints, known, mustFitHints: tables.Count == 1));
            }
            catch (InputException refusal)
            {
                layouts.Add(null);
                refusals.Add(refusal);
            }
        }

        if (refusals.Count == tables.Count)
        {
            throw refusals[0];
        }

        return layouts;
    }

    private void ReadTable(Layout layout, Row? nextHeader, SheetReading reading)
    {
        var lines = new List<RequestedLine>(layout.Table.Rows.Count);
        var reader = new RowReader(layout, known, separator);
        int[] dittoColumns = [layout.Sku.Index, layout.Source.QuantityColumn, layout.Unit?.Index ?? -1];
        foreach (var row in Dittos.Fill(layout.Table.Rows, dittoColumns, known))
        {
            reader.Read(row, lines);
        }

        Headings.Skip(lines, nextHeader);
        Subtotals.Skip(lines);
        TableFrame.Skip(lines, layout, known);
        new ScheduleLines(layout, reader).Join(lines);
        if (layout.Designators is { } designators)
        {
            reading.RegroupedRows.AddRange(Regrouping.Skip(lines, designators.Index));
        }

        Assemblies.Expand(lines, layout);
        reading.Lines.AddRange(lines);
    }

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
            var lines = outside.ReadAboveHeader(row, reader);
            reading.Lines.AddRange(lines);
            if (lines.TrueForAll(line => line.Table is null && line.Skip == SkipReason.NotAnItem))
            {
                reading.Titles.Add(row);
            }
        }
    }
}
