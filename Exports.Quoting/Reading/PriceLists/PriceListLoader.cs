using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Takes one file through the stages: sheets, tables, rows, products.</summary>
internal sealed class PriceListLoader
{
    private readonly PriceListOptions options;
    private readonly PriceSheets sheets;
    private readonly ListContext list;
    private readonly NoteRegister notes;
    private readonly ProductCollector collector;
    private readonly List<SheetLoader> loaders = [];

    private PriceListLoader(TabularFile file, PriceListOptions options)
    {
        this.options = options;
        sheets = new PriceSheets(file, options);
        notes = new NoteRegister(sheets.IgnoredNotes);
        list = new ListContext(file, options, sheets);
        collector = new ProductCollector(list.Faults);
    }

    public static PriceListReading Load(TabularFile file, PriceListOptions options)
    {
        var loader = new PriceListLoader(file, options);
        var footnotes = loader.ReadSheets([]);

        // A footnote comes after the rows that it speaks of. Only if it changes them is the file read a second time.
        if (loader.loaders.Exists(sheet => sheet.NeedsSecondReading))
        {
            loader = new PriceListLoader(file, options);
            loader.ReadSheets(footnotes);
        }

        return loader.Finish();
    }

    /// <summary>Takes and gives the footnotes of each run of sheets.</summary>
    private List<List<PriceNote>> ReadSheets(List<List<PriceNote>> footnotes)
    {
        var coverNotes = sheets.PassedOver.SelectMany(sheet => NotesAround.OnCoverSheet(sheet, notes)).ToList();
        foreach (var sheet in sheets.Chosen)
        {
            if (!sheet.ContinuesPrevious)
            {
                var known = NotesAround.Titles(sheet, notes);
                known.AddRange(footnotes.ElementAtOrDefault(loaders.Count) ?? []);
                known.AddRange(coverNotes);
                loaders.Add(new SheetLoader(list, new SheetNotes(known, sheet, notes), notes, collector));
            }

            loaders[^1].Read(sheet);
        }

        return loaders.ConvertAll(loader => loader.FinishNotes());
    }

    private PriceListReading Finish()
    {
        if (list.RowCount == 0)
        {
            throw new InputException("noRows", "The price list has a header but no rows below it.");
        }

        var mapping = sheets.MappingWith(notes.Settled);
        var stored = collector.ToList(SettleCurrency(), list.Mapping.ZeroMeans);
        RefuseIfUnfit();

        var tables = loaders.SelectMany(loader => loader.Tables).ToList();
        var warnings = new PriceListWarnings(list, loaders, collector, notes).Describe(stored.Currency);
        tables[0] = WithNotes(tables[0]);
        return new PriceListReading(stored, list.RowCount, warnings)
        {
            Mapping = mapping,
            Sheets = sheets.Names,
            Tables = tables,
            Priced = collector.Priced,
            FaultCount = list.Faults.Count,
            Faults = list.Faults.ToList(),
            Needs = list.Faults.Needs.ToList(),
        };
    }

    // A note is settled as a column is, so it is listed with them.
    private ReadTable WithNotes(ReadTable table)
    {
        string[] samples = ["A note, not a column"];
        var columns = table.Columns.ToList();
        columns.AddRange(notes.Doubted.Select(name => new ReadColumn(name, PriceField.Unclear, samples)));
        columns.AddRange(notes.Settled.Select(name => new ReadColumn(name, PriceField.Ignored, samples)));
        return table with { Columns = columns };
    }

    private string SettleCurrency()
    {
        foreach (var sign in loaders.SelectMany(loader => loader.NotedCurrencies))
        {
            if (!list.Currencies.Note(sign) && list.Mapping.Currency is null)
            {
                throw Refusal(
                    $"A title gives the prices in {Wording.Quoted(sign)}, and others are in {Wording.Quoted(list.Currencies.First!)}. A list has one currency.",
                    ["sheet", "currency"]
                );
            }
        }

        var possible = list.Currencies.Settle(list.Mapping.Currency, options.DefaultCurrency);
        if (possible.Length != 1)
        {
            throw Refusal(
                $"The sign {Wording.Quoted(list.Currencies.First!)} could mean {string.Join(" or ", possible.Take(3))}. Name the right one as currency.",
                ["currency"],
                possible
            );
        }

        return possible[0];
    }

    private void RefuseIfUnfit()
    {
        var faults = list.Faults;
        if (faults.Count > 0 && (options.OnFault == FaultPolicy.Reject || collector.Priced == 0))
        {
            var needs = faults.Needs.ToList();

            // Where over a quarter of the rows are bad, it is rather a column that is wrong.
            if (faults.Count * 4 > list.RowCount && list.RowCount > 3)
            {
                needs.Add(SkuChooser.Field);
                needs.Add(PriceChooser.Field);
            }

            needs.Add("onFault");
            throw Refusal(faults.Describe(), needs);
        }

        if (!collector.HasAnyPrice)
        {
            var priceColumn = sheets.Chosen[0].Table.Layouts[0].Price;
            throw Refusal($"No row has a price in {Wording.Quoted(priceColumn.Name)}.", [PriceChooser.Field]);
        }
    }

    private InputException Refusal(string why, List<string> needs, string[]? currencies = null)
    {
        var candidates = needs.SelectMany(field =>
            PossibleAnswers(field, currencies).Select(answer => new Candidate(field, answer, []))
        );
        return new InputException("invalidPriceList", $"The price list was not loaded. {why}")
        {
            Needs = needs,
            Choices = ColumnQuestions.Choices(sheets.Names, sheets.Chosen[0].Table.Layouts[0], candidates),
        };
    }

    private IEnumerable<string> PossibleAnswers(string field, string[]? currencies) =>
        field switch
        {
            "onFault" => ["setAside"],
            "decimalMark" => ["point", "comma"],
            "dateOrder" => ["dayFirst", "monthFirst"],
            "sheet" => sheets.Chosen.Select(sheet => sheet.Sample.Name).OfType<string>(),
            "currency" => currencies ?? [],
            _ => [],
        };
}
