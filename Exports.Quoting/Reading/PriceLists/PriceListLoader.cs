using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Takes one file through the stages: sheets, tables, rows, products.</summary>
internal sealed class PriceListLoader
{
    private readonly TabularFile file;
    private readonly PriceListOptions options;
    private readonly PriceSheets sheets;
    private readonly ListContext list;
    private readonly ProductCollector collector;
    private readonly List<ReadTable> tables = [];
    private readonly List<PriceLayout> layouts = [];
    private readonly List<PriceRowParser> parsers = [];
    private int rowCount;
    private int hiddenRows;

    public PriceListLoader(TabularFile file, PriceListOptions options)
    {
        this.file = file;
        this.options = options;
        sheets = new PriceSheets(file, options);
        list = new(
            sheets.Mapping,
            new WritingHabits(file, sheets),
            new PriceListFaults(),
            new CurrencyTally(),
            options.Today
        );
        collector = new ProductCollector(list.Faults);
    }

    public PriceListReading Load()
    {
        var offset = 0;
        foreach (var sheet in sheets.Chosen)
        {
            list.Faults.StartSheet(sheet.Sample.Name, offset);
            offset = checked(offset + ReadSheet(sheet));
        }

        if (rowCount == 0)
        {
            throw new InputException("noRows", "The price list has a header but no rows below it.");
        }

        var stored = collector.ToList(Currency(), list.Mapping.ZeroMeans);
        RefuseIfUnfit();
        return new PriceListReading(stored, rowCount, [.. Warnings(stored.Currency)])
        {
            Mapping = list.Mapping,
            Sheets = sheets.Names,
            Tables = tables,
            Priced = collector.Outcome.Priced,
            FaultCount = list.Faults.Count,
            Faults = list.Faults.ToList(),
            Needs = [.. list.Faults.Needs],
        };
    }

    /// <returns>The last row's number.</returns>
    private int ReadSheet(PriceSheet sheet)
    {
        var current = sheet.Table;
        var active = Start(sheet.Table, sheet.Notes);
        var last = 0;
        var columns = current
            .Layouts[0]
            .Columns.Select(column => new ReadColumn(column.Name, Shown(current.Layouts[0], column), column.Samples));
        var headerRow = current.Header?.Number is > 0 and var number ? number : (int?)null;
        tables.Add(
            new(sheet.Sample.Name, headerRow, active[0].IncludesTax, [.. columns])
            {
                Header = [.. current.Header?.Cells.Select(cell => cell.Text) ?? []],
            }
        );
        foreach (var (table, row) in sheets.Cutter.Cut(file.RowsOf(sheet.Sample), sheet.Table, sheets.Map))
        {
            last = ++rowCount <= options.Limits.MaxRows ? row.Number : throw options.Limits.TooManyRows();
            hiddenRows += row.Hidden ? 1 : 0;
            if (!ReferenceEquals(table, current))
            {
                current = table;
                active = table.IsSettled ? Start(table, sheet.Notes) : [];
            }

            if (active.Count == 0 && HeaderFinder.HasFigure(row))
            {
                list.Faults.Add(
                    list.Faults.Offset + row.Number,
                    $"the header in row {table.Header!.Number} does not show which columns hold the SKU and the price"
                );
            }

            foreach (var parser in active)
            {
                if (parser.Parse(row) is { } parsed)
                {
                    collector.Add(parsed);
                }
            }
        }

        return last;
    }

    private static PriceField Shown(PriceLayout layout, PriceColumn column) =>
        column == layout[PriceField.UnitPrice] ? PriceField.UnitPrice : column.Field!.Value;

    private List<PriceRowParser> Start(PriceTable table, SheetNotes notes)
    {
        var width = file.Separator is null ? null : table.Header?.Cells.Length;
        List<PriceRowParser> started =
        [
            .. table.Layouts.Select(layout => new PriceRowParser(layout, notes, list, width)),
        ];
        layouts.AddRange(table.Layouts.Except(layouts).ToList());
        parsers.AddRange(started);
        return started;
    }

    private string Currency()
    {
        var noted = sheets.Chosen.Select(sheet => sheet.Notes.Currency).OfType<string>().Distinct().ToList();
        if (noted.Find(sign => !list.Currencies.Note(sign)) is { } second && list.Mapping.Currency is null)
        {
            throw Refusal(
                $"A title gives the prices in {Wording.Quoted(second)}, and others are in {Wording.Quoted(list.Currencies.First!)}. A list has one currency.",
                ["sheet", "currency"]
            );
        }

        var possible = list.Currencies.Settle(list.Mapping.Currency, options.DefaultCurrency);
        return possible is [var only]
            ? only
            : throw Refusal(
                $"The sign {Wording.Quoted(list.Currencies.First!)} could mean {string.Join(" or ", possible.Take(3))}. Name the right one as currency.",
                ["currency"],
                possible
            );
    }

    private void RefuseIfUnfit()
    {
        var faults = list.Faults;
        if (faults.Count > 0 && (options.OnFault == FaultPolicy.Reject || collector.Outcome.Priced == 0))
        {
            // Where most rows are bad, it is rather a column that is wrong.
            string[] columns =
                faults.Count * 4 > rowCount && rowCount > 3 ? [SkuChooser.Field, PriceChooser.Field] : [];
            throw Refusal(faults.Describe(), [.. faults.Needs, .. columns, "onFault"]);
        }

        if (!collector.HasAnyPrice)
        {
            throw Refusal(
                $"No row has a price in {Wording.Quoted(layouts[0][PriceField.UnitPrice]!.Name)}.",
                [PriceChooser.Field]
            );
        }
    }

    private InputException Refusal(string why, string[] needs, string[]? currencies = null)
    {
        IEnumerable<string> Answers(string field) =>
            field switch
            {
                "onFault" => ["setAside"],
                "decimalMark" => ["point", "comma"],
                "dateOrder" => ["dayFirst", "monthFirst"],
                "sheet" => sheets.Chosen.Select(sheet => sheet.Sample.Name).OfType<string>(),
                "currency" => currencies ?? [],
                _ => [],
            };
        return new InputException("invalidPriceList", $"The price list was not loaded. {why}")
        {
            Needs = needs,
            Choices = sheets.Choices(
                layouts[0],
                needs.SelectMany(field => Answers(field).Select(answer => new Candidate(field, answer, [])))
            ),
        };
    }

    private IEnumerable<string> Warnings(string currency)
    {
        var tally = new ListTally(
            hiddenRows,
            parsers.Sum(parser => parser.OtherCurrencyRows),
            collector.Zeros,
            list.Faults.Count,
            collector.Outcome.SetAside
        );
        return file
            .Flaws.Take(10)
            .Select(flaw => Texts.English.Of(flaw.Code, $"row {flaw.Row}", [flaw.Argument]))
            .Concat(PriceListWarnings.OfRows(tally, list.Mapping.ZeroMeans is null ? collector.ZeroGuess : null))
            .Concat(PriceListWarnings.OfColumns(layouts, tables))
            .Concat(PriceListWarnings.OfFile(file, sheets, currency));
    }
}
