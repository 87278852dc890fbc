using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Outline;
using Exports.Quoting.Reading.Rows;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading;

/// <summary>The extract stage: makes requested lines of a file's rows.</summary>
internal sealed class Extractor(TabularFile file, KnownSkus known, ReadHints hints, ReadLimits limits, Placement place)
{
    /// <param name="candidates">The sheets to choose from.</param>
    /// <param name="sheetNames">Those that the sender could name.</param>
    /// <exception cref="InputException">Its columns cannot be settled, or it has too many rows.</exception>
    public Extraction Extract(IReadOnlyList<SheetSample> candidates, List<string> sheetNames)
    {
        if (file.NamedLines is { } named && named.AgreeWith(hints))
        {
            return FromNamedFields(named, candidates[0]);
        }

        return FromSheets(candidates, sheetNames);
    }

    private static SheetReading ReadOrLeaveUnpriced(SheetReader reader, List<Row> rows, bool mustRead)
    {
        try
        {
            return reader.Read(rows);
        }
        catch (InputException) when (!mustRead)
        {
            var lines = rows.ConvertAll(row => RequestedLine.Unpriced(row, FaultCode.UnclearColumns));
            return new SheetReading { Lines = lines };
        }
    }

    private static List<RequestedLine> JoinSheets(List<NumberedSheet> sheets, List<SheetReading> readings)
    {
        var lines = new List<RequestedLine>(readings.Sum(reading => reading.Lines.Count));
        var titleByIndex = new Dictionary<int, string>();
        foreach (var (sheet, reading) in sheets.Zip(readings))
        {
            titleByIndex[lines.Count] = string.Join(
                ' ',
                reading.Titles.Select(row => row.Line).Prepend(sheet.Sheet.Name)
            );

            // Only the first sheet's titles and header stand above "the" header, and go unlisted.
            if (sheet.Offset > 0)
            {
                var header = reading.Main?.Table.Header?.Number;
                var top = reading
                    .Titles.Concat(reading.Headers)
                    .Where(row => row.Number > sheet.Offset && row.Number <= header);
                lines.AddRange(top.Select(row => RequestedLine.Note(row)));
            }

            lines.AddRange(reading.Lines);
        }

        Summaries.Skip(lines, titleByIndex);
        return lines;
    }

    private Extraction FromSheets(IReadOnlyList<SheetSample> candidates, List<string> sheetNames)
    {
        var reader = new SheetReader(known, hints, file.Separator);
        var withParts = SheetChooser.WithParts(candidates, reader, known);
        var likeliest = withParts[0];
        var chosen =
            hints.Sheet == ReadHints.AllSheets ? withParts.OrderBy(sheet => sheet.Index).ToList() : [likeliest];
        var sheets = NumberedSheets.Load(file, chosen, limits, place.Offset);
        var readings = sheets.ConvertAll(sheet =>
            ReadOrLeaveUnpriced(reader, sheet.Rows, mustRead: sheet.Sheet == likeliest)
        );

        var rowsAboveItems = readings[0].Titles.Count + (readings[0].Main?.Table.HeaderRows.Count ?? 0);
        CheckRowCount(sheets.Sum(sheet => sheet.Rows.Count) - rowsAboveItems);

        var main = readings.Select(reading => reading.Main).FirstOrDefault(layout => layout is not null);
        var lines = JoinSheets(sheets, readings);
        var titles = readings.SelectMany(reading => reading.Titles).ToList();
        var notes = lines.Where(line => line.Skip == SkipReason.NotAnItem).Select(line => line.Cells);
        return new Extraction(SourceOf(sheets, main, sheetNames), sheets, lines)
        {
            Titles = titles,
            Details = OrderDetailsFinder.Find(titles.Concat(notes), file.Reference),
            Headers = readings.SelectMany(reading => reading.Headers).ToList(),
            SheetsLeftOut = withParts.Except(chosen).ToList(),
            RegroupedRows = readings.SelectMany(reading => reading.RegroupedRows).ToList(),
            CountedColumn = main?.Quantity is null ? main?.Designators?.Name : null,
        };
    }

    private Extraction FromNamedFields(NamedLines named, SheetSample sample)
    {
        var sheets = NumberedSheets.Load(file, [sample], limits, place.Offset);
        var header = sheets[0].Rows[0];
        var rows = sheets[0].Rows.Skip(1).ToList();
        CheckRowCount(rows.Count);

        var fields = header.Cells.Select(cell => cell.Text).ToList();
        var table = new TableSource(
            header,
            fields,
            fields.IndexOf(named.SkuField),
            fields.IndexOf(named.QuantityField)
        );
        var reader = new NamedLineReader(table, known);
        var lines = named.Lines.Zip(rows, reader.Read).ToList();
        var source = SourceOf(sheets, main: null, sheetNames: []) with
        {
            SkuColumn = named.SkuField,
            QuantityColumn = named.QuantityField,
            Columns = fields,
        };
        return new Extraction(source, sheets, lines)
        {
            Headers = [header],
            Details = OrderDetailsFinder.Find([], file.Reference),
        };
    }

    private void CheckRowCount(int rows)
    {
        if (rows > limits.MaxRows)
        {
            throw limits.TooManyRows();
        }
    }

    /// <param name="main">The first table; null for a typed list.</param>
    private OrderSource SourceOf(List<NumberedSheet> sheets, Layout? main, List<string> sheetNames)
    {
        var source = new OrderSource(
            file.Format,
            file.Text?.Encoding.WebName,
            Separator: null,
            Sheet: sheets.Count == 1 ? sheets[0].Sheet.Name : ReadHints.AllSheets,
            HeaderRow: null,
            TypedColumns.Sku,
            TypedColumns.Quantity,
            sheetNames,
            Columns: [TypedColumns.Sku, TypedColumns.Quantity]
        )
        {
            Parts = place.PartsOf(file, sheets, hints.Texts),
        };
        if (main is null)
        {
            return source;
        }

        var headerRow = main.Table.Header?.Number;
        return source with
        {
            Separator = file.Separator?.ToString(),
            HeaderRow = headerRow > 0 ? headerRow : null,
            SkuColumn = main.Sku.Name,
            QuantityColumn = main.Quantity?.Name,
            Columns = Column.Choices(main.Columns),
        };
    }
}
